package org.shoal.model.cascade;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shoal.model.math.Statistics;

/**
 * Whom the identification network takes a fragment's images for (the paper's "Computing the identity probability mass
 * function").
 *
 * @param frequencies for each identity, the number of images assigned to it
 * @param certainty the paper's cert(F), from -1 to 1
 */
public record Votes(int[] frequencies, double certainty) {
    private static final double LOG_2 = Math.log(2);

    /** From each image's identity, and the softmax value of that identity. There are at least two animals. */
    public static Votes of(int animals, int[] identities, double[] softmax) {
        int[] frequencies = new int[animals];
        Arrays.stream(identities).forEach(identity -> frequencies[identity]++);
        double[] counts = Arrays.stream(frequencies).asDoubleStream().toArray();
        int first = LogSpace.argMax(counts);
        counts[first] = -1;
        int second = LogSpace.argMax(counts);
        // The equation, with numerator and denominator divided by the first identity's P1.
        double ratio = Math.pow(2, frequencies[second] - frequencies[first]);
        return new Votes(
                frequencies,
                (median(first, identities, softmax) - median(second, identities, softmax) * ratio) / (1 + ratio));
    }

    /** The identity with the highest P1. */
    public int identity() {
        return LogSpace.argMax(Arrays.stream(frequencies).asDoubleStream().toArray());
    }

    public double highestP1() {
        return Math.exp(logP1()[identity()]);
    }

    /** The logarithm of P1, which is in proportion to 2 to the power of the frequency. */
    public double[] logP1() {
        return LogSpace.normalised(Arrays.stream(frequencies)
                .mapToDouble(frequency -> frequency * LOG_2)
                .toArray());
    }

    /** The logarithm of 1 - P1. It stays finite where P1 itself would round to 1. */
    public double[] logNotP1() {
        double[] logP1 = logP1();
        double[] logNot =
                Arrays.stream(logP1).map(log -> Math.log1p(-Math.exp(log))).toArray();
        int first = identity();
        logP1[first] = Double.NEGATIVE_INFINITY;
        logNot[first] = LogSpace.sum(logP1);
        return logNot;
    }

    /** 0 for an identity that no image was assigned to. */
    private static double median(int identity, int[] identities, double[] softmax) {
        double[] values = IntStream.range(0, identities.length)
                .filter(image -> identities[image] == identity)
                .mapToDouble(image -> softmax[image])
                .toArray();
        return values.length == 0 ? 0 : Statistics.median(values);
    }
}
