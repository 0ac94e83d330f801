package org.shoal.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.shoal.measures.SyntheticTrial.EVEN;
import static org.shoal.measures.SyntheticTrial.FRAMES;
import static org.shoal.measures.SyntheticTrial.MISSING;
import static org.shoal.measures.SyntheticTrial.bins;
import static org.shoal.measures.SyntheticTrial.column;
import static org.shoal.measures.SyntheticTrial.group;
import static org.shoal.measures.SyntheticTrial.measure;
import static org.shoal.measures.SyntheticTrial.of;
import static org.shoal.measures.SyntheticTrial.pairs;
import static org.shoal.measures.SyntheticTrial.settings;
import static org.shoal.measures.SyntheticTrial.trial;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shoal.measures.SyntheticTrial.Way;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.Outline;
import org.shoal.model.correction.SignOff;
import org.shoal.model.region.Region.Point;

/** Paths whose answers geometry gives. A body is 20 pixels long, and a trial lasts ten seconds at 25 frames a second. */
class MeasuresTest {
    private static final String STRIP =
            "zones = [{name = 'strip', shape = 'Polygon [[200, 0], [400, 0], [400, 900], [200, 900]]'}]\n";

    @Test
    void straightLineHasItsLengthAndSpeedAndNoTurn() {
        Measures line = measure("", time -> new Point(30 * time, 40 * time));

        assertThat(of(line, "distance")).isCloseTo(500, within(1e-3));
        assertThat(of(line, "time_tracked")).isCloseTo(10, within(1e-9));
        assertThat(of(line, "mean_speed")).isCloseTo(50, within(1e-3));
        assertThat(of(line, "top_speed")).isCloseTo(50, within(1e-2));
        assertThat(of(line, "time_moving")).isCloseTo(10, within(1e-9));
        assertThat(of(line, "time_still")).isZero();
        assertThat(of(line, "turning_degrees")).isCloseTo(0, within(0.1));
    }

    @Test
    void circlesTurnOnceEachAndKeepTheirDistanceFromARoundWall() {
        String wall = "wall = \"Ellipse {'center': [300, 300], 'axes': [250, 250]}\"";
        Measures circles = measure(wall, circle(200, 3), circle(100, -2));

        assertThat(of(circles, "distance")).isCloseTo(3 * 2 * Math.PI * 200, withinPercentage(0.5));
        assertThat(of(circles, "turning_degrees")).isCloseTo(1080, withinPercentage(1));
        assertThat(of(circles, "net_turning_degrees")).isCloseTo(1080, withinPercentage(1));
        assertThat(of(circles, 1, "turning_degrees")).isCloseTo(720, withinPercentage(1.5));
        assertThat(of(circles, 1, "net_turning_degrees")).isCloseTo(-720, withinPercentage(1.5));
        assertThat(of(circles, "wall_distance")).isCloseTo(50, within(0.5));
        assertThat(of(circles, 1, "wall_distance")).isCloseTo(150, within(0.5));
    }

    @Test
    void stopAndGoIsSplitIntoMovingAndStillInTheRightBins() {
        Measures measures = measure(
                "bin_seconds = 2", time -> new Point(time < 2 ? 30 * time : time < 8 ? 60 : 60 + 90 * (time - 8), 0));

        assertThat(of(measures, "time_moving")).isCloseTo(4, within(0.1));
        assertThat(of(measures, "time_still")).isCloseTo(6, within(0.1));
        assertThat(of(measures, "top_speed")).isCloseTo(90, within(0.1));
        assertThat(bins(measures, "distance")).containsExactly(new double[] {60, 0, 0, 0, 180}, within(1.3));
    }

    @Property(tries = 30, seed = "1")
    void jitterOfAStillAnimalAddsNothing(@ForAll long seed) {
        Random random = new Random(seed);
        Measures still =
                measure("", time -> new Point(50 + 0.7 * random.nextGaussian(), 50 + 0.7 * random.nextGaussian()));

        assertThat(Stream.of("distance", "top_speed", "time_moving", "turning_degrees")
                        .map(name -> of(still, name)))
                .containsOnly(0.0);
        assertThat(of(still, "time_still")).isCloseTo(10, within(1e-9));
    }

    @Test
    void crawlThatIsSlowerThanTheJitterStillAddsUp() {
        Random random = new Random(1);

        assertThat(of(
                        measure(
                                "",
                                time -> new Point(8 * time + 0.5 * random.nextGaussian(), 0.5 * random.nextGaussian())),
                        "distance"))
                .isCloseTo(80, withinPercentage(3));
    }

    @Test
    void gapIsNoJumpAndNoRest() {
        Measures gapped = measure(
                "", time -> time > 4.01 && time < 5.99 ? MISSING : new Point(10 * time + (time > 5 ? 700 : 0), 0));

        assertThat(of(gapped, "distance")).isCloseTo(80, within(1e-2));
        assertThat(of(gapped, "time_tracked")).isCloseTo(8, within(1e-9));
        assertThat(of(gapped, "top_speed")).isCloseTo(10, within(1e-2));
        assertThat(of(gapped, "time_still")).isZero();
    }

    @Test
    void unevenTimestampsGiveTrueSpeedsAndAPauseIsAGap() {
        Random random = new Random(2);
        double[] times = new double[FRAMES];
        for (int frame = 1; frame < FRAMES; frame++) {
            times[frame] = times[frame - 1] + (frame == 100 ? 60 : 0.01 + 0.08 * random.nextDouble());
        }
        Measures uneven = new Measures(trial(times, List.of(time -> new Point(30 * time, 0))), settings(""));

        assertThat(of(uneven, "time_tracked")).isCloseTo(times[FRAMES - 1] - 60, within(1e-6));
        assertThat(of(uneven, "mean_speed")).isCloseTo(30, within(1e-2));
        assertThat(of(uneven, "top_speed")).isCloseTo(30, within(0.05));
    }

    @Test
    void tooFewPositionsGiveEmptyMeasuresAndNotZeros() {
        Measures glimpsed =
                measure(STRIP + "bin_seconds = 1", time -> time < 0.5 ? new Point(300 + 50 * time, 9) : MISSING);
        MeasureTable table = glimpsed.table();

        assertThat(table.columns().stream().filter(column -> !Double.isNaN(of(glimpsed, column))))
                .containsExactly("time_tracked", "body_length", "time_hidden");
        assertThat(bins(glimpsed, "mean_speed")[0]).isCloseTo(50, within(1e-2));
        assertThat(bins(glimpsed, "mean_speed")[1]).isNaN();
    }

    @Test
    void zoneHasTheTimeOfItsCrossingsTheirNumberAndTheFirstOnesDelay() {
        Measures thereAndBack = measure(
                STRIP + "bin_seconds = 5",
                time -> new Point(499 - 100 * Math.abs(time - 5), 50),
                time -> new Point(9, 9));

        assertThat(of(thereAndBack, "time_in_zone_strip")).isCloseTo(4, within(0.05));
        assertThat(of(thereAndBack, "entries_strip")).isEqualTo(2);
        assertThat(of(thereAndBack, "latency_strip")).isCloseTo(2, within(0.05));
        assertThat(bins(thereAndBack, "entries_strip")).containsExactly(1, 1);
        assertThat(of(thereAndBack, 1, "time_in_zone_strip")).isZero();
        assertThat(of(thereAndBack, 1, "entries_strip")).isZero();
        assertThat(of(thereAndBack, 1, "latency_strip")).isNaN();
    }

    @Test
    void sittingOnABorderIsOneEntryAtMostAndANarrowStayCounts() {
        Random random = new Random(3);
        Measures measures = measure(
                STRIP,
                time -> new Point(
                        Math.min(200, 100 + 100 * time) + 2 * Math.sin(40 * time) + random.nextGaussian(), 50),
                time -> new Point(Math.min(202, 102 + 100 * time), 50));

        assertThat(of(measures, "entries_strip")).isLessThanOrEqualTo(1);
        assertThat(of(measures, 1, "entries_strip")).isEqualTo(1);
        assertThat(of(measures, 1, "time_in_zone_strip")).isCloseTo(9, within(0.05));
    }

    @Test
    void groupHasItsDistancesAndPolarisation() {
        Measures abreast = measure(
                "",
                time -> new Point(50 * time, 0),
                time -> new Point(50 * time, 30),
                time -> new Point(50 * time, 90));
        Measures square = measure("", time -> new Point(50 * time, 0), time -> new Point(0, 50 * time));
        Measures opposed = measure("", time -> new Point(50 * time, 0), time -> new Point(-50 * time, 0));

        assertThat(group(abreast).nearest()).isCloseTo((30 + 30 + 60) / 3.0, within(1e-6));
        assertThat(group(abreast).apart()).isCloseTo((30 + 60 + 90) / 3.0, within(1e-6));
        assertThat(of(abreast, 2, "nearest_neighbour_distance")).isCloseTo(60, within(1e-6));
        assertThat(of(abreast, 2, "mean_neighbour_distance")).isCloseTo(75, within(1e-6));
        assertThat(of(abreast, "polarisation")).isCloseTo(1, within(1e-6));
        assertThat(of(square, "polarisation")).isCloseTo(Math.sqrt(0.5), within(1e-6));
        assertThat(of(opposed, "polarisation")).isCloseTo(0, within(1e-6));
        assertThat(of(measure("", time -> new Point(0, 0), time -> new Point(50, 0)), "polarisation"))
                .isNaN();
    }

    @Test
    void pairIsInContactWhileItIsWithinABodyLength() {
        Measures passing =
                measure("", time -> new Point(20 * time, 0), time -> new Point(100, 12), time -> new Point(0, 500));

        assertThat(pairs(passing).stream().mapToDouble(Pair::contactSeconds).toArray())
                .containsExactly(new double[] {32 / 20.0, 0, 0}, within(0.05));
        assertThat(of(passing, "time_in_contact")).isCloseTo(32 / 20.0, within(0.05));
    }

    @Test
    void calibrationScalesLengthsAndNoTimes() {
        Measures scaled = measure(
                "length_unit = 25\nlength_unit_name = 'cm'",
                time -> new Point(50 * time, 0),
                time -> new Point(50 * time, 75));

        assertThat(scaled.table().unit()).isEqualTo("cm");
        assertThat(of(scaled, "distance")).isCloseTo(20, within(1e-4));
        assertThat(of(scaled, "top_speed")).isCloseTo(2, within(1e-3));
        assertThat(of(scaled, "time_moving")).isCloseTo(10, within(1e-9));
        assertThat(group(scaled).nearest()).isCloseTo(3, within(1e-6));
        assertThat(pairs(scaled).get(0).apart()).isCloseTo(3, within(1e-6));
    }

    @Test
    void zoneInOneArenaIsRepeatedInEachThatHasNoneOfItsName() {
        TrialPaths open = trial(
                EVEN,
                List.of(
                        time -> new Point(10 * time, 50),
                        time -> new Point(200 + 10 * time, 50),
                        time -> new Point(400 + 10 * time, 50)));
        List<Enclosure> wells = IntStream.range(0, 3)
                .mapToObj(well -> new Enclosure(
                        "A" + well,
                        "reliable",
                        Border.around(Outline.moved(Arena.whole(101, 101).outline(), 200 * well, 0)),
                        new int[] {well}))
                .toList();
        Measures plate = new Measures(
                new TrialPaths(
                        open.clock(),
                        open.x(),
                        open.y(),
                        open.cuts(),
                        open.bodies(),
                        true,
                        open.labels(),
                        wells,
                        List.of(),
                        SignOff.NONE),
                settings("""
                        zones = [{name = 'end', shape = 'Polygon [[70, 0], [100, 0], [100, 100], [70, 100]]'},
                          {name = 'end', shape = 'Polygon [[400, 0], [420, 0], [420, 100], [400, 100]]'},
                          {name = 'centre', inner = 0.5},
                          {name = 'lit', shape = 'Polygon [[-9, 0], [310, 0], [310, 100], [-9, 100]]'}]
                        """));

        assertThat(column(plate, "time_in_zone_end")).containsExactly(new double[] {3, 3, 2}, within(0.05));
        assertThat(column(plate, "latency_centre")).containsExactly(new double[] {2.5, 2.5, 2.5}, within(0.05));
        assertThat(column(plate, "time_in_zone_lit")).containsExactly(new double[] {10, 10, 0}, within(0.05));
        assertThat(column(plate, "wall_distance")).containsExactly(new double[] {25, 25, 25}, within(0.01));
        assertThat(plate.parts(Division.TRIAL)).allMatch(part -> part.group().isEmpty());
    }

    @Test
    void unknownWallLeavesWhatNeedsItEmptyAndSaysSo() {
        Measures open = measure("zones = [{name = 'centre', inner = 0.5}]", circle(50, 1));

        assertThat(of(open, "wall_distance")).isNaN();
        assertThat(of(open, "time_in_zone_centre")).isNaN();
        assertThat(open.remarks()).singleElement().asString().contains("wall");
    }

    @Property(tries = 30, seed = "3")
    void wallThatTheAnimalsLeaveIsNotMeasuredFromButARoughOneIs(@ForAll @IntRange(min = 1, max = 9) int tens) {
        String wall = "zones = [{name = 'centre', inner = 0.5}]\n"
                + "wall = \"Ellipse {'center': [%d, 300], 'axes': [%d, %<d]}\"";
        Measures rough = measure(wall.formatted(300, 100 - tens), circle(100, 1));

        assertThat(of(rough, "wall_distance")).isCloseTo(0, within(0.1));
        assertThat(of(rough, "time_in_zone_centre")).isZero();
        assertThat(rough.remarks()).isEmpty();
        for (String wrong : List.of(wall.formatted(330 + 40 * tens, 110), wall.formatted(300, 80 - 5 * tens))) {
            Measures misplaced = measure(wrong, circle(100, 1));

            assertThat(of(misplaced, "wall_distance")).as(wrong).isNaN();
            assertThat(of(misplaced, "time_in_zone_centre")).as(wrong).isNaN();
            assertThat(misplaced.remarks()).singleElement().asString().contains("outside the wall");
        }
    }

    @Property(tries = 30, seed = "2")
    void binsAddUpToTheWhole(@ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int seconds) {
        Random random = new Random(seed);
        double[] x = {300};
        Measures walk = measure(
                STRIP + "bin_seconds = " + seconds, time -> new Point(x[0] += 15 * random.nextGaussian(), 50 + time));

        for (String column :
                List.of("distance", "time_moving", "time_in_zone_strip", "entries_strip", "turning_degrees")) {
            assertThat(Arrays.stream(bins(walk, column)).sum()).as(column).isCloseTo(of(walk, column), within(1e-6));
        }
    }

    private static Way circle(double radius, double laps) {
        return time -> new Point(
                300 + radius * Math.cos(laps * time * Math.PI / 5), 300 + radius * Math.sin(laps * time * Math.PI / 5));
    }
}
