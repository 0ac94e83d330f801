package org.shoal.model.math;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** Order statistics and even samples. */
public final class Statistics {
    /** Turns the median distance from the median into the standard deviation of a normal distribution. */
    public static final double MAD_TO_DEVIATION = 1.4826;

    private Statistics() {}

    /** Interpolates between neighbours; NaN if there are no values. {@code percent} lies in (0, 100]. */
    public static double percentile(double[] values, double percent) {
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(values, percent);
    }

    /** How many of some rising values lie below one. */
    public static int countBelow(int[] rising, int value) {
        int found = Arrays.binarySearch(rising, value);
        return found >= 0 ? found : -found - 1;
    }

    public static double median(double[] values) {
        return percentile(values, 50);
    }

    /** At most {@code limit} indices below {@code count}, ascending and evenly spread. */
    public static IntStream spread(int count, int limit) {
        int taken = Math.min(count, limit);
        return IntStream.range(0, taken).map(i -> (int) ((2L * i + 1) * count / (2L * taken)));
    }

    /** At most {@code limit} of the values, in order and evenly spread. */
    public static int[] spread(int[] values, int limit) {
        return spread(values.length, limit).map(i -> values[i]).toArray();
    }

    /** The same for values that are too many to hold. They are gone through twice. */
    public static int[] spread(Supplier<IntStream> values, int limit) {
        int[] chosen = spread(Math.toIntExact(values.get().count()), limit).toArray();
        IntArrayList taken = new IntArrayList(chosen.length);
        int[] index = {0};
        values.get().forEachOrdered(value -> {
            if (taken.size() < chosen.length && chosen[taken.size()] == index[0]++) {
                taken.add(value);
            }
        });
        return taken.toIntArray();
    }
}
