package org.shoal.cli.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.cli.Run;
import org.shoal.cli.Tracked;
import org.shoal.cli.evaluate.ReportedPositions;
import org.shoal.cli.evaluate.Score;
import org.shoal.cli.evaluate.Truth;
import org.shoal.formats.TrajectoryFiles;
import org.shoal.postprocess.Reviser;

class ExportCommandTest {

    @TempDir
    Path folder;

    @Test
    void anyFormatIsWrittenFromTheLatestRevisionAndGoesWhenTheVideoIsTrackedAgain() throws IOException {
        Run.of("simulate", "fish", folder, "--animals", 1, "--frames", 120, "--size", 192)
                .succeeded();
        Path result = Tracked.of(
                        folder.resolve("video.mp4"), folder.resolve("result"), "--set", "trajectories_formats=npy")
                .folder();
        FileTime written = Files.getLastModifiedTime(result.resolve("trajectories/trajectories.npy"));

        Run.of("export", folder, "--formats", "h5,npy,csv,csv_tidy,parquet,pickle,dlc,mot")
                .succeeded();
        Files.writeString(
                result.resolve("corrections.json"),
                "{\"format_version\": 1, \"corrections\": [{\"type\": \"move\", \"frame\": 0, \"identity\": 1, \"x\": 60, \"y\": 70}]}");
        Run.of("correct", result).succeeded();
        Run.of("export", result, "--formats", "mot", "--out", folder.resolve("out"))
                .succeeded();

        try (Stream<Path> files = Files.walk(result.resolve("trajectories"))) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> result.relativize(file).toString()))
                    .isSubsetOf(Stream.concat(TrajectoryFiles.NAMES.stream(), Reviser.SIGNPOSTS.stream())
                            .toList())
                    .hasSizeGreaterThan(15);
        }
        assertThat(Files.getLastModifiedTime(result.resolve("trajectories/trajectories.npy")))
                .isEqualTo(written);
        List<String> lines = Files.readAllLines(folder.resolve("out/trajectories_mot.txt"));
        double[] box = Arrays.stream(lines.get(0).split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(lines).hasSize(120);
        assertThat(new double[] {box[0], box[1], box[2] + box[4] / 2, box[3] + box[5] / 2})
                .containsExactly(new double[] {1, 1, 61, 71}, within(0.01));
        assertThat(Run.of("export", result, "--formats", "mot,xls").refusal()).contains("--formats", "\"parquet\"");

        Tracked.of(folder.resolve("video.mp4"), result, "--set", "trajectories_formats=h5");
        assertThat(result.resolve("trajectories").toFile().list()).containsExactly("trajectories.h5");
    }

    @Test
    @Tag("python")
    void motmetricsGivesTheMotFileShoalsOwnIdf1() throws IOException, InterruptedException {
        Run.of("simulate", "fish", folder, "--animals", 3, "--frames", 100, "--size", 256)
                .succeeded();
        Path result = Tracked.of(
                        folder.resolve("video.mp4"), folder.resolve("result"), "--set", "contrastive_max_batches=30")
                .folder();
        Files.writeString(result.resolve("corrections.json"), """
        {"format_version": 1, "corrections": [{"type": "swap", "frame": 70, "identity": 1, "with": 2},
          {"type": "remove", "frame": 10, "last_frame": 29, "identity": 3}]}""");
        Run.of("correct", result).succeeded();
        Run.of("export", result, "--formats", "mot").succeeded();
        Path truth = folder.resolve("truth.csv");

        Process python = new ProcessBuilder(
                        Objects.requireNonNullElse(System.getenv("SHOAL_PYTHON"), "python3"),
                        "src/test/python/score_mot.py",
                        result.resolve("revisions/1/trajectories/trajectories_mot.txt")
                                .toString(),
                        truth.toString(),
                        "1.0")
                .redirectErrorStream(true)
                .start();
        String said = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(python.waitFor()).as(said).isZero();
        assertThat(Score.of(Truth.read(truth), ReportedPositions.read(result.resolve("revisions/1")), 1)
                        .idf1())
                .isBetween(0.5, 0.85)
                .isCloseTo(Double.parseDouble(said), within(1e-9));
    }
}
