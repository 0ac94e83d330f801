package org.shoal.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.shoal.measures.SyntheticTrial.EVEN;
import static org.shoal.measures.SyntheticTrial.MISSING;
import static org.shoal.measures.SyntheticTrial.bins;
import static org.shoal.measures.SyntheticTrial.divided;
import static org.shoal.measures.SyntheticTrial.measure;
import static org.shoal.measures.SyntheticTrial.notes;
import static org.shoal.measures.SyntheticTrial.of;
import static org.shoal.measures.SyntheticTrial.route;
import static org.shoal.measures.SyntheticTrial.settings;
import static org.shoal.measures.SyntheticTrial.times;
import static org.shoal.measures.SyntheticTrial.trial;
import static org.shoal.measures.SyntheticTrial.withBody;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.shoal.measures.SyntheticTrial.Way;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameRange;
import org.shoal.model.correction.Exclusion;
import org.shoal.model.correction.SignOff;
import org.shoal.model.region.Box;
import org.shoal.model.region.Region.Point;
import org.shoal.settings.MeasureSettings;

class AssaysTest {
    private static final String HALVES = """
            zones = [{name = 'light', shape = 'Polygon [[0, 0], [200, 0], [200, 200], [0, 200]]'},
              {name = 'dark', shape = 'Polygon [[200, 0], [400, 0], [400, 200], [200, 200]]', hidden = %s}]
            """;

    /** It is in the dark half from second 2 to second 7. */
    private static final Way IN_AND_OUT = route(0, 100, 100, 3, 250, 100, 6, 250, 100, 10, 50, 100);

    private static Way hidden(Way way, double from, double to) {
        return time -> time > from && time < to ? MISSING : way.apply(time);
    }

    @Test
    void aHiddenZoneTakesAnAnimalFromWhenHalfOfItHasGone() {
        DoubleUnaryOperator shown =
                time -> Math.min(1, (210 - IN_AND_OUT.apply(time).x()) / 20);
        Way visiblePart = time -> shown.applyAsDouble(time) < 0.2
                ? MISSING
                : new Point(IN_AND_OUT.apply(time).x() - 10 + 10 * shown.applyAsDouble(time), 100);

        Measures box = new Measures(
                withBody(trial(EVEN, List.of(visiblePart)), 20, time -> 0, shown),
                settings(HALVES.formatted(true) + "bin_seconds = 1"));

        assertThat(of(box, "time_in_zone_dark")).isCloseTo(5, within(0.09));
        assertThat(of(box, "time_in_zone_light")).isCloseTo(5, within(0.09));
        assertThat(of(box, "latency_dark")).isCloseTo(2, within(0.05));
        assertThat(List.of(of(box, "entries_light"), of(box, "entries_dark"))).containsExactly(2.0, 1.0);
        assertThat(of(box, "time_hidden") + of(box, "time_tracked")).isCloseTo(10, within(1e-6));
        assertThat(bins(box, "time_in_zone_dark")[4]).isCloseTo(1, within(1e-6));
        assertThat(bins(box, "distance")[4]).isNaN();
        assertThat(notes(box)).containsExactly("much_hidden");
        assertThat(box.visits(0)).extracting(Measures.Stay::zone).containsExactly("light", "dark", "light");
    }

    @Test
    void anAnimalThatStartsInAHiddenZoneIsCountedThere() {
        Measures box = measure(HALVES.formatted(true), hidden(route(0, 400, 100, 4, 200, 100, 10, 20, 100), -1, 4));

        assertThat(of(box, "time_in_zone_dark")).isCloseTo(4, within(0.09));
        assertThat(of(box, "latency_light")).isCloseTo(4, within(0.09));
    }

    @Test
    void hiddenTimeCountsForAZoneOnlyBetweenTwoSightingsInIt() {
        Measures under = measure(HALVES.formatted(false), hidden(IN_AND_OUT, 3, 6));
        Measures across = measure(HALVES.formatted(false), hidden(IN_AND_OUT, 1, 3));

        assertThat(of(under, "time_in_zone_dark")).isCloseTo(5, within(0.05));
        assertThat(of(under, "entries_dark")).isEqualTo(1);
        assertThat(of(under, "time_hidden")).isCloseTo(3, within(1e-6));
        assertThat(of(across, "time_in_zone_dark")).isCloseTo(4, within(0.05));
        assertThat(of(across, "time_in_zone_light")).isCloseTo(4, within(0.05));
    }

    @Test
    void theNoseEntersWhereTheCentreDoesNotAndFacingNeedsTheRightHeading() {
        String object =
                "zones = [{name = 'toy', shape = 'Polygon [[200, 80], [240, 80], [240, 120], [200, 120]]', by = '%s'}]";
        Way upAndStay = route(0, 94, 100, 2, 194, 100, 10, 194, 100);
        TrialPaths trial = withBody(
                trial(EVEN, List.of(upAndStay)),
                20,
                time -> time < 5 ? 0 : Math.toRadians(time < 7 ? 70 : 180),
                time -> 1);

        Measures byNose = new Measures(trial, settings(object.formatted("nose")));

        assertThat(of(byNose, "time_in_zone_toy")).isCloseTo(5 - 1.92, within(0.05));
        assertThat(of(byNose, "time_facing_toy")).isCloseTo(5 - 1.82, within(0.05));
        assertThat(of(new Measures(trial, settings(object.formatted("centre"))), "time_in_zone_toy"))
                .isZero();
        assertThat(notes(byNose)).isEmpty();
        assertThat(of(measure(object.formatted("nose"), upAndStay), "time_in_zone_toy"))
                .isNaN();
        assertThat(notes(measure(object.formatted("nose"), upAndStay))).containsExactly("nose_unknown");
    }

    @Test
    void onlyStillnessThatLastsIsABoutAndAShortGapDoesNotBreakIt() {
        Way stops = route(0, 0, 0, 1, 50, 0, 1.6, 50, 0, 3, 120, 0, 6, 120, 0, 8, 220, 0, 10, 220, 0);

        Measures measures = measure("bout_seconds = 1.5\nbin_seconds = 5", hidden(stops, 4, 4.5));

        assertThat(of(measures, "still_bouts")).isEqualTo(2);
        assertThat(of(measures, "still_bout_time")).isCloseTo(5, within(0.15));
        assertThat(of(measures, "still_bout_mean")).isCloseTo(2.5, within(0.1));
        assertThat(of(measures, "still_bout_latency")).isCloseTo(3, within(0.05));
        assertThat(bins(measures, "still_bout_time")).containsExactly(new double[] {2, 3}, within(0.1));
        assertThat(bins(measures, "still_bouts")).containsExactly(1, 1);
    }

    @ParameterizedTest
    @CsvSource({"ABCAB, 1", "ABABA, 0", "ABCBA, 0.6667", "AB, NaN"})
    void alternationIsTheShareOfRunsOfEntriesIntoEachArmOnce(String arms, double alternation) {
        String zones = IntStream.range(0, 3)
                .mapToObj(arm ->
                        "{name = 'arm%d', shape = 'Polygon [[%d, 100], [%d, 100], [%<d, 300], [%2$d, 300]]', arm = true}"
                                .formatted(arm, 100 * arm, 100 * arm + 60))
                .collect(Collectors.joining(", ", "zones = [", "]"));
        Way way = time -> new Point(
                30 + 100 * (arms.charAt(Math.min(arms.length() - 1, (int) (time / 2))) - 'A'),
                time >= 2 * arms.length() ? 0 : 200 * Math.abs(Math.sin(time * Math.PI / 2)));

        Measures maze = measure(zones, way);

        assertThat(of(maze, "arm_entries")).isEqualTo(arms.length());
        assertThat(of(maze, "alternation")).isCloseTo(alternation, within(1e-4));
    }

    @Test
    void theTrialItsBinsAndItsPeriodsCountFromItsStart() {
        Measures measures = measure(HALVES.formatted(false) + """
                trial_start = 3
                trial_seconds = 6
                bin_seconds = 4
                periods = [{name = 'before', start = 0, end = 3}, {name = 'after', start = 3, end = 8}]
                """, IN_AND_OUT);

        assertThat(of(measures, "time_tracked")).isCloseTo(6, within(1e-6));
        assertThat(of(measures, "entries_dark")).isEqualTo(1);
        assertThat(of(measures, "latency_light")).isCloseTo(4, within(0.05));
        assertThat(measures.parts(Division.BINS))
                .extracting(part -> part.period().start())
                .containsExactly(3.0, 7.0);
        assertThat(divided(measures, Division.PERIODS, "distance")).containsExactly(new double[] {0, 150}, within(1.5));
        assertThat(measures.parts(Division.PERIODS))
                .extracting(Measures.Part::notes)
                .containsExactly(List.of(), List.of("cut_short"));
    }

    @Test
    void aReleaseIsTheFirstLastingTrackOrTheMiddleOfTheHandsVisit() {
        Way late = time -> time < 4 && Math.abs(time - 1) > 0.1 ? MISSING : new Point(50 * time, 100);
        TrialPaths handled = trial(EVEN, List.of(late));
        handled.intrusions().add(new Intrusion(new FrameRange(75, 101), new Box(150, 50, 250, 400)));
        MeasureSettings release = settings("trial_start = 'release'");

        assertThat(Stream.of(trial(EVEN, List.of(late)), handled))
                .map(trial -> new Measures(trial, release)
                        .parts(Division.TRIAL)
                        .get(0)
                        .period()
                        .start())
                .containsExactly(4.0, 3.5);
        assertThat(notes(measure("trial_start = 'release'", time -> MISSING))).containsExactly("no_start");
    }

    static Stream<String> assays() throws IOException {
        List<String> files = Pattern.compile("(?s)```toml\n(# .*?)```")
                .matcher(Files.readString(Path.of("../../docs/measures.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(files).hasSize(9);
        return files.stream();
    }

    /** The animal sweeps the picture for ten minutes, and then sleeps for six. */
    @ParameterizedTest
    @MethodSource("assays")
    void eachAssayOfTheManualFillsTheColumnsThatItNames(String toml) {
        Way sweep = time -> new Point(
                320 + 170 * Math.sin(Math.min(600, time) / 3.1), 250 + 170 * Math.sin(Math.min(600, time) / 4.3));
        DoubleUnaryOperator heading = time -> Math.atan2(Math.cos(time / 4.3) / 4.3, Math.cos(time / 3.1) / 3.1);

        Measures measures =
                new Measures(withBody(trial(times(960, 5), List.of(sweep)), 40, heading, time -> 1), settings(toml));

        assertThat(toml.lines().findFirst().orElseThrow().split(": ")[1].split(", "))
                .allSatisfy(column -> assertThat(of(measures, column)).isPositive());
        assertThat(notes(measures)).isEmpty();
    }

    @Test
    void theManualExplainsEveryColumnAndNote() throws IOException {
        assertThat(Files.readString(Path.of("../../docs/measures.md")))
                .contains(Stream.concat(
                                Stream.of(Measure.values()).map(Measure::column),
                                Stream.of(Note.values()).map(Note::code))
                        .map(name -> "`" + name + "`")
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "zones = [{name = \"nest\", shape = [[0, 0], [9, 0], [9, 9]]}]|\"nest\" that needs shape to be one text in quotes",
                "zones = [{name = \"nest\", inner = 0.5, hiden = true}]|\"nest\" that has an unknown key",
                "periods = [{name = \"tone\", start = 5, end = 2}]|must lie after its start",
                "trial_start = \"soon\"|\"release\""
            })
    void aBadSettingIsRefusedByName(String toml, String message) {
        assertThatThrownBy(() -> settings(toml))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void excludedTimeCountsNeitherAsHiddenNorForAZoneNorForABout() {
        TrialPaths open = SyntheticTrial.trial(
                SyntheticTrial.EVEN,
                List.of(time -> time >= 4 && time < 5 ? SyntheticTrial.MISSING : new Point(50, 50)));
        SignOff signOff = new SignOff(
                SignOff.State.ACCEPTED,
                "",
                "",
                List.of(),
                List.of(),
                List.of(new Exclusion(0, new FrameRange(100, 125), "")));
        TrialPaths excluded = new TrialPaths(
                open.clock(),
                open.x(),
                open.y(),
                open.cuts(),
                open.bodies(),
                true,
                open.labels(),
                open.arenas(),
                List.of(),
                signOff);
        List<String> columns = List.of("time_hidden", "time_in_zone_nest", "still_bout_time", "still_bouts");

        for (String hidden : List.of("false", "true")) {
            MeasureSettings settings = SyntheticTrial.settings("zones = [{name = 'nest', hidden = " + hidden
                    + ", shape = 'Polygon [[0, 0], [99, 0], [99, 99], [0, 99]]'}]");
            Measures lost = new Measures(open, settings);
            Measures left = new Measures(excluded, settings);

            assertThat(columns.stream()
                            .mapToDouble(column -> SyntheticTrial.of(lost, column))
                            .toArray())
                    .containsExactly(new double[] {1.04, 10, 10, 1}, within(0.01));
            assertThat(columns.stream()
                            .mapToDouble(column -> SyntheticTrial.of(left, column))
                            .toArray())
                    .containsExactly(new double[] {0, 8.96, 8.96, 2}, within(0.01));
            assertThat(SyntheticTrial.notes(left)).containsExactly("excluded_time");
        }
    }
}
