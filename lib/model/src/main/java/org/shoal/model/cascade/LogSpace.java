package org.shoal.model.cascade;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Probabilities as natural logarithms, in which 2 to the power of a fragment's length is an ordinary number. */
public final class LogSpace {
    private LogSpace() {}

    /** The logarithm of the sum of the exponentials. */
    public static double sum(double[] logs) {
        double max = Arrays.stream(logs).max().orElse(Double.NEGATIVE_INFINITY);
        if (Double.isInfinite(max)) {
            return max;
        }
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - max);
        }
        return max + Math.log(sum);
    }

    /** The logarithms of the softmax: shifted so that their exponentials add up to 1. */
    public static double[] normalised(double[] logs) {
        double total = sum(logs);
        return Arrays.stream(logs).map(log -> log - total).toArray();
    }

    /** The same for a network's activations. */
    public static double[] normalised(float[] activations) {
        return normalised(IntStream.range(0, activations.length)
                .mapToDouble(i -> activations[i])
                .toArray());
    }

    /** The first index of the largest value. */
    public static int argMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }
}
