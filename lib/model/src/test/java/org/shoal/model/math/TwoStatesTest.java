package org.shoal.model.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TwoStatesTest {
    @Property(seed = "1", tries = 200)
    void noOtherSequenceScoresHigher(@ForAll long seed) {
        Random random = new Random(seed);
        int steps = 1 + random.nextInt(8);
        double[] evidence = random.doubles(steps, -3, 3).toArray();
        double[] changeCost = random.doubles(steps, -2, 4).toArray();

        boolean[] states = TwoStates.likeliest(evidence, changeCost);

        double best = IntStream.range(0, 1 << steps)
                .mapToDouble(bits -> score(evidence, changeCost, i -> (bits >> i & 1) == 1))
                .max()
                .orElseThrow();
        assertThat(score(evidence, changeCost, i -> states[i])).isCloseTo(best, within(1e-9));
    }

    private static double score(double[] evidence, double[] changeCost, IntPredicate state) {
        return IntStream.range(0, evidence.length)
                .mapToDouble(i -> (state.test(i) ? evidence[i] : 0)
                        - (i > 0 && state.test(i) != state.test(i - 1) ? changeCost[i] : 0))
                .sum();
    }
}
