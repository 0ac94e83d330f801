package org.shoal.cli.mishap;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.cli.Tracked;
import org.shoal.model.region.Region.Point;

/** Results that are wrong although no identity is swapped. */
class VerdictTest {
    @TempDir
    Path folder;

    @Test
    void aTrackOnFurnitureIsUnreliableWhereverTheVerdictStands() {
        Rig rig = new Rig().floor((frame, x, y, grey) -> Rig.inOval(x, y, new Point(16, 16), 12, 9) ? 250 : grey);

        Tracked tracked = given(rig, "use_bkg=false", "intensity_ths=230,255");

        assertThat(tracked.head().getFractionFound()).isEqualTo(1);
        assertThat(tracked.head().getEstimatedAccuracy()).isLessThan(0.1);
        assertUnreliable(tracked, "still_track");
        assertThat(tracked.run().out()).containsPattern("Verdict +unreliable").contains("x = 16, y = 16", "roi_list");
        assertThat(tracked.folder().resolve("session.json"))
                .content()
                .contains("\"verdict\": \"unreliable\"", "\"verdict_reasons\"", "\"verdict_advice\"", "\"notices\"")
                .contains("\"findings\"", "\"code\": \"still_track\"", "\"faults\"", "\"trials\"", "\"place\"");
        assertThat(tracked.folder().resolve("report.html"))
                .content()
                .contains("class=\"verdict unreliable\"", "finding still_track\" src=\"data:image/jpeg");
    }

    @Test
    void anAnimalThatTheThresholdsMissInTheShadeIsNotBlamedOnTheCount() {
        Tracked tracked = given(
                new Rig().above((frame, x, y, grey) -> x > 100 ? grey / 4 : grey),
                "use_bkg=true",
                "intensity_ths=60,255");

        assertUnreliable(tracked, "animal_lost");
        assertThat(tracked.codes()).noneMatch(code -> code.startsWith("count"));
    }

    @Test
    void aCentreThatAShadowPullsIsNoticed() {
        Rig rig = new Rig();
        rig.floor((frame, x, y, grey) -> Rig.inOval(x - 20, y, rig.mouse(frame), 14, 9) ? 0.8 * grey : grey);

        assertUnreliable(given(rig, "use_bkg=true", "intensity_ths=15,255"), "off_centre");
    }

    @Test
    void anAnimalThatIsFaintOnAFloorNearItsOwnShadeIsLostNotHidden() {
        Rig rig = new Rig().floor((frame, x, y, grey) -> x > 125 ? Rig.BODY + 20 : grey);

        assertUnreliable(given(rig, "use_bkg=true", "intensity_ths=60,255"), "animal_lost");
    }

    @Test
    void aVideoWithAPatchOfLightAndNoAnimalIsUnreliable() {
        Rig rig = new Rig()
                .present(frame -> false)
                .floor((frame, x, y, grey) ->
                        Rig.inOval(x, y, new Point(90, 70), 14, 10) ? grey + 30 * (1 + Math.sin(frame / 5.0)) : grey);

        assertThat(rig.track(folder).head().getVerdict()).isEqualTo("unreliable");
    }

    @Test
    void aSecondAnimalThatTheCountLeavesOutIsCounted() {
        Rig rig = new Rig();
        rig.floor((frame, x, y, grey) -> Rig.inOval(x, y, rig.mouse(frame + 55), 13, 8) ? Rig.BODY : grey);

        assertUnreliable(rig.track(folder), "count_too_low");
    }

    @Test
    void withoutIdentitiesAnimalsThatTouchAreFoundAndNothingIsBlamedOnTheThresholds() {
        Rig rig = new Rig();
        rig.floor((frame, x, y, grey) ->
                Rig.inOval(x, y - (frame < 60 ? 13 : 28), rig.mouse(frame), 13, 8) ? Rig.BODY : grey);

        Tracked tracked = Tracked.of(
                rig.film(folder), folder.resolve("out"), "--animals", 2, "--set", "track_wo_identities=true");

        assertThat(tracked.head().getFractionFound()).isEqualTo(1);
        assertThat(tracked.codes()).containsExactly("no_identities");
    }

    private Tracked given(Rig rig, String... settings) {
        return rig.track(
                folder,
                Stream.concat(Stream.of("area_ths=60,1500"), Stream.of(settings))
                        .flatMap(setting -> Stream.of("--set", setting))
                        .toArray());
    }

    private static void assertUnreliable(Tracked tracked, String code) {
        assertThat(tracked.codes()).contains(code);
        assertThat(tracked.head().getVerdict()).isEqualTo("unreliable");
        assertThat(tracked.head().getEstimatedAccuracy()).isLessThan(0.9);
    }
}
