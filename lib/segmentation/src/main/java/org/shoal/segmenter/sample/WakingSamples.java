package org.shoal.segmenter.sample;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.shoal.model.math.Statistics;

/** Picks the samples at which the animals are awake. They may sleep through most of a long recording, but a score needs motion, and a median keeps a sleeping animal. */
final class WakingSamples {
    /** The animals are taken to be awake at the sample with this percentile of the motion. */
    private static final double AWAKE_PERCENTILE = 85;

    /** They are asleep at one that has less than this share of that. */
    private static final double MAX_ASLEEP_SHARE = 0.1;

    /** The animals never sleep if they are awake at this many of the even samples. */
    private static final int GLANCED_SAMPLES = 12;

    private WakingSamples() {}

    /**
     * The {@code even} samples if the animals never sleep, never move, or are awake too seldom. Otherwise up to as many of the
     * {@code candidates} at which they are awake.
     *
     * @param motion how much changes just after a frame
     */
    static int[] of(int[] even, int[] candidates, IntUnaryOperator motion) {
        int[] first = Statistics.spread(even, GLANCED_SAMPLES);
        if (awake(first, motion).length == first.length) {
            return even;
        }
        int[] awake = awake(candidates, motion);
        return awake.length < FrameSampler.MIN_SAMPLES ? even : Statistics.spread(awake, even.length);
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
