package org.shoal.simulator.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;
import org.shoal.settings.Settings;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.RecordingScan;

class SceneTest {
    @TempDir
    Path folder;

    private record Row(int frame, int id, double x, double y, boolean touching, boolean partial) {}

    private SceneFiles render(Scene scene) throws IOException {
        return SceneFiles.render(scene, Files.createTempDirectory(folder, ""), Progress.NONE);
    }

    private static List<Row> truth(SceneFiles files) throws IOException {
        return Files.readAllLines(files.truth()).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .map(cells -> new Row((int) cells[0], (int) cells[1], cells[2], cells[3], cells[4] > 0, cells[5] > 0))
                .toList();
    }

    private static GreyImage frame(SceneFiles files, int frame) {
        RecordingScan scan = RecordingScan.of(List.of(files.video().toString()), Locator.FILES, Progress.NONE);
        try (FrameReader reader = new FrameReader(scan.recording(), Locator.FILES)) {
            return reader.grey(frame).orElseThrow();
        }
    }

    @ParameterizedTest
    @EnumSource(SceneKind.class)
    void theSeedAloneDecidesTheFiles(SceneKind kind) throws IOException {
        SceneFiles first = render(new Scene(kind, 8, 5, 512, 1, 7));
        SceneFiles again = render(new Scene(kind, 8, 5, 512, 1, 7));
        SceneFiles other = render(new Scene(kind, 8, 5, 512, 1, 8));

        assertThat(again.video()).hasSameBinaryContentAs(first.video());
        assertThat(truth(again)).isEqualTo(truth(first)).isNotEqualTo(truth(other));
        assertThat(Settings.parse(Files.readString(first.settings())).animals())
                .isEqualTo(kind == SceneKind.PLATE ? 5 : 8);
    }

    @Test
    void theTruthIsTheCentroidOfWhatTheVideoShows() throws IOException {
        SceneFiles files = render(Scene.of(SceneKind.FISH, 1, 30, 3));
        GreyImage image = frame(files, 29);
        int[] dark = IntStream.range(0, image.pixels().length)
                .filter(at -> (image.pixels()[at] & 0xFF) < 160)
                .filter(at -> Math.hypot(at % image.width() - image.width() / 2, at / image.width() - image.width() / 2)
                        < 0.45 * image.width())
                .toArray();

        Row row = truth(files).get(29);
        assertThat(Arrays.stream(dark).map(at -> at % image.width()).average().orElseThrow())
                .isCloseTo(row.x, within(1.0));
        assertThat(Arrays.stream(dark).map(at -> at / image.width()).average().orElseThrow())
                .isCloseTo(row.y, within(1.0));
    }

    @Test
    void noFrameOfACrowdShowsAllApartYetEveryAnimalIsSeenAlone() throws IOException {
        List<Row> rows = truth(render(new Scene(SceneKind.CROWD, 5, 400, 320, 1, 1)));

        assertThat(rows.stream().filter(Row::touching).map(Row::frame).distinct())
                .hasSize(400);
        assertThat(rows.stream().filter(row -> !row.touching).map(Row::id).distinct())
                .hasSize(5);
    }

    @Test
    void miceStayInContactForSeconds() throws IOException {
        String contacts = truth(render(new Scene(SceneKind.MICE, 2, 400, 0, 1, 1))).stream()
                .filter(row -> row.id == 0)
                .map(row -> row.touching ? "x" : ".")
                .reduce("", String::concat);

        assertThat(contacts).contains("x".repeat(2 * Scene.FRAMES_PER_SECOND), ".".repeat(Scene.FRAMES_PER_SECOND));
    }

    @Test
    void aRestingFishIsStillForMostOfTheVideo() throws IOException {
        List<Row> rows = truth(render(Scene.of(SceneKind.RESTING, 1, 400, 1)));
        long still = IntStream.range(1, 400)
                .filter(at ->
                        Math.hypot(rows.get(at).x - rows.get(at - 1).x, rows.get(at).y - rows.get(at - 1).y) < 0.4)
                .count();

        assertThat(still).isBetween(260L, 390L);
    }

    @Test
    void aFishUnderTheShelterHasNoRowAndOneAtItsEdgeIsPartial() throws IOException {
        List<Row> rows = truth(render(Scene.of(SceneKind.SHELTER, 2, 300, 1)));

        assertThat(rows).hasSizeBetween(300, 599).anyMatch(Row::partial);
    }

    @Test
    void driftingLightLosesAboutAThird() throws IOException {
        SceneFiles files = render(Scene.of(SceneKind.DRIFT, 1, 40, 1));

        assertThat((double) frame(files, 39).at(5, 5) / frame(files, 0).at(5, 5))
                .isBetween(0.6, 0.72);
    }

    @Test
    void marksLastUnderThePassingSheenAndTwinsHaveNone() {
        assertThat(lastingDifference(Scene.of(SceneKind.FISH, 2, 1, 1))).isBetween(0.015, 0.06);
        assertThat(lastingDifference(Scene.of(SceneKind.TWINS, 2, 1, 1))).isLessThan(0.004);
    }

    /** The mean difference in darkness along the backs of two animals, each averaged over a long time. */
    private static double lastingDifference(Scene scene) {
        SplittableRandom random = new SplittableRandom(1);
        Animal one = new Animal(scene.species(), scene.distinctness(), random);
        Animal other = new Animal(scene.species(), scene.distinctness(), random);
        double[] sums = new double[10];
        for (int frame = 0; frame < 20_000; frame++) {
            one.age(random);
            other.age(random);
            Arrays.setAll(sums, at -> sums[at] + one.darkness(at / 10.0, 0.5) - other.darkness(at / 10.0, 0.5));
        }
        return Arrays.stream(sums).map(sum -> Math.abs(sum) / 20_000).average().orElseThrow();
    }

    @Test
    void leavesAnExistingVideoAlone() throws IOException {
        Path video = Files.writeString(folder.resolve("video.mp4"), "mine");

        assertThatThrownBy(() -> SceneFiles.render(Scene.of(SceneKind.FISH, 1, 1, 1), folder, Progress.NONE))
                .isInstanceOf(BadInputException.class);
        assertThat(video).hasContent("mine");
    }
}
