package org.shoal.model.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class VotesTest {
    @Test
    void p1DoublesWithEachImage() {
        // 2^3 : 2^1 : 2^0 = 8 : 2 : 1
        Votes votes = new Votes(new int[] {3, 1, 0}, 0);

        assertThat(exp(votes.logP1())).containsExactly(new double[] {8 / 11.0, 2 / 11.0, 1 / 11.0}, within(1e-12));
        assertThat(exp(votes.logNotP1())).containsExactly(new double[] {3 / 11.0, 9 / 11.0, 10 / 11.0}, within(1e-12));
    }

    @Test
    void p1DoesNotOverflowOnALongFragment() {
        assertThat(exp(new Votes(new int[] {500_000, 500_001}, 0).logP1()))
                .containsExactly(new double[] {1 / 3.0, 2 / 3.0}, within(1e-9));
        // 1 - P1 = 2 / (2^100000 + 2)
        assertThat(new Votes(new int[] {0, 100_000, 0}, 0).logNotP1()[1])
                .isCloseTo(-99_999 * Math.log(2), within(1e-6));
    }

    @Test
    void certaintyWeighsTheMediansOfTheTwoBestIdentities() {
        // P1 is 8/11 and 2/11, and the medians are 0.8 and 0.6: (0.8 * 8 - 0.6 * 2) / (8 + 2) = 0.52.
        Votes votes = Votes.of(3, new int[] {2, 0, 2, 2}, new double[] {0.9, 0.6, 0.4, 0.8});

        assertThat(votes.frequencies()).containsExactly(1, 0, 3);
        assertThat(votes.identity()).isEqualTo(2);
        assertThat(votes.certainty()).isCloseTo(0.52, within(1e-12));
    }

    @Test
    void aRunnerUpWithNoImageHasAMedianOfZero() {
        // (0.8 * 4 - 0 * 1) / (4 + 1)
        assertThat(Votes.of(2, new int[] {0, 0}, new double[] {0.7, 0.9}).certainty())
                .isCloseTo(0.64, within(1e-12));
    }

    @Test
    void softmaxSurvivesLargeActivations() {
        assertThat(exp(LogSpace.normalised(new float[] {1000, 1001})))
                .containsExactly(new double[] {0.268941, 0.731059}, within(1e-6));
    }

    @Property(tries = 200, seed = "1")
    void p1AndItsComplementAreProbabilitiesForAnyFrequencies(
            @ForAll @Size(min = 2, max = 8) List<@IntRange(max = 100_000) Integer> counts) {
        Votes votes = new Votes(counts.stream().mapToInt(Integer::intValue).toArray(), 0);

        assertThat(Arrays.stream(exp(votes.logP1())).sum()).isCloseTo(1, within(1e-9));
        assertThat(Arrays.stream(exp(votes.logNotP1())).sum()).isCloseTo(counts.size() - 1, within(1e-9));
        assertThat(Arrays.stream(votes.logNotP1())).allMatch(Double::isFinite);
    }

    private static double[] exp(double[] logs) {
        return Arrays.stream(logs).map(Math::exp).toArray();
    }
}
