package org.shoal.cli.mishap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shoal.cli.mishap.Rig.FRAMES;

import java.awt.geom.Line2D;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.cli.Tracked;
import org.shoal.model.FrameRange;
import org.shoal.model.region.Region.Point;

/** What happens in experiments, tracked from the count alone. */
class MishapsTest {
    @TempDir
    Path folder;

    @Test
    void aCleanVideoIsReliableAndHasNoWarning() {
        Tracked tracked = followed(new Rig());

        assertThat(tracked.run().out())
                .containsPattern("Verdict +reliable")
                .contains("Notice: Estimated from")
                .doesNotContain("Warning");
        assertThat(tracked.head().getNoticesList()).hasSize(1);
    }

    @Test
    void aKnockIsNamedAndRegionsFollowTheArena() {
        Rig rig = new Rig().shifted(frame -> frame < 120 ? new Point(0, 0) : new Point(14, -9));

        // The region fits the mouse's range so closely that it would cut the mouse if it stayed behind.
        Tracked tracked = followed(rig, "--set", "roi_list=+ Polygon [[33,38],[167,38],[167,162],[33,162]]");

        assertThat(tracked.head().getNoticesList())
                .anyMatch(notice -> notice.contains("shifts at frame 120, by x = 14, y = -9"));
        assertThat(tracked.folder().resolve("session.json"))
                .content()
                .containsPattern("\"view_shifts\": \\[\\s*\\[\\s*120,");
    }

    @Test
    void aTremblingCameraIsFollowed() {
        Tracked tracked = followed(new Rig()
                .shifted(frame -> new Point(2.5 * Math.sin(frame / 1.7), 2.5 * Math.sin(frame / 2.9))));

        assertThat(tracked.head().getNoticesList()).anyMatch(notice -> notice.contains("camera trembles"));
    }

    @Test
    void theSavedSettingsRepeatTheResultWhenTheLightGoesOff() {
        Rig rig = new Rig().above((frame, x, y, grey) -> frame < 130 ? grey : grey * (0.2 + x / 800));

        Tracked first = followed(rig);
        Tracked second = Tracked.of(
                folder.resolve("v.mkv"),
                folder.resolve("again"),
                "--settings",
                first.folder().resolve("settings_used.toml"));

        assertThat(first.head().getNoticesList()).anyMatch(notice -> notice.contains("light changes at frame 130"));
        assertThat(second.trajectories().x().toArray())
                .isEqualTo(first.trajectories().x().toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"thresholds", "learned"})
    void aSleeperIsKeptThroughHazeAndDriftWhileAStainBecomesBackground(String segmentation) {
        Rig rig = new Rig()
                .timed(frame -> frame < 110 ? frame : Math.max(110, frame - 75))
                .shifted(frame -> new Point(frame / 40.0, 0))
                .floor((frame, x, y, grey) -> frame >= 120 && Rig.inOval(x, y, new Point(100, 32), 8, 7) ? 70 : grey)
                .above((frame, x, y, grey) -> grey + (170 - grey) * x / 600 * frame / FRAMES);

        Tracked tracked = rig.track(folder, "--set", "frames_per_second=0.1", "--set", "segmentation=" + segmentation);

        rig.assertFollowed(tracked, IntStream.range(0, FRAMES));
        assertThat(tracked.head().getRecording().getCrowdedFramesList()).allMatch(frame -> frame < 130);
    }

    @Test
    void anAnimalIsFoundInTheShade() {
        assertThat(settings(followed(new Rig().above((frame, x, y, grey) -> x > 100 ? grey / 4 : grey))))
                .contains("relative_threshold");
    }

    @Test
    void aPatternOfLightThatStaysGetsABackgroundOfItsOwn() {
        Tracked tracked = followed(new Rig()
                .above((frame, x, y, grey) -> frame >= 125 && (int) (x / 40) % 2 == 0 ? grey / 2 : grey));

        assertThat(tracked.head().getNoticesList())
                .anyMatch(notice -> notice.contains("looks different from frame 125 on"));
    }

    @Test
    void aPassingShadowIsLifted() {
        // A shadow too slight to be lifted still adds a little to the mouse's blob.
        Tracked tracked = followed(new Rig()
                .within(5)
                .above((frame, x, y, grey) -> grey * (1 - 0.45 * Math.exp(-Math.pow((x - 9 * (frame - 90)) / 36, 2)))));

        assertThat(tracked.head().getNoticesList()).anyMatch(notice -> notice.contains("shadow or a glow"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.5})
    void aCableDoesNotPullTheCentre(double scale) {
        Rig rig = new Rig();
        rig.above((frame, x, y, grey) ->
                Line2D.ptSegDist(100, 20, rig.mouse(frame).x(), rig.mouse(frame).y(), x, y) < 1.3 ? 40 : grey);

        assertThat(settings(followed(rig, "--set", "frame_scale=" + scale))).contains("trim_width");
    }

    @Test
    void aBlinkingLampBesideTheArenaIsLeftOut() {
        Rig rig = new Rig()
                .floor((frame, x, y, grey) -> frame % 7 < 3 && Rig.inOval(x, y, new Point(14, 12), 11, 9) ? 20 : grey);

        Tracked tracked = followed(rig);

        assertThat(settings(tracked)).contains("restless_places");
        assertThat(tracked.head().getRecording().getCrowdedFramesList()).isEmpty();
    }

    @Test
    void aReflectionIsNoBlob() {
        Rig rig = new Rig();
        rig.floor((frame, x, y, grey) -> Rig.inOval(x, y - 24, rig.mouse(frame), 13, 8) ? 0.45 * grey : grey);

        assertThat(followed(rig).head().getRecording().getCrowdedFramesList()).isEmpty();
    }

    @Test
    void glintsThatAreBolderThanTheAnimalAndShowAllOverAreNotFollowed() {
        Random random = new Random(4);
        List<Point> glints = IntStream.range(0, FRAMES)
                .mapToObj(frame -> new Point(random.nextInt(30, 170), random.nextInt(30, 170)))
                .toList();
        Rig rig = new Rig().floor((frame, x, y, grey) -> Rig.inOval(x, y, glints.get(frame), 13, 11) ? 255 : grey / 2);

        assertThat(settings(followed(rig))).contains("darker");
    }

    @Test
    void anAnimalThatDartsFurtherThanItsLengthIsKept() {
        followed(new Rig().timed(frame -> frame + 19 * (frame / 6)));
    }

    @Test
    void anAnimalThatFallsAsleepIsKept() {
        followed(new Rig().timed(frame -> Math.min(frame, 40)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aHandThatPutsInOrTakesOutIsNotFollowed(boolean putsIn) {
        Rig rig = new Rig().present(frame -> frame >= 100 == putsIn);
        Point at = rig.mouse(100);
        rig.above((frame, x, y, grey) ->
                Math.abs(x - at.x()) < 24 && y > at.y() - 25 + 12 * Math.max(0, Math.abs(frame - 100) - 3) ? 80 : grey);

        Tracked tracked = rig.track(folder);

        rig.assertFollowed(
                tracked,
                IntStream.range(0, FRAMES).filter(frame -> frame >= 100 != putsIn || Math.abs(frame - 100) > 15));
        assertThat(tracked.head().getWarningsList()).isEmpty();
        assertThat(tracked.codes()).containsExactly("intrusion", putsIn ? "put_in" : "taken_out");
    }

    @ParameterizedTest
    @CsvSource({"4, reliable", "40, check"})
    void framesWithoutTheArenaAreNamedAndEmpty(int length, String verdict) {
        IntPredicate away = frame -> frame >= 80 && frame < 80 + length;
        Rig rig = new Rig()
                .present(away.negate())
                .above((frame, x, y, grey) -> away.test(frame) ? 110 + 70 * Math.sin(x / 9) * Math.cos(y / 13) : grey);

        Tracked tracked = rig.track(folder);

        rig.assertFollowed(tracked, IntStream.range(0, FRAMES));
        assertThat(tracked.head().getVerdict()).isEqualTo(verdict);
        assertThat(tracked.tracking().appraisal().findings()).singleElement().satisfies(finding -> {
            assertThat(finding.code()).isEqualTo("arena_away");
            assertThat(finding.frames()).containsExactly(new FrameRange(80, 80 + length));
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {150, Rig.BODY})
    void anAnimalUnderALidOfAnyShadeIsExplained(double lid) {
        Rig rig = new Rig().above((frame, x, y, grey) -> x > 128 ? lid : grey);

        Tracked tracked = rig.track(folder);

        assertThat(tracked.head().getFractionFound()).isLessThan(0.85);
        assertThat(tracked.head().getVerdict()).isEqualTo("reliable");
        assertThat(tracked.codes()).containsExactly("out_of_sight");
    }

    @Test
    void anArenaThatIsEmptyAtFirstGetsANotice() {
        Tracked tracked = followed(new Rig().present(frame -> frame >= 70));

        assertThat(tracked.codes()).containsExactly("put_in");
    }

    private Tracked followed(Rig rig, Object... options) {
        Tracked tracked = rig.track(folder, options);
        rig.assertFollowed(tracked, IntStream.range(0, FRAMES));
        assertThat(tracked.head().getWarningsList()).isEmpty();
        assertThat(tracked.head().getVerdict()).isEqualTo("reliable");
        return tracked;
    }

    private static String settings(Tracked tracked) {
        return tracked.head().getRequest().getSettingsToml();
    }
}
