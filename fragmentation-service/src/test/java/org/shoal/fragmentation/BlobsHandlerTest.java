package org.shoal.fragmentation;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.ChunkSegmented;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobRequest;
import org.shoal.proto.SegmentedChunk;
import org.shoal.proto.VideoPlan;

class BlobsHandlerTest implements Bus {
    private static final int CHUNKS = 200;

    private Job job;
    private BlobsHandler handler;
    private int longReads;
    private int announced;

    /** Its chunks have no blobs. Reads of the plan and listings are counted, since both grow with the video. */
    @BeforeEach
    void planAJob(@TempDir Path folder) {
        ObjectStore files = new FolderStore(folder, folder, folder);
        Platform platform = new Platform(
                (ObjectStore) Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {ObjectStore.class}, (store, method, arguments) -> {
                            String call = method.getName() + " " + List.of(arguments);
                            longReads += call.matches("list .*|get .*/plan\\.pb.*") ? 1 : 0;
                            return method.invoke(files, arguments);
                        }),
                this);
        job = Job.create(
                platform,
                JobRequest.newBuilder()
                        .setJob(JobRef.newBuilder().setId("job"))
                        .setSettingsToml("number_of_animals = 1")
                        .build());
        VideoPlan.Builder plan = VideoPlan.newBuilder();
        IntStream.range(0, CHUNKS).forEach(chunk -> plan.addChunksBuilder());
        job.once(Steps.PLAN, attempt -> plan.build());
        handler = new BlobsHandler(platform);
        longReads = 0;
    }

    @Override
    public <E extends Message> void publish(Topic<E> topic, E event) {
        announced++;
    }

    @Test
    void waitingReadsThePlanAFewTimesEvenIfTheLastChunkIsEarly() {
        finish(CHUNKS - 1);
        IntStream.range(0, CHUNKS - 2).forEach(this::finish);

        assertThat(announced).isZero();
        assertThat(longReads).isLessThan(5);
    }

    private void finish(int chunk) {
        job.once(Steps.chunk(chunk), attempt -> SegmentedChunk.getDefaultInstance());
        handler.handle(
                ChunkSegmented.newBuilder().setJob(job.ref()).setChunk(chunk).build());
    }
}
