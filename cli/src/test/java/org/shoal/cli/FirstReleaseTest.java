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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A job of three simulated fish, its result and a revision, as commit d926425 stored them. The revision moves fish 1 in frame 5,
 * swaps it with fish 2 at frame 60, and names fish 3.
 */
class FirstReleaseTest {
    private static final String STEPS =
            "plan chunk-0 chunk-1 crossings crossing-labels fragments model identities result";
    private static final String TRAJECTORIES = "trajectories/trajectories_csv/trajectories.csv";

    @TempDir
    Path folder;

    private StoredJob job;

    @BeforeEach
    void copyTheSample() throws IOException, URISyntaxException {
        job = StoredJob.copy("first-release", folder);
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

    private Path revision(int number) {
        return job.results().resolve("revisions/" + number);
    }
}
