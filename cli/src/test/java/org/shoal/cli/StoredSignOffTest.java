package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stored result of three fish with their profiles. In its revision, AB has excluded fish 2 and accepted the rest. */
class StoredSignOffTest {
    @TempDir
    Path folder;

    @Test
    void itsDecisionsAndProfilesReachTheExperimentsFiles() throws IOException, URISyntaxException {
        Run.of("measure", StoredJob.copy("signed-off", folder).results(), "--out", folder)
                .succeeded();

        assertThat(Files.readAllLines(folder.resolve("summary.csv")))
                .elements(1, 2, 3)
                .satisfiesExactly(
                        row -> assertThat(row).contains(",accepted,AB (corrections.json),2027-"),
                        row -> assertThat(row).contains(",excluded,AB (corrections.json),2027-"),
                        row -> assertThat(row).contains(",accepted,AB (corrections.json),2027-"));
        assertThat(folder.resolve("summary_report.html"))
                .content()
                .contains("It did not swim.", "Occupancy", "Over time");
    }
}
