package org.shoal.cli.mishap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.cli.Tracked;
import org.shoal.cli.input.Clip;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;
import org.shoal.model.region.Box;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.TrackedArena;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneFiles;
import org.shoal.simulator.scene.SceneKind;

class ArenasTest {
    private static final int FRAMES = 150;
    private static final int WIDTH = 300;
    private static final int HEIGHT = 200;

    /** Where an animal is in a frame. */
    private interface Paths {
        Point at(int animal, int frame);
    }

    @TempDir
    Path folder;

    @Test
    void aTurnedPlateWithEmptyWellsAndDeadLarvaeNeedsNoCount() throws IOException {
        SceneFiles scene = SceneFiles.render(Scene.of(SceneKind.PLATE, 24, 150, 1), folder, Progress.NONE);

        Tracked tracked = Tracked.of(Files.move(scene.video(), folder.resolve("bare.mp4")), folder.resolve("out"));

        assertThat(names(tracked))
                .hasSize(24)
                .startsWith("A1", "A2")
                .contains("B6")
                .endsWith("D6");
        assertThat(tracked.tracking().arenas().stream()
                        .collect(Collectors.groupingBy(TrackedArena::verdict, Collectors.counting())))
                .isEqualTo(Map.of("reliable", 21L, "empty", 3L));
        assertThat(tracked.codes()).containsExactly("at_rest", "at_rest", "at_rest");
        assertThat(tracked.score(scene.truth()).idf1()).isGreaterThan(0.999);
    }

    @Test
    void fishAreToldApartWithinTheirTanks() throws IOException {
        SceneFiles scene = SceneFiles.render(Scene.of(SceneKind.TANKS, 12, 300, 1), folder, Progress.NONE);

        Tracked tracked = Tracked.of(scene.video(), folder.resolve("out"));

        assertThat(names(tracked)).containsExactly("A1", "A2", "B1", "B2");
        assertThat(tracked.tracking().arenas())
                .allMatch(arena -> arena.identities().count() == 3);
        assertThat(tracked.score(scene.truth()).idf1()).isGreaterThan(0.999);
    }

    @Test
    void aLoneAnimalKeepsItsWellsNumberHoweverFarItDarts() throws IOException {
        Tracked tracked = track(film(ArenasTest::wells, 6, ArenasTest::darting), "--animals", 6);

        assertThat(names(tracked)).containsExactly("A1", "A2", "A3", "B1", "B2", "B3");
        assertFollows(tracked, ArenasTest::darting);
        assertThat(tracked.head().getVerdict()).isEqualTo("reliable");
        assertThat(Files.readAllLines(tracked.folder().resolve("trajectories/details.csv"))
                        .get(5))
                .contains(",B2,,");
        assertThat(Files.readString(tracked.folder().resolve("report.html"))).contains(">B3<");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void tubesWithRoughFloorsAreArenasOnlyIfWallsPartThem(boolean walled) {
        Paths paths = (animal, frame) -> new Point(
                75 + 150 * (animal % 2) + 45 * Math.sin(frame / 9.0 + 2 * animal),
                20 + animal / 2 * 40 + 2 * Math.sin(frame / 5.0));
        DoubleBinaryOperator floor = (x, y) -> 170
                + 35 * Math.sin(x / 4) * Math.sin(y / 3.1)
                - (walled && (Math.abs(y % 40 - 20) > 14 || Math.abs(x - 150) < 6) ? 25 : 0);

        Tracked tracked = track(film(floor, 10, paths), "--animals", 10, "--set", "contrastive_max_batches=60");

        assertThat(names(tracked)).hasSize(walled ? 10 : 1).endsWith(walled ? "E2" : "A1");
        if (walled) {
            assertFollows(tracked, paths);
        }
    }

    @Test
    void animalsThatKeepToTheirCornersShareOneTank() {
        DoubleBinaryOperator tank = (x, y) ->
                Math.abs(x - 150) < 145 && Math.abs(y - 100) < 95 ? 215 - Math.hypot(x - 150, y - 100) / 5 : 110;

        Tracked tracked =
                track(film(tank, 6, ArenasTest::circling), "--animals", 6, "--set", "contrastive_max_batches=60");

        assertThat(names(tracked)).containsExactly("A1");
    }

    @Test
    void aShadowAcrossTheFloorIsNoWall() {
        DoubleBinaryOperator floor =
                (x, y) -> Math.abs(x - 145) > 135 || Math.abs(y - 100) > 85 ? 110 : Math.abs(x - 100) < 3 ? 175 : 205;
        Paths paths = (animal, frame) ->
                new Point(55 + 140 * animal + 25 * Math.cos(frame / 8.0), 100 + 50 * Math.sin(frame / 8.0));

        Tracked tracked = track(film(floor, 2, paths), "--animals", 2, "--set", "contrastive_max_batches=60");

        assertThat(names(tracked)).containsExactly("A1");
    }

    @Test
    void aGivenGridNeedsNoWallsAndAnEmptyArenaSpoilsNoOther() {
        Tracked tracked = track(
                film((x, y) -> 200, 5, ArenasTest::circling),
                "--set",
                "arena_grid={rows=2, columns=3, corners=[[50,50],[250,150]]}",
                "--set",
                "animals_per_arena=1");

        assertThat(tracked.tracking().arenas().subList(0, 5))
                .allMatch(arena -> arena.verdict().equals("reliable"));
        assertThat(tracked.tracking().arenas().get(5).verdict()).isEqualTo("unreliable");
        assertThat(tracked.tracking().appraisal().findings())
                .extracting(finding -> finding.arena() + " " + finding.code())
                .containsExactly("B3 animal_lost");
        assertThat(tracked.tracking().appraisal().concerns())
                .singleElement()
                .matches(concern -> concern.reason().contains("B3"));
    }

    @Test
    void aCutInThePlatesVideoAddsNoDistance() {
        Paths cut = (animal, frame) -> around(animal, frame / 8.0 + animal + (frame < 70 ? 0 : Math.PI));

        Tracked tracked = track(film(ArenasTest::wells, 6, cut), "--animals", 6);

        assertThat(tracked.head().getFragments().getCutsList()).containsExactly(70);
        assertThat(tracked.head().getMeasures().getAnimalsList())
                .allMatch(row -> Math.abs(row.getValues(0) - (FRAMES - 2) * 30 / 8.0) < 10);
    }

    @Test
    void givenNamesStayTextAndWhatIsOutsideIsLeftOut() throws IOException {
        Tracked tracked = track(
                film(ArenasTest::wells, 6, ArenasTest::circling),
                "--set",
                "arenas=[{name='=<i>', shape='Polygon [[0,0],[99,0],[99,99],[0,99]]'}, {name='b,c', shape='Polygon [[100,0],[199,0],[199,99],[100,99]]'}]");

        assertThat(tracked.trajectories().animals()).isEqualTo(2);
        assertFollows(tracked, ArenasTest::circling);
        assertThat(Files.readString(tracked.folder().resolve("trajectories/details.csv")))
                .contains("'=<i>", "\"b,c\"");
        assertThat(Files.readString(tracked.folder().resolve("report.html")))
                .doesNotContain("=<i>")
                .contains("&lt;i&gt;");
    }

    @Test
    void aLoneAnimalIsKeptWhenItsFrontComesOutBeforeItsRearHasGone() {
        Rig rig = new Rig().within(14).above((frame, x, y, grey) -> Math.abs(x - 100) < 3 ? 120 : grey);

        rig.assertFollowed(rig.track(folder), IntStream.range(0, Rig.FRAMES));
    }

    @Test
    void aTrackletEndsWhereItsColumnPassesToAnotherAnimal() {
        Paths paths = (animal, frame) -> animal == 0
                ? circling(frame < 70 ? 0 : 5, frame)
                : new Point(150 + (2 * animal - 3) * (frame - 75) * 1.5, 100 + 3 * animal);

        Tracked tracked = track(film((x, y) -> 200, 3, paths), "--set", "track_wo_identities=true");

        Trajectories found = tracked.trajectories();
        Map<Integer, Point> last = new HashMap<>();
        for (int index = 0; index < found.size(); index++) {
            int at = found.at(index / found.animals(), index % found.animals());
            int tracklet = tracked.tracking().tracklets().of(found.fragment().get(at));
            Point before =
                    last.put(tracklet, new Point(found.x().get(at), found.y().get(at)));
            if (tracklet != Tracklets.NONE && before != null) {
                assertThat(Math.hypot(found.x().get(at) - before.x(), found.y().get(at) - before.y()))
                        .isLessThan(30);
            }
        }
        last.remove(Tracklets.NONE);
        // Two pass through their crossing, one vanishes, and one turns up.
        assertThat(last).hasSize(4);
    }

    private static double wells(double x, double y) {
        return Math.hypot(x % 100 - 50, y % 100 - 50) < 46 ? 205 : 130;
    }

    private static Point circling(int animal, int frame) {
        return around(animal, frame / 8.0 + animal);
    }

    private static Point darting(int animal, int frame) {
        return around(animal, frame / 20.0 + (frame + 2 * animal) / 12 * 2.4);
    }

    private static Point around(int well, double turn) {
        return new Point(50 + 100 * (well % 3) + 30 * Math.cos(turn), 50 + well / 3 * 100 + 30 * Math.sin(turn));
    }

    private Path film(DoubleBinaryOperator floor, int animals, Paths paths) {
        Random noise = new Random(1);
        return Clip.lossless(FRAMES, frame -> {
                    GreyImage image = new GreyImage(WIDTH, HEIGHT);
                    List<Point> places = IntStream.range(0, animals)
                            .mapToObj(animal -> paths.at(animal, frame))
                            .toList();
                    new Box(0, 0, WIDTH, HEIGHT)
                            .mask()
                            .forEachPixel((x, y) -> image.pixels()[y * WIDTH + x] = (byte)
                                    ((places.stream().anyMatch(place -> Rig.inOval(x, y, place, 8, 4))
                                                    ? Rig.BODY
                                                    : floor.applyAsDouble(x, y))
                                            + noise.nextInt(5)));
                    return image;
                })
                .write(folder.resolve("v.mkv"));
    }

    private Tracked track(Path video, Object... options) {
        return Tracked.of(video, folder.resolve("out"), options);
    }

    private static List<String> names(Tracked tracked) {
        return tracked.tracking().arenas().stream()
                .map(arena -> arena.arena().name())
                .toList();
    }

    private static void assertFollows(Tracked tracked, Paths paths) {
        Trajectories found = tracked.trajectories();
        for (int at = 0; at < found.x().size(); at++) {
            Point truth = paths.at(found.animalOf(at), found.frameOf(at));
            assertThat(Math.hypot(found.x().get(at) - truth.x(), found.y().get(at) - truth.y()))
                    .as("position %d", at)
                    .isLessThan(2);
        }
    }
}
