package org.shoal.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.shoal.measures.SyntheticTrial.EVEN;
import static org.shoal.measures.SyntheticTrial.MISSING;
import static org.shoal.measures.SyntheticTrial.measure;
import static org.shoal.measures.SyntheticTrial.notes;
import static org.shoal.measures.SyntheticTrial.of;
import static org.shoal.measures.SyntheticTrial.route;
import static org.shoal.measures.SyntheticTrial.settings;
import static org.shoal.measures.SyntheticTrial.times;
import static org.shoal.measures.SyntheticTrial.trial;
import static org.shoal.measures.SyntheticTrial.withBody;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shoal.measures.SyntheticTrial.Way;
import org.shoal.model.region.Region.Point;

class TravelledPathTest {
    private static Measures pacing(double rate, double scale, double noise, long seed) {
        Random random = new Random(seed);
        Way way = time -> new Point(
                scale * 50 * Math.sin(2 * time) + noise * random.nextGaussian(), noise * random.nextGaussian());
        return new Measures(
                trial(times(60, rate), List.of(way)), settings("length_unit = " + scale + "\nbody_length = 100"));
    }

    @Test
    void pacingOverOneBodyLengthLosesNothingAtItsTurns() {
        Measures paces = pacing(30, 1, 0, 0);

        assertThat(of(paces, "distance")).isCloseTo(3828, withinPercentage(1));
        assertThat(of(paces, "time_still")).isCloseTo(7.6, within(0.3));
    }

    @Property(tries = 20, seed = "1")
    void neitherNoiseNorHalfTheSizeNorHalfTheRateChangesTheDistance(@ForAll long seed) {
        assertThat(Stream.of(pacing(30, 1, 0.4, seed), pacing(30, 0.5, 0.3, seed), pacing(15, 1, 0.4, seed)))
                .allSatisfy(measures -> assertThat(of(measures, "distance")).isCloseTo(3828, withinPercentage(3)));
    }

    @Property(tries = 20, seed = "2")
    void theNoiseIsEstimatedFromTheTrack(@ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int tenths) {
        Random random = new Random(seed);
        TrialClock clock = trial(times(60, 25), List.of(time -> MISSING)).clock();
        BitSet steps = new BitSet();
        steps.set(0, clock.frames() - 1);
        Supplier<double[]> noisy = () -> IntStream.range(0, clock.frames())
                .mapToDouble(frame -> 80 * Math.sin(frame / 20.0) + tenths / 10.0 * random.nextGaussian())
                .toArray();

        assertThat(new Jitter(clock, noisy.get(), noisy.get(), steps).deviation())
                .isCloseTo(tenths / 10.0, withinPercentage(12));
    }

    @Test
    void repeatedFramesAreNeitherARestNorALeap() {
        Way stalled = time -> new Point(50 * (time > 4 && time < 4.5 ? 4 : time), 0);

        Measures measures = measure("", stalled);

        assertThat(of(measures, "distance")).isCloseTo(500, within(0.1));
        assertThat(of(measures, "top_speed")).isCloseTo(50, within(0.1));
        assertThat(of(measures, "time_still")).isZero();
        assertThat(notes(measures)).containsExactly("repeated_frames");
    }

    @Test
    void anAnimalThatRestsBetweenDartsIsNoStalledRecorder() {
        Measures darts = measure("", time -> new Point(40 * Math.floor(2 * time), 0));

        assertThat(notes(darts)).isEmpty();
        assertThat(of(darts, "time_still")).isGreaterThan(7);
    }

    @Test
    void doublingBackIsTurningButNoNetTurning() {
        Measures thereAndBack = measure("smoothing_seconds = 0", route(0, 0, 0, 5, 200, 0, 10, 0, 1));

        assertThat(of(thereAndBack, "turning_degrees")).isCloseTo(180, within(1.0));
        assertThat(of(thereAndBack, "net_turning_degrees")).isCloseTo(0, within(1.0));
    }

    @Test
    void theBodysLengthIsItsMidlinesUnlessItIsGiven() {
        TrialPaths trial = withBody(trial(EVEN, List.of(time -> new Point(5 * time, 0))), 32, time -> time, time -> 1);

        assertThat(of(new Measures(trial, settings("")), "body_length")).isCloseTo(32, within(0.2));
        assertThat(of(new Measures(trial, settings("")), "time_still")).isCloseTo(10, within(1e-6));
        assertThat(of(new Measures(trial, settings("length_unit = 2\nbody_length = 10")), "time_still"))
                .isZero();
    }
}
