package org.shoal.segmenter.sample;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.shoal.model.math.Statistics;

/** Picks the samples at which the animals are awake. A score needs motion, and animals may sleep through most of a long recording. */
final class WakingSamples {
    /** The animals are taken to be awake at the sample with this percentile of the motion. */
    private static final double AWAKE_PERCENTILE = 85;

    /** They are asleep at one that has less than this share of that. */
    private static final double MAX_ASLEEP_SHARE = 0.1;

    private WakingSamples() {}

    /**
     * All the samples if an even choice of {@code wanted} finds the animals awake in each, or if they never move. Otherwise
     * those at which they are awake.
     *
     * @param motion how much changes just after a frame
     */
    static int[] of(int[] samples, int wanted, IntUnaryOperator motion) {
        int[] first = Statistics.spread(samples, wanted);
        if (awake(first, motion).length == first.length) {
            return samples;
        }
        int[] awake = awake(samples, motion);
        return awake.length == 0 ? samples : awake;
    }

    private static int[] awake(int[] samples, IntUnaryOperator motion) {
        double[] motions = Arrays.stream(samples).map(motion).asDoubleStream().toArray();
        double least = MAX_ASLEEP_SHARE * Statistics.percentile(motions, AWAKE_PERCENTILE);
        return IntStream.range(0, samples.length)
                .filter(sample -> motions[sample] > least)
                .map(sample -> samples[sample])
                .toArray();
    }
}
