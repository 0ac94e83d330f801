package org.shoal.postprocess;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

        Process python = new ProcessBuilder(
                        Objects.requireNonNullElse(System.getenv("SHOAL_PYTHON"), "python3"),
                        "src/test/python/read_outputs.py",
                        folder.resolve("session_three").toString(),
                        folder.resolve("session_one").toString())
                .redirectErrorStream(true)
                .start();
        String said = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(python.waitFor()).as(said).isZero();
        assertThat(said)
                .contains("session_three: 12 readers agree on 5000 frames of 3, ending at [5069.0, 22.25]")
                .contains("session_one: 12 readers agree on 10 frames of 1, ending at [19.0, 20.25]")
                .contains("The midlines agree");
    }
}
