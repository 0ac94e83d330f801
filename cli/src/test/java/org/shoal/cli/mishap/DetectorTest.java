package org.shoal.cli.mishap;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.cli.Run;
import org.shoal.cli.Tracked;
import org.shoal.model.region.Region.Point;
import org.shoal.platform.stored.StoredResults;

/** Animals that no threshold finds, and a user's word on what is one. */
class DetectorTest {
    private static final Point CORNER = new Point(100, 24);

    @TempDir
    Path folder;

    @Test
    void anAnimalThatNeverMovesIsKnownByItsLooksAndTheDetectorServesAgain() {
        Rig rig =
                withDarkWall(new Rig()).above((frame, x, y, grey) -> Rig.inOval(x, y, CORNER, 13, 8) ? Rig.BODY : grey);
        Path video = rig.film(folder);

        Tracked first = Tracked.of(video, folder.resolve("first"), "--animals", 2);
        Tracked again = Tracked.of(
                video, folder.resolve("again"), "--settings", first.folder().resolve("settings_used.toml"));
        Tracked next = Tracked.of(
                video, folder.resolve("next"), "--animals", 2, "--set", "knowledge_transfer_folder=" + first.folder());

        assertThat(first.head().getRequest().getSettingsToml()).contains("segmentation = \"learned\" # estimated");
        assertThat(again.trajectories().x().toArray())
                .isEqualTo(first.trajectories().x().toArray());
        for (Tracked tracked : List.of(first, next)) {
            Rig.assertOneFollows(tracked, rig::mouse, 3);
            Rig.assertOneFollows(tracked, frame -> CORNER, 3);
            assertThat(tracked.head().getVerdict()).isEqualTo("reliable");
            assertThat(tracked.codes()).containsExactly("at_rest");
        }
        assertThat(next.head().getNoticesList()).contains("The detector is that of knowledge_transfer_folder.");
        assertThat(next.folder().resolve(StoredResults.DETECTOR))
                .hasSameBinaryContentAs(first.folder().resolve(StoredResults.DETECTOR));
    }

    @Test
    void aPointShowsAnAnimalThatNeitherMovesNorLooksLikeTheOthers() {
        Rig rig = withDarkWall(new Rig()).above((frame, x, y, grey) -> Rig.inOval(x, y, CORNER, 9, 7) ? 250 : grey);

        Tracked tracked = Tracked.of(
                rig.film(folder), folder.resolve("out"), "--animals", 2, "--set", "animal_points=[[7, 101, 23]]");

        Rig.assertOneFollows(tracked, rig::mouse, 3);
        Rig.assertOneFollows(tracked, frame -> CORNER, 3);
        assertThat(tracked.codes()).containsExactly("at_rest");
        assertThat(tracked.head().getVerdict()).isEqualTo("reliable");
    }

    @Test
    void aPointRulesOutAToyThatTravels() {
        Rig rig = new Rig();
        rig.floor((frame, x, y, grey) ->
                        Rig.inOval(x, y, new Point(20 + Math.abs(frame * 3 % 320 - 160), 18), 18, 15) ? 0 : grey)
                .above((frame, x, y, grey) -> Rig.inOval(x, y, rig.mouse(frame), 13, 8) ? 215 : grey);

        Tracked wrong = Tracked.of(rig.film(folder), folder.resolve("wrong"), "--animals", 1);
        Tracked mended = rig.track(folder, "--set", "background_points=[[0, 180, 18]]");

        assertThat(wrong.trajectories().y().get(50)).isBetween(15f, 21f);
        rig.assertFollowed(mended, IntStream.range(0, Rig.FRAMES));
        assertThat(mended.head().getVerdict()).isEqualTo("reliable");
    }

    @Test
    void aPointDropsDebrisUnderGivenThresholdsAndWithNoCount() {
        Rig rig = new Rig().floor((frame, x, y, grey) -> Rig.inOval(x, y, CORNER, 13, 8) ? Rig.BODY : grey);

        Tracked tracked = Tracked.of(
                rig.film(folder),
                folder.resolve("out"),
                "--set",
                "intensity_ths=0,60",
                "--set",
                "background_points=[[7, 101, 23]]");

        assertThat(tracked.trajectories().animals()).isEqualTo(1);
        rig.assertFollowed(tracked, IntStream.range(0, Rig.FRAMES));
    }

    @Test
    void givenThresholdsStayThresholdsAndNameThePointThatTheyMiss() {
        Tracked tracked = new Rig()
                .track(folder, "--set", "intensity_ths=0,60", "--set", "animal_points=[[0, 100, 140], [0, 60, 60]]");

        assertThat(tracked.folder().resolve(StoredResults.DETECTOR)).doesNotExist();
        assertThat(tracked.head().getNoticesList())
                .filteredOn(notice -> notice.contains("has no effect"))
                .singleElement()
                .asString()
                .contains("[0, 60, 60]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "animal_points=[[200, 5, 5]]|[200, 5, 5] in animal_points lies outside",
                "background_points=[[0, 5, 200]]|[0, 5, 200] in background_points lies outside",
                "animal_points=[[0, 5]]|animal_points must be a list of [frame, x, y]",
                "animal_points=[[0, -1, 5]]|animal_points must be a list of [frame, x, y]",
                "segmentation=magic|\"auto\", \"thresholds\", \"learned\""
            })
    void badPointsAreRefused(String setting, String message) {
        assertThat(Run.of("track", new Rig().film(folder), "--animals", 1, "--set", setting)
                        .refusal())
                .contains(message);
    }

    @Test
    void anAnimalInAVideoInWhichNothingMovesIsFoundButNotTrusted() {
        Rig rig = new Rig().timed(frame -> 0);

        Tracked tracked = rig.track(folder);

        Rig.assertOneFollows(tracked, rig::mouse, 3);
        assertThat(tracked.head().getVerdict()).isEqualTo("check");
        assertThat(tracked.codes()).containsExactly("still_track");
    }

    @Test
    void aVideoOfABareFloorAsksForAPoint() {
        Path video = new Rig().above((frame, x, y, grey) -> 180).film(folder);

        assertThat(Run.of("track", video, "--animals", 1, "--set", "segmentation=learned")
                        .refusal())
                .contains("nothing to learn", "animal_points");
    }

    /** As dark as the mouse, so that no threshold on the grey itself parts the two. */
    private static Rig withDarkWall(Rig rig) {
        return rig.floor((frame, x, y, grey) -> y > 170 && (int) (x / 25) % 2 == 0 ? 25 : grey);
    }
}
