package org.shoal.cli.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.shoal.platform.bus.Topic;
import org.shoal.proto.ChunkRequested;
import org.shoal.proto.ChunkSegmented;

@Timeout(60)
class LocalBusTest {
    private final LocalBus bus = new LocalBus();

    private void requestChunks(int count) {
        IntStream.range(0, count)
                .forEach(chunk -> bus.publish(
                        Topic.FRAMES,
                        ChunkRequested.newBuilder().setChunk(chunk).build()));
    }

    @Test
    void runsUntilEveryEventAndAllThatFollowsFromItIsHandled() {
        List<Integer> joined = new ArrayList<>();
        bus.inParallel(
                Topic.FRAMES,
                request -> bus.publish(
                        Topic.BLOBS,
                        ChunkSegmented.newBuilder().setChunk(request.getChunk()).build()));
        bus.inOrder(Topic.BLOBS, segmented -> joined.add(segmented.getChunk()));

        bus.run(() -> requestChunks(500));

        assertThat(joined).hasSize(500).doesNotHaveDuplicates();
    }

    @Test
    void theFirstFailureIsThrownAndStopsTheRest() {
        List<Integer> started = new ArrayList<>();
        Error failure = new OutOfMemoryError();
        bus.inOrder(Topic.FRAMES, request -> {
            started.add(request.getChunk());
            throw failure;
        });

        assertThatThrownBy(() -> bus.run(() -> requestChunks(5))).hasCause(failure);
        assertThat(started).containsExactly(0);
        assertThatThrownBy(() -> requestChunks(1)).isInstanceOf(CancellationException.class);
    }
}
