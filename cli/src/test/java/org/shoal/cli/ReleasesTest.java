package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A job of three simulated fish, its result and a revision, as commits d926425 and b231e95 stored them. The second found
 * the fish with a detector. The revision moves fish 1 in frame 5, swaps it with fish 2 at frame 60, and names fish 3.
 */
@ParameterizedClass
@ValueSource(strings = {"first-release", "second-release"})
class ReleasesTest {
    private static final String STEPS =
            "plan chunk-0 chunk-1 crossings crossing-labels fragments model identities result";
    private static final String TRAJECTORIES = "trajectories/trajectories_csv/trajectories.csv";

    @TempDir
    Path folder;

    @Parameter
    String release;

    private StoredJob job;

    @BeforeEach
    void copyTheSample() throws IOException, URISyntaxException {
        job = StoredJob.copy(release, folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan", "chunk-0", "chunk-1", "crossings", "fragments", "model", "identities", "result"})
    void itsJobIsFinishedFrom(String step) throws IOException {
        if (STEPS.indexOf(step) < STEPS.indexOf("model")) {
            Files.delete(folder.resolve("jobs/sample/checkpoints/model.pb"));
        }

        job.finishWithout(STEPS.substring(STEPS.indexOf(step)));

        Run.of("evaluate", folder.resolve("truth.csv"), job.results(), "--radius", 5, "--min-idf1", 1)
                .succeeded();
    }

    @Test
    void aFinishedJobIsLeftAsItIs() throws IOException {
        String before = Files.readString(job.results().resolve("session.json"));

        job.finish();

        assertThat(job.results().resolve("session.json")).hasContent(before);
    }

    @Test
    void measuringAnewKeepsItsCorrections() throws IOException {
        Run.of("measure", job.results(), "--set", "length_unit_name=cm", "--out", folder)
                .succeeded();

        assertThat(revision(2).resolve(TRAJECTORIES))
                .hasSameTextualContentAs(revision(1).resolve(TRAJECTORIES));
        List<String> rows = Files.readAllLines(folder.resolve("summary.csv"));
        assertThat(rows).hasSize(4);
        assertThat(rows.get(3)).contains(",3,female,", ",cm,");
    }

    @Test
    void aLaterCorrectionBuildsOnItsRevision() throws IOException {
        Path more = Files.writeString(folder.resolve("more.json"), """
                {"format_version": 1, "corrections": [{"type": "remove", "frame": 100, "identity": 3}]}""");

        Run.of("correct", job.results(), more).succeeded();

        List<String> rows = Files.readAllLines(revision(1).resolve(TRAJECTORIES));
        rows.set(101, rows.get(101).replaceFirst(",[^,]*,[^,]*$", ",nan,nan"));
        assertThat(Files.readAllLines(revision(2).resolve(TRAJECTORIES))).isEqualTo(rows);
    }

    @Test
    void itsAnimalsAreMatchedAndItsRevisionIsRendered() {
        assertThat(Run.of("match", job.results(), job.results()).succeeded().out())
                .contains("\n1,1,", "\n2,2,", "\n3,3,");
        Run.of("render", revision(1), "--video", folder.resolve("video.mp4"), "--to", 10)
                .succeeded();
        assertThat(revision(1).resolve("videos/overlay.mp4")).isNotEmptyFile();
    }

    @Test
    void itIsSignedOffExportedAndReportedOn() throws IOException {
        Path decisions = Files.writeString(folder.resolve("more.json"), """
            {"format_version": 1, "corrections": [{"type": "exclude", "identity": 3}, {"type": "settle"}]}""");
        Run.of("correct", job.results(), decisions).succeeded();
        Run.of("export", job.results(), "--formats", "mot").succeeded();
        Run.of("measure", job.results(), "--out", folder).succeeded();

        assertThat(Files.readAllLines(revision(2).resolve("trajectories/trajectories_mot.txt")))
                .extracting(line -> line.split(",")[1])
                .containsOnly("1", "2");
        List<String> rows = Files.readAllLines(folder.resolve("summary.csv"));
        assertThat(rows.get(1)).contains(",accepted,");
        assertThat(rows.get(3)).contains(",female,", ",excluded,");
        assertThat(folder.resolve("summary_report.html")).content().contains("<circle");
    }

    private Path revision(int number) {
        return job.results().resolve("revisions/" + number);
    }
}
