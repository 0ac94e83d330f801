package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.proto.ChunkRequested;
import org.shoal.proto.ChunkSegmented;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobRequest;
import org.shoal.segmentation.ChunkHandler;
import org.shoal.segmentation.IntakeHandler;

/** Twenty chunks through a window of two. */
class ChunkDeliveryTest implements Bus {
    private final Deque<ChunkRequested> requested = new ArrayDeque<>();
    private final List<Integer> segmented = new ArrayList<>();
    private int copies = 1;
    private Platform platform;
    private JobRequest request;

    @BeforeEach
    void upload(@TempDir Path folder) {
        Clip.lossless(200, Walker::frame).write(folder.resolve("v.mkv"));
        platform = new Platform(new FolderStore(folder, folder.resolve("work"), folder.resolve("results")), this);
        request = JobRequest.newBuilder()
                .setJob(JobRef.newBuilder().setId("job").setVideo("v.mkv"))
                .addVideoParts("v.mkv")
                .setSettingsToml(Walker.SETTINGS + "frames_per_episode = 10")
                .build();
    }

    @Override
    public <E extends Message> void publish(Topic<E> topic, E event) {
        for (int copy = 0; copy < copies && event instanceof ChunkRequested; copy++) {
            requested.add((ChunkRequested) event);
        }
        if (event instanceof ChunkSegmented done) {
            segmented.add(done.getChunk());
        }
    }

    @Test
    void aJobThatIsTakenUpAgainGoesOnWhereItStopped() {
        new IntakeHandler(platform, 2).handle(request);
        assertThat(requested).hasSize(2);
        work(5);
        requested.clear();

        new IntakeHandler(platform, 2).handle(request);
        work(Integer.MAX_VALUE);

        assertThat(segmented).hasSize(20).doesNotHaveDuplicates();
        assertThat(new SegmentedVideo(Job.open(platform, request.getJob())).blobCount())
                .isEqualTo(200);
        new IntakeHandler(platform, 2).handle(request);
        work(Integer.MAX_VALUE);
        assertThat(segmented)
                .as("a finished job tells the next stage once more")
                .hasSize(21);
    }

    /** If each copy released its own successor, there would be 4,092 events. */
    @Test
    void eventsThatComeTwiceDoNotMultiply() {
        copies = 2;

        new IntakeHandler(platform, 2).handle(request);
        work(Integer.MAX_VALUE);

        assertThat(segmented).hasSize(40);
        assertThat(new SegmentedVideo(Job.open(platform, request.getJob())).blobCount())
                .isEqualTo(200);
    }

    @Test
    void eachOfTheJobsThatTakeTurnsIsLoadedOnce() {
        int jobs = 16;
        for (int job = 0; job < jobs; job++) {
            new IntakeHandler(platform, 1)
                    .handle(request.toBuilder()
                            .setJob(request.getJob().toBuilder().setId("job" + job))
                            .build());
        }
        ChunkHandler handler = new ChunkHandler(platform, jobs);
        for (int event = 0; event < jobs; event++) {
            handler.handle(requested.remove());
        }
        requested.forEach(event -> platform.store()
                .put(
                        Bucket.WORK,
                        Job.open(platform, event.getJob()).manifest(Steps.PLAN).getIndexKey(),
                        new byte[] {-1}));

        for (int event = 0; event < jobs; event++) {
            handler.handle(requested.remove());
        }

        assertThat(segmented).as("no damaged index was read").hasSize(2 * jobs);
    }

    private void work(int events) {
        ChunkHandler handler = new ChunkHandler(platform);
        for (int event = 0; event < events && !requested.isEmpty(); event++) {
            handler.handle(requested.remove());
        }
    }
}
