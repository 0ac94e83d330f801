package org.shoal.segmentation.service.uploads;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.proto.JobStatus;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.SegmentedChunk;
import org.shoal.proto.VideoPlan;

class StatusProgressTest {
    private static final String VIDEO = "fish.mp4";
    private static final int CHUNKS = 10;
    private static final int CHUNK_FRAMES = 100;

    @TempDir
    Path root;

    private Front front;

    @BeforeEach
    void plan() {
        front = new Front(root);
        front.upload(VIDEO, "");
        VideoPlan.Builder plan = VideoPlan.newBuilder().setWidth(2000).setHeight(2000);
        for (int chunk = 0; chunk < CHUNKS; chunk++) {
            plan.addChunksBuilder().setFirstFrame(chunk * CHUNK_FRAMES).setFrameCount(CHUNK_FRAMES);
        }
        Job.create(front.platform, front.last()).once(Steps.PLAN, attempt -> plan.build());
    }

    @Test
    void aChunkCountsInFullHoweverQuickItIs() {
        assertThat(segment(0, 3).getProgress()).isEqualTo(0.3);
    }

    @Test
    void aKeeperThatIsStartedAgainGoesOnWhereTheLastStopped() {
        JobStatus before = segment(0, 6);

        front = front.restarted(root);
        JobStatus after = segment(6, 7);

        assertThat(after.getProgress()).isEqualTo(0.7);
        assertThat(after.getOverallProgress()).isGreaterThan(before.getOverallProgress());
        assertThat(after.hasSecondsLeft()).isTrue();
    }

    @Test
    void aJobThatHasEndedHasNoTimeLeft() {
        segment(0, 2);
        front.reports(VIDEO).cancel("");
        assertThat(front.status(VIDEO).hasSecondsLeft()).isFalse();

        front.reports(VIDEO).retry();
        front.fold();
        assertThat(segment(2, 3).getProgress()).isEqualTo(0.3);

        front.reports(VIDEO).finished(ResultSummary.getDefaultInstance(), 0);
        assertThat(front.status(VIDEO))
                .returns(1.0, JobStatus::getOverallProgress)
                .returns(false, JobStatus::hasSecondsLeft);
    }

    private JobStatus segment(int from, int to) {
        Job job = Job.open(front.platform, front.reports(VIDEO).job());
        for (int chunk = from; chunk < to; chunk++) {
            job.once(Steps.chunk(chunk), attempt -> {
                for (int done = 1; done <= CHUNK_FRAMES; done++) {
                    attempt.progress().report("Segmenting frames", done, CHUNKS * CHUNK_FRAMES);
                }
                return SegmentedChunk.getDefaultInstance();
            });
            front.fold();
        }
        return front.status(VIDEO);
    }
}
