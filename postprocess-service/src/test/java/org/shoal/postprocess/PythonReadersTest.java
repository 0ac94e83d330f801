package org.shoal.postprocess;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;

/** Opens every format with the readers that users have. {@code SHOAL_PYTHON} names a Python that has them. */
@Tag("python")
class PythonReadersTest {
    private static final String SETTINGS = """
            trajectories_formats = ["h5", "npy", "csv", "csv_tidy", "parquet", "pickle", "dlc"]
            """;
    private static final String NOTES = """
            identities_labels = ["Año", "b, c", "魚"]
            identities_groups = { "hembras ñ" = [1, 3] }
            setup_points = { feeder = [[1.5, 2], [3, 4]] }
            length_unit = 12.5
            """;

    @Test
    void allReadersGetTheSamePositionsAndAttributes(@TempDir Path folder) throws IOException, InterruptedException {
        SampleResult.write(folder.resolve("session_three"), SampleResult.tracking(5000, 3, 4), SETTINGS + NOTES);
        SampleResult.write(folder.resolve("session_one"), SampleResult.tracking(10, 1), SETTINGS);

        String said = python("read_outputs.py", folder.resolve("session_three"), folder.resolve("session_one"));

        assertThat(said)
                .contains("session_three: 12 readers agree on 5000 frames of 3, ending at [5069.0, 22.25]")
                .contains("session_one: 12 readers agree on 10 frames of 1, ending at [19.0, 20.25]")
                .contains("The midlines agree");
    }

    @Test
    void measuresWithoutSmoothingEqualThoseOfTrajectorytoolsAndMovement(@TempDir Path folder)
            throws IOException, InterruptedException {
        Tracking walks = SampleResult.tracking(400, 3);
        Random random = new Random(1);
        for (FloatColumn axis :
                List.of(walks.trajectories().x(), walks.trajectories().y())) {
            for (int step = 3; step < axis.size(); step++) {
                int at = walks.trajectories().at(step / 3, step % 3);
                axis.set(at, axis.get(at - 1) + 0.5f + (float) (3 * random.nextGaussian()));
            }
        }
        SampleResult.write(folder, walks, "smoothing_seconds = 0\nidentities_labels = ['Año', 'b, c', '魚']");

        assertThat(python("compare_measures.py", folder))
                .contains("polarisation agrees", "pandas reads ['Año', 'b, c', '魚'] in A1");
    }

    @Test
    void theManualsLinesLoadTheLatestRevision(@TempDir Path folder) throws IOException, InterruptedException {
        SampleResult.write(folder.resolve("any name"), SampleResult.tracking(10, 3), SETTINGS);
        SampleResult.write(folder.resolve("any name/revisions/9"), SampleResult.tracking(11, 3), SETTINGS);
        SampleResult.write(folder.resolve("any name/revisions/10"), SampleResult.tracking(12, 3), SETTINGS);

        assertThat(python("follow_manual.py", Path.of("../docs/outputs.md"), folder.resolve("any name")))
                .contains("12 12 10", "NWB has 3 animals of (12, 2)", "SLEAP has 3 tracks in 12 frames");
    }

    @Test
    void anHdf5FileTakesNoRoomForUntrackedFramesAndReadsThemAsMissing(@TempDir Path folder)
            throws IOException, InterruptedException {
        Tracking some = SampleResult.tracking(6000, 10, 50);
        Trajectories all = Trajectories.empty(200_000, 10, 50);
        for (int first : new int[] {3000, 100_000, 194_000}) {
            for (int animal = 0; animal < 10; animal++) {
                all.copy(some.trajectories(), some.trajectories().at(0, animal), all.at(first, animal), 6000);
            }
        }
        SampleResult.write(
                folder, some.posed(all, some.portraits()), "trajectories_formats = ['h5']\nmidline_points = 50");
        Path file = folder.resolve("trajectories/trajectories.h5");

        assertThat(Files.size(file)).isLessThan(all.size() * 800L / 7);
        assertThat(python("read_chunks.py", file))
                .contains("[[3000, 9000], [100000, 106000], [194000, 200000]] ending at [6279.0, 29.25]");
    }

    private static String python(String script, Path... sessions) throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(
                Objects.requireNonNullElse(System.getenv("SHOAL_PYTHON"), "python3"), "src/test/python/" + script);
        Stream.of(sessions).map(Path::toString).forEach(command.command()::add);
        command.environment().put("PYTHONUTF8", "1");
        Process python = command.redirectErrorStream(true).start();
        String said = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(python.waitFor()).as(said).isZero();
        return said;
    }
}
