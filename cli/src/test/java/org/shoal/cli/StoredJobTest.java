package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.BadInputException;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.platform.job.Records;
import org.shoal.proto.ModelSummary;

/**
 * A job under way in format 1 can be finished from any of its steps. In its video, one figure overtakes another: they
 * start at x = 25 and x = 70, and move 3 and 1.5 pixels a frame.
 */
class StoredJobTest {
    private static final List<String> STEPS =
            List.of("chunk-0", "crossings", "crossing-labels", "fragments", "model", "identities", "result");

    @TempDir
    Path folder;

    private StoredJob job;

    @BeforeEach
    void copyTheSample() throws IOException, URISyntaxException {
        job = StoredJob.copy("job-format-1", folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"chunk-0", "crossing-labels", "fragments", "model", "identities", "result"})
    void finishesFrom(String step) throws IOException {
        job.finishWithout(String.join(" ", STEPS.subList(STEPS.indexOf(step), STEPS.size())));

        Trajectories found = job.result().trajectories();

        int fast = found.x().get(0) < found.x().get(found.at(0, 1)) ? 0 : 1;
        IntStream.of(0, 15, 45, 59).forEach(frame -> {
            assertThat(found.x().get(found.at(frame, fast))).isCloseTo(25 + 3f * frame, within(2f));
            assertThat(found.x().get(found.at(frame, 1 - fast))).isCloseTo(70 + 1.5f * frame, within(2f));
        });
    }

    @Test
    void itHasNoEvidenceSoItIsNotReliable() throws IOException {
        job.finishWithout("result");

        assertThat(job.result().appraisal().findings())
                .extracting(Finding::code)
                .contains("not_checked");
    }

    @Test
    void aNewerOrDamagedRecordIsRefusedByName() throws IOException {
        Files.write(
                job.manifest("model"),
                ModelSummary.newBuilder()
                        .setFormatVersion(Records.FORMAT_VERSION + 1)
                        .build()
                        .toByteArray());
        assertThatThrownBy(job::finish)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("model.pb", "newer Shoal");

        Files.write(job.manifest("model"), new byte[0]);
        assertThatThrownBy(job::finish)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("model.pb", "damaged");
    }
}
