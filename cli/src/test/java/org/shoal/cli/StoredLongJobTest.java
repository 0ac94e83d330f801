package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.cli.input.Walker;
import org.shoal.model.trajectory.Tracking;
import org.shoal.proto.VideoPlan;

/**
 * A stored job that has only been planned, with a renewed background and a contrast for each light. In its video, a night flattens
 * frames 48 to 95, and a dropping lies on the floor from frame 100 on. The animal has a faint fringe, which is no part of its body.
 */
class StoredLongJobTest {
    private static final int FRAMES = 144;
    private static final int DAY_FRAME = 20;
    private static final int NIGHT_FRAME = 60;
    private static final float BODY_PIXELS = 77;

    @TempDir
    Path folder;

    private StoredJob job;

    @BeforeEach
    void copyTheSample() throws IOException, URISyntaxException {
        job = StoredJob.copy("job-long", folder);
    }

    @Test
    void itIsFinishedWithItsStoredBackgroundsAndContrast() throws IOException {
        Tracking tracking = finished(plan -> plan);

        IntStream.range(0, FRAMES)
                .forEach(frame ->
                        assertThat(tracking.trajectories().x().get(frame)).isCloseTo(Walker.x(frame), within(0.5f)));
        assertThat(tracking.trajectories().area().get(DAY_FRAME)).isEqualTo(BODY_PIXELS);
        assertThat(tracking.trajectories().area().get(NIGHT_FRAME)).isEqualTo(BODY_PIXELS);
        assertThat(tracking.appraisal().notices())
                .anyMatch(notice -> notice.contains("more blobs than animals in 2 frames"));
    }

    @Test
    void aPlanWithoutThemKeepsItsFirstBackgroundAndThreshold() throws IOException {
        Tracking tracking =
                finished(plan -> plan.clearRenewals().clearContrastFrames().clearContrastGains());

        assertThat(tracking.trajectories().area().get(DAY_FRAME)).isGreaterThan(BODY_PIXELS);
        assertThat(tracking.appraisal().notices()).anyMatch(notice -> notice.contains("100-143"));
    }

    private Tracking finished(UnaryOperator<VideoPlan.Builder> change) throws IOException {
        VideoPlan stored = VideoPlan.parseFrom(Files.readAllBytes(job.manifest("plan")));
        Files.write(
                job.manifest("plan"), change.apply(stored.toBuilder()).build().toByteArray());
        job.finish();
        return job.result();
    }
}
