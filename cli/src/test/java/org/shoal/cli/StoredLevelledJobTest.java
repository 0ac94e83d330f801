package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.cli.input.Walker;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Verdict;

/** A stored job with backdrops, conditions and whole frames for the verdict, and its result. In its video the light halves at frame 20. */
class StoredLevelledJobTest {
    @TempDir
    Path folder;

    private StoredJob job;

    @BeforeEach
    void copyTheSample() throws IOException, URISyntaxException {
        job = StoredJob.copy("job-levelled", folder);
    }

    @Test
    void itsResultOpensWithItsVerdict() {
        assertTracked(Verdict.RELIABLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"chunk-0 crossings fragments model identities result", "result"})
    void itCanBeFinished(String undone) throws IOException {
        job.finishWithout(undone);

        // Only a chunk that is segmented again has evidence for the verdict.
        assertTracked(undone.startsWith("chunk") ? Verdict.RELIABLE : Verdict.CHECK);
    }

    private void assertTracked(Verdict verdict) {
        Tracking tracking = job.result();
        IntStream.range(0, 30)
                .forEach(frame ->
                        assertThat(tracking.trajectories().x().get(frame)).isEqualTo(Walker.x(frame)));
        assertThat(tracking.appraisal().verdict()).isEqualTo(verdict);
        assertThat(tracking.appraisal().notices()).anyMatch(notice -> notice.contains("light changes at frame 20"));
    }
}
