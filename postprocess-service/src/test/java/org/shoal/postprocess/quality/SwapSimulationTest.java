package org.shoal.postprocess.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.shoal.model.column.FloatColumn;
import org.shoal.postprocess.quality.SwapSimulation.Swap;

class SwapSimulationTest {
    private static final int ANIMALS = 4;
    private static final int FRAMES = 100;

    /** Three standard errors of the draws. */
    private static final float TOLERANCE = 0.05f;

    @Test
    void aSwapPutsTheShorterSideOfItsTwoAnimalsAtRisk() {
        FloatColumn probability = simulated(swap(20, 0, 1, 0.3));

        assertThat(at(probability, 19, 0)).isEqualTo(at(probability, 0, 1)).isCloseTo(0.7f, within(TOLERANCE));
        assertThat(at(probability, 20, 0)).isOne();
        assertThat(at(probability, 19, 2)).isOne();
    }

    @Test
    void theMiddleOfTheVideoIsNoSurerThanTheRest() {
        FloatColumn probability = simulated(swap(45, 0, 1, 1), swap(55, 0, 1, 1));

        assertThat(at(probability, 50, 0)).isZero();
        assertThat(at(probability, 0, 0)).isOne();
        assertThat(at(probability, 99, 0)).isOne();
    }

    @Test
    void aSwapPassesAnEarlierMistakeOn() {
        FloatColumn probability = simulated(swap(70, 0, 1, 0.5), swap(80, 1, 2, 0.5));

        assertThat(at(probability, 90, 0)).isCloseTo(0.5f, within(TOLERANCE));
        assertThat(at(probability, 90, 1)).isCloseTo(0.25f, within(TOLERANCE));
        assertThat(at(probability, 90, 2)).isCloseTo(0.5f, within(TOLERANCE));
    }

    @Test
    void anIdentityThatLeavesForSomethingUntrackedHarmsNoOther() {
        FloatColumn probability = simulated(swap(80, 0, Swap.UNTRACKED, 1));

        assertThat(probability.read(80 * ANIMALS, ANIMALS)).containsExactly(0, 1, 1, 1);
        assertThat(at(probability, 79, 0)).isOne();
    }

    @Test
    void framesThatAreNotTrackedCountForNothing() {
        int[] frames = IntStream.concat(IntStream.range(0, 30), IntStream.range(9000, 9010))
                .toArray();

        FloatColumn probability = new SwapSimulation(ANIMALS, frames).probabilities(List.of(swap(40, 0, 1, 1)));

        assertThat(at(probability, 29, 0)).isOne();
        assertThat(at(probability, 30, 0)).isZero();
    }

    @Property(seed = "1", tries = 20)
    void aVideoPlayedBackwardsHasTheSameExpectedAccuracy(@ForAll long seed) {
        Random random = new Random(seed);
        List<Swap> swaps = random.ints(1, FRAMES).distinct().limit(8).boxed().toList().stream()
                .map(frame -> swap(frame, 0, 1 + random.nextInt(ANIMALS - 1), random.nextDouble()))
                .toList();
        Stream<Swap> backwards =
                swaps.stream().map(swap -> new Swap(FRAMES - swap.frame(), swap.identity(), swap.other(), swap.risk()));

        FloatColumn forwards = simulated(swaps.toArray(Swap[]::new));

        assertThat(forwards.stream()).allMatch(probability -> probability >= 0 && probability <= 1);
        assertThat(mean(simulated(backwards.toArray(Swap[]::new)))).isCloseTo(mean(forwards), within(0.02));
    }

    private static Swap swap(int frame, int identity, int other, double risk) {
        return new Swap(frame, identity, other, risk);
    }

    private static FloatColumn simulated(Swap... swaps) {
        return new SwapSimulation(ANIMALS, IntStream.range(0, FRAMES).toArray()).probabilities(List.of(swaps));
    }

    private static float at(FloatColumn probability, int place, int identity) {
        return probability.get(place * ANIMALS + identity);
    }

    private static double mean(FloatColumn probability) {
        return probability.stream().average().orElseThrow();
    }
}
