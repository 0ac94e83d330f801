package org.shoal.postprocess.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shoal.postprocess.verdict.SyntheticResult.FRAMES;
import static org.shoal.postprocess.verdict.SyntheticResult.STEP;
import static org.shoal.postprocess.verdict.SyntheticResult.body;
import static org.shoal.postprocess.verdict.SyntheticResult.shaped;
import static org.shoal.postprocess.verdict.SyntheticResult.walker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.shoal.model.FrameRange;
import org.shoal.model.conditions.Condition;
import org.shoal.model.evidence.RegionProperties;
import org.shoal.model.region.Box;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Verdict;
import org.shoal.postprocess.quality.Evidence;

/** Each row spoils a sound result of two animals in one way, and lists all the findings that must follow. */
class QualityAssessmentTest {
    private static final Condition HAND = Condition.STEADY.withIntrusion(new Box(0, 0, 200, 200));

    private static Arguments row(String name, UnaryOperator<SyntheticResult> change, String... findings) {
        return Arguments.of(Named.of(name, change), List.of(findings));
    }

    private static RegionProperties object() {
        return shaped(body(100, 100, 0), 900, 34, 26, 60, 0.9);
    }

    private static RegionProperties follower(int frame) {
        return walker(frame + 75, 0);
    }

    static Stream<Arguments> positions() {
        IntFunction<RegionProperties> ghost = frame -> shaped(walker(frame, 0), 300, 40, 9, 3, 0.1);
        IntFunction<RegionProperties> pulled = frame ->
                new RegionProperties(walker(frame, 0).x(), walker(frame, 0).y(), 300, 40, 9, 120, 0.9, 0.6, 1);
        IntFunction<RegionProperties> swollen = frame -> shaped(walker(frame, 0), 900, 60, 14, 120, 0.9);
        return Stream.of(
                row("sound", result -> result),
                row("on no blob for a second", result -> result.unseen(0, 300, 330)),
                row("on no blob for 12 %", result -> result.unseen(0, 300, 480), "track_on_nothing check"),
                row("on the floor that was left", result -> result.on(0, 0, 600, ghost), "track_on_nothing unreliable"),
                row(
                        "on a cable",
                        result -> result.on(0, 0, FRAMES, frame -> shaped(walker(frame, 0), 800, 250, 3, 120, 1)),
                        "track_on_nothing unreliable"),
                row("off centre for a second", result -> result.on(0, 0, 30, pulled)),
                row("off centre throughout", result -> result.on(0, 0, FRAMES, pulled), "off_centre unreliable"),
                row("swollen for a tenth", result -> result.on(0, 0, 150, swollen)),
                row("swollen for 45 %", result -> result.on(0, 0, 675, swollen), "unsteady_size check"));
    }

    static Stream<Arguments> stillness() {
        Doubt jump = new Doubt(749, 751, List.of(0), Evidence.JUMPS, 4);
        return Stream.of(
                row(
                        "a look-alike rests",
                        result -> result.on(0, 0, FRAMES, frame -> body(100, 100, 0)),
                        "at_rest reliable"),
                row("an object", result -> result.on(0, 0, FRAMES, frame -> object()), "still_track check"),
                row(
                        "an object that is marked as an animal",
                        result -> result.on(0, 0, FRAMES, frame -> object()).given("animal_points = [[0, 100, 100]]"),
                        "at_rest reliable"),
                row(
                        "an unlike animal that walks and then sleeps",
                        result -> result.on(0, 0, FRAMES, frame -> object())
                                .on(0, 0, 200, frame -> shaped(walker(frame, 0), 900, 34, 26, 60, 0.9))),
                row(
                        "a look-alike that is only ever elsewhere after a jump",
                        result -> result.on(0, 0, FRAMES, frame -> body(frame < 750 ? 50 : 150, 100, 0))
                                .estimated(1, jump),
                        "still_track check"),
                row(
                        "an object that changes whole while the rig shakes",
                        result -> result.on(0, 0, FRAMES, frame -> object())
                                .on(0, 1200, 1400, frame -> shaken(object(), frame)),
                        "still_track check"),
                row(
                        "furniture that an animal stirs does not vouch for its like",
                        result -> result.on(0, 0, FRAMES, frame -> body(100, 100, 0.2))
                                .on(1, 0, FRAMES, frame -> body(300, 100, 0)),
                        "still_track check"));
    }

    private static RegionProperties shaken(RegionProperties still, int frame) {
        RegionProperties moved = body(still.x() + frame % 3 - 1, still.y(), 0.9);
        return shaped(moved, still.area(), still.length(), still.thickness(), still.contrast(), still.tightness());
    }

    static Stream<Arguments> motion() {
        return Stream.of(
                row(
                        "one more animal",
                        result -> result.moving(0, FRAMES, QualityAssessmentTest::follower),
                        "count_too_low unreliable"),
                row(
                        "one more blob",
                        result -> result.stray(QualityAssessmentTest::follower),
                        "count_too_low unreliable"),
                row(
                        "a toy that is marked as no animal",
                        result -> result.moving(0, FRAMES, QualityAssessmentTest::follower)
                                .given("background_points = [[0, 41, 108]]")),
                row("a still blob", result -> result.stray(frame -> body(200, 100, 0))),
                row(
                        "a shadow",
                        result -> result.moving(0, FRAMES, frame -> shaped(follower(frame), 300, 40, 9, 60, 0.9))),
                row(
                        "a cable",
                        result -> result.moving(0, FRAMES, frame -> shaped(follower(frame), 700, 200, 3, 150, 0.9))),
                row("a lamp that blinks seldom", result -> result.moving(0, 300, frame -> body(200, 10, 1))),
                row("a clock", result -> result.moving(0, FRAMES, frame -> body(200, 10, 1)), "other_motion reliable"),
                row(
                        "an animal beyond a wall",
                        result -> result.moving(0, FRAMES, frame -> walker(frame, 3)),
                        "animal_outside check"),
                row(
                        "an animal beside a track on an object",
                        result ->
                                result.on(0, 0, FRAMES, frame -> object()).moving(0, FRAMES, frame -> walker(frame, 0)),
                        "untracked_animal unreliable",
                        "still_track check"),
                row(
                        "a body far larger than the tracked specks",
                        result -> result.moving(0, FRAMES, frame -> shaped(follower(frame), 5000, 150, 40, 120, 0.9)),
                        "unexplained_motion unreliable"));
    }

    static Stream<Arguments> absences() {
        return Stream.of(
                row("vanishes for a second", result -> result.missing(0, 300, 330)),
                row("vanishes whole for five seconds", result -> result.missing(0, 300, 450), "animal_lost check"),
                row("vanishes whole for good", result -> result.missing(0, 1000, FRAMES), "animal_lost unreliable"),
                row("goes under a lid", result -> result.hidden(0, 300, 900), "out_of_sight reliable"),
                row("is nearly always under it", result -> result.hidden(0, 100, 1400), "hardly_seen check"),
                row(
                        "fades, but goes on moving",
                        result -> result.hidden(0, 300, 900)
                                .moving(300, 900, frame -> shaped(walker(frame, 0), 300, 40, 9, 20, 0.9)),
                        "animal_lost unreliable"),
                row(
                        "fades where it comes to rest",
                        result -> result.hidden(0, 300, 900).moving(300, 325, frame -> walker(300, 0)),
                        "animal_lost unreliable"),
                row("comes late", result -> result.missing(0, 0, 500), "put_in reliable"),
                row(
                        "sat unseen until it left",
                        result -> result.missing(0, 0, 500).moving(500, 525, frame -> walker(490, 0)),
                        "animal_lost unreliable"),
                row(
                        "goes with a hand",
                        result -> result.missing(0, 1000, FRAMES).during(990, 1020, HAND),
                        "intrusion reliable",
                        "taken_out reliable"),
                row(
                        "is held by a hand",
                        result -> result.missing(0, 300, 450).during(290, 460, HAND),
                        "handled check",
                        "intrusion reliable"),
                row("was never there", result -> result.missing(1, 0, FRAMES), "count_too_high unreliable"),
                row(
                        "is never found, but moves",
                        result -> result.missing(1, 0, FRAMES).moving(0, FRAMES, frame -> walker(frame, 1)),
                        "animal_lost unreliable"));
    }

    static Stream<Arguments> others() {
        Doubt swap = new Doubt(600, 640, List.of(0, 1), "may be swapped", 150);
        return Stream.of(
                row("sure identities", result -> result.estimated(0.99, swap)),
                row("unsure identities", result -> result.estimated(0.95, swap), "unsure_identities check"),
                row("lost identities", result -> result.estimated(0.8, swap), "unsure_identities unreliable"),
                row("a black frame", result -> result.during(600, 602, Condition.SET_ASIDE), "arena_away reliable"),
                row("a lid for a tenth", result -> result.during(600, 750, Condition.SET_ASIDE), "arena_away check"),
                row(
                        "a lid for a third",
                        result -> result.during(600, 1100, Condition.SET_ASIDE),
                        "arena_away unreliable"),
                row("an arm that stays", result -> result.during(0, 700, HAND), "intrusion check"),
                row("an earlier release", SyntheticResult::withoutEvidence, "not_checked check"),
                row(
                        "no identities",
                        result -> result.given("track_wo_identities = true").missing(0, 0, 900),
                        "no_identities check"));
    }

    @ParameterizedTest
    @MethodSource({"positions", "stillness", "motion", "absences", "others"})
    void eachFaultHasItsFinding(UnaryOperator<SyntheticResult> change, List<String> expected) {
        assertThat(change.apply(new SyntheticResult(1, 2)).judged().appraisal().findings())
                .map(finding -> finding.code() + " " + finding.verdict().word())
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void aFindingSaysWhoWhenAndWhereAndLowersTheEstimate() {
        Tracking judged = new SyntheticResult(1, 2).unseen(1, 300, 600).judged();

        assertThat(judged.appraisal().findings()).singleElement().satisfies(finding -> {
            assertThat(finding.identities()).containsExactly(1);
            assertThat(finding.frames()).containsExactly(new FrameRange(300, 591));
            assertThat(finding.place().orElseThrow().x())
                    .isCloseTo(walker(450, 1).x(), within(0.01));
            assertThat(List.of(finding.faults(), finding.trials())).containsExactly(30, 300);
            assertThat(finding.reason()).contains("10 %", "animal 2", "frames 300-590");
        });
        assertThat(judged.estimatedAccuracy().orElseThrow()).isCloseTo(0.9, within(1e-6));
    }

    @Test
    void oneBadAnimalOfFiftyNeedsALookAndSpoilsNoOther() {
        assertThat(new SyntheticResult(1, 50)
                        .unseen(7, 0, 600)
                        .judged()
                        .appraisal()
                        .findings())
                .singleElement()
                .satisfies(finding -> {
                    assertThat(finding.verdict()).isEqualTo(Verdict.CHECK);
                    assertThat(finding.identities()).containsExactly(7);
                });
    }

    @Test
    void anObjectThatTakesAWellsTrackForATenthOfTheTimeDoesNotVouchForItself() {
        SyntheticResult wells = new SyntheticResult(4, 1)
                .on(0, 600, 750, frame -> shaped(body(100, 100, frame < 640 ? 1 : 0), 400, 27, 14, 140, 0.9));

        assertThat(wells.judged().appraisal().findings())
                .map(finding -> finding.arena() + " " + finding.code())
                .containsExactly("well 0 still_track");
    }

    /** Every well has a fault in one sample of a hundred, by chance, and one is wrong in one of ten besides. */
    @Test
    void ofTwentyPlatesAtMostOneHasAFalseAlarmAndNineteenNameTheirBadWell() {
        int alarms = 0;
        int named = 0;
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            SyntheticResult plate = new SyntheticResult(96, 1);
            int bad = random.nextInt(96);
            for (int frame = 0; frame < FRAMES; frame += STEP) {
                for (int well = 0; well < 96; well++) {
                    if (random.nextDouble() < 0.01 || (well == bad && frame % (10 * STEP) == 0)) {
                        plate.unseen(well, frame, frame + 1);
                    }
                }
            }
            List<String> doubted = plate.judged().appraisal().findings().stream()
                    .map(Finding::arena)
                    .toList();
            named += doubted.contains("well " + bad) ? 1 : 0;
            alarms += doubted.stream().anyMatch(name -> !name.equals("well " + bad)) ? 1 : 0;
        }

        assertThat(alarms).isLessThanOrEqualTo(1);
        assertThat(named).isGreaterThanOrEqualTo(19);
    }

    @Test
    void theManualExplainsEveryCode() throws IOException {
        String manual = Files.readString(Path.of("../docs/verdict.md"));

        assertThat(FindingCode.values()).allMatch(code -> manual.contains("| `" + code.word() + "` |"));
    }
}
