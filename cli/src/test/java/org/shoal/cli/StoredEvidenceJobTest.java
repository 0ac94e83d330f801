package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.cli.result.SessionFolder;
import org.shoal.measures.MeasureTable;
import org.shoal.model.FrameRange;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.Verdict;
import org.shoal.platform.stored.MeasureRecords;
import org.shoal.proto.StoredResult;

/** A stored job with scored proposals and evidence, and its result with a finding. From frame 26 on, its animal is in a hidden zone. */
class StoredEvidenceJobTest {
    @TempDir
    Path folder;

    private StoredJob job;

    @BeforeEach
    void copyTheSample() throws IOException, URISyntaxException {
        job = StoredJob.copy("job-evidence", folder);
    }

    @Test
    void itsResultOpensWithItsFindingAndItsMeasures() {
        assertChecked();
    }

    @ParameterizedTest
    @ValueSource(strings = {"chunk-0 crossings fragments model identities result", "result"})
    void itCanBeFinished(String undone) throws IOException {
        job.finishWithout(undone);

        assertChecked();
    }

    private void assertChecked() {
        QualityReport report = job.result().appraisal();
        StoredResult head = SessionFolder.result(job.results()).head();
        MeasureTable table = MeasureRecords.table(head);

        assertThat(report.verdict()).isEqualTo(Verdict.RELIABLE);
        assertThat(report.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.code()).isEqualTo("out_of_sight");
            assertThat(finding.frames()).containsExactly(new FrameRange(26, 30));
        });
        assertThat(head.getFindingPicturesList()).hasSize(1);
        assertThat(table.value(table.rows().get(0), "time_in_zone_den")).isCloseTo(0.2, within(1e-6));
    }
}
