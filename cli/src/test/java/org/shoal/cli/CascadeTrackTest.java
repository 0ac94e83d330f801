package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.Progress;
import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneFiles;
import org.shoal.simulator.scene.SceneKind;

/** The cascade through every stage, and its experiments, with tiny networks. */
class CascadeTrackTest {
    private static final List<String> TINY = List.of(
            "method=cascade",
            "cascade_crossing_layers=['pool 4', 'dense 16']",
            "cascade_identity_layers=['centre', 'conv 8 5x5 stride 3 norm', 'dense 32']",
            "cascade_identity_optimiser=adam",
            "cascade_identity_learning_rate=0.002",
            "cascade_identity_batch_size=50");

    @TempDir
    private Path folder;

    @Test
    void tracksAVideoAndRecordsTheProtocolAndEachStep() throws IOException {
        SceneFiles scene = SceneFiles.render(new Scene(SceneKind.FISH, 4, 250, 240, 6, 1), folder, Progress.NONE);

        Tracked tracked = Tracked.of(scene.video(), folder.resolve("out"), tiny());

        JsonObject cascade = json(Files.readString(tracked.folder().resolve("session.json")))
                .getAsJsonObject("training")
                .getAsJsonObject("cascade");
        assertThat(cascade.get("protocol").getAsInt())
                .isEqualTo(tracked.head().getTraining().getCascade().getProtocol())
                .isBetween(1, 2);
        assertThat(cascade.getAsJsonArray("steps"))
                .isNotEmpty()
                .allMatch(step -> step.getAsJsonObject().get("share").getAsDouble() > 0);
        assertThat(tracked.tracking().estimatedAccuracy().orElseThrow()).isGreaterThan(0.98);
        assertThat(tracked.folder().resolve("report.html")).content().contains("Protocol", "accumulated");
        JsonObject figures = json(Run.of("evaluate", scene.truth(), tracked.folder(), "--individual", 1)
                .succeeded()
                .out());
        for (String figure : List.of("recall_apart", "accuracy_during_cascade", "accuracy", "accuracy_individual")) {
            assertThat(figures.get(figure).getAsDouble()).as(figure).isGreaterThan(0.98);
        }
    }

    @Test
    void refusesAVideoInWhichTheAnimalsAreNeverAllApart() throws IOException {
        SceneFiles scene = SceneFiles.render(Scene.of(SceneKind.CROWD, 4, 40, 1), folder, Progress.NONE);

        assertThat(run("track", scene.video(), "--out", folder.resolve("out")).refusal())
                .contains("no global fragment", "method = \"contrastive\"");
    }

    @Test
    void theGroupSizeExperimentTellsDistinctFishApartAndNotTwins() {
        assertThat(groupAccuracy(8)).isGreaterThan(0.9);
        assertThat(groupAccuracy(0)).isLessThan(0.7);
    }

    @Test
    void theFirstFragmentExperimentScoresEachVideo() {
        String table = run(
                        "experiment",
                        "first-fragment",
                        "--animals",
                        3,
                        "--frames",
                        150,
                        "--scales",
                        80,
                        "--repeats",
                        1,
                        "--distinctness",
                        8)
                .succeeded()
                .out();

        assertThat(cell(table, 0)).isBetween(3.0, 150.0);
        assertThat(cell(table, 4)).isGreaterThan(0.95);
    }

    @ParameterizedTest
    @CsvSource({
        "group-size, --animals, 1",
        "group-size, --images, 0",
        "group-size, --images, 2000000000",
        "first-fragment, --scales, 0",
        "first-fragment, --repeats, 0"
    })
    void experimentsRefuseSizesThatTheyCannotRun(String experiment, String option, String value) {
        assertThat(run("experiment", experiment, option, value).refusal()).containsAnyOf(option, "at most");
    }

    private static double groupAccuracy(int distinctness) {
        return cell(
                run(
                                "experiment",
                                "group-size",
                                "--animals",
                                3,
                                "--images",
                                80,
                                "--test-images",
                                40,
                                "--repeats",
                                1,
                                "--distinctness",
                                distinctness)
                        .succeeded()
                        .out(),
                1);
    }

    /** Of a table's first row. */
    private static double cell(String table, int column) {
        return Double.parseDouble(table.lines().toList().get(2).split("\\|")[column + 1]);
    }

    private static Run run(Object... arguments) {
        return Run.of(
                Stream.concat(Arrays.stream(arguments), Arrays.stream(tiny())).toArray());
    }

    private static Object[] tiny() {
        return TINY.stream().flatMap(setting -> Stream.of("--set", setting)).toArray();
    }

    private static JsonObject json(String text) {
        return JsonParser.parseString(text).getAsJsonObject();
    }
}
