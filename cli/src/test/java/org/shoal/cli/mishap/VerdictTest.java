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
        assertThat(tracked.run().out())
                .containsPattern("Verdict +unreliable")
                .contains("never leaves its spot, at x = 16, y = 16", "roi_list");
        assertThat(tracked.folder().resolve("session.json"))
                .content()
                .contains("\"verdict\": \"unreliable\"", "\"verdict_reasons\"", "\"verdict_advice\"", "\"notices\"");
        assertThat(tracked.folder().resolve("report.html"))
                .content()
                .contains("class=\"verdict unreliable\"", "never leaves its spot");
    }

    @Test
    void anAnimalThatTheThresholdsMissInTheShadeIsNotBlamedOnTheCount() {
        Tracked tracked = given(
                new Rig().above((frame, x, y, grey) -> x > 100 ? grey / 4 : grey),
                "use_bkg=true",
                "intensity_ths=60,255");

        assertUnreliable(tracked, "animals in view have no track");
        assertThat(tracked.run().out()).contains("positions are missing").doesNotContain("number_of_animals");
    }

    @Test
    void aCentreThatAShadowPullsIsNoticed() {
        Rig rig = new Rig();
        rig.floor((frame, x, y, grey) -> Rig.inOval(x - 20, y, rig.mouse(frame), 14, 9) ? 0.8 * grey : grey);

        assertUnreliable(given(rig, "use_bkg=true", "intensity_ths=15,255"), "off the body's centre");
    }

    @Test
    void anAnimalThatVanishesOnAFloorOfItsOwnShadeIsLostNotHidden() {
        Tracked tracked = new Rig()
                .floor((frame, x, y, grey) -> x > 125 ? Rig.BODY : grey)
                .track(folder);

        assertUnreliable(tracked, "nothing shows that the animals hid");
    }

    @Test
    void aVideoWithAPatchOfLightAndNoAnimalIsUnreliable() {
        Rig rig = new Rig()
                .present(frame -> false)
                .floor((frame, x, y, grey) ->
                        Rig.inOval(x, y, new Point(90, 70), 14, 10) ? grey + 30 * (1 + Math.sin(frame / 5.0)) : grey);

        assertUnreliable(rig.track(folder), "patch of light");
    }

    @Test
    void aSecondAnimalThatTheCountLeavesOutIsCounted() {
        Rig rig = new Rig();
        rig.floor((frame, x, y, grey) -> Rig.inOval(x, y, rig.mouse(frame + 55), 13, 8) ? Rig.BODY : grey);

        assertUnreliable(rig.track(folder), "number_of_animals is 1, but most frames show 2");
    }

    @Test
    void withoutIdentitiesEmptyCrossingsAreNotBlamedOnTheThresholds() {
        Rig rig = new Rig();
        rig.floor((frame, x, y, grey) ->
                Rig.inOval(x, y - (frame < 60 ? 13 : 28), rig.mouse(frame), 13, 8) ? Rig.BODY : grey);

        Tracked tracked = Tracked.of(
                rig.film(folder), folder.resolve("out"), "--animals", 2, "--set", "track_wo_identities=true");

        assertThat(tracked.head().getFractionFound()).isLessThan(0.8);
        assertThat(tracked.head().getWarningsList()).singleElement().asString().contains("without identities");
    }

    private Tracked given(Rig rig, String... settings) {
        return rig.track(
                folder,
                Stream.concat(Stream.of("area_ths=60,1500"), Stream.of(settings))
                        .flatMap(setting -> Stream.of("--set", setting))
                        .toArray());
    }

    private static void assertUnreliable(Tracked tracked, String reason) {
        assertThat(tracked.head().getWarningsList()).anyMatch(warning -> warning.contains(reason));
        assertThat(tracked.head().getVerdict()).isEqualTo("unreliable");
        assertThat(tracked.head().getEstimatedAccuracy()).isLessThan(0.9);
    }
}
