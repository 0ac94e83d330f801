package org.shoal.segmenter.candidate;

import java.util.function.IntBinaryOperator;
import org.shoal.model.image.Mask;

/** Counts of grey levels. Those below 0 count as 0. */
final class Histogram {
    /** A patch's peak is what one pixel in this many reaches. */
    private static final int BOLDEST = 16;

    private final int[] counts = new int[256];
    private int total;
    private long sum;

    /** Of a value at each pixel of a mask. */
    static Histogram of(Mask mask, IntBinaryOperator valueAt) {
        Histogram values = new Histogram();
        mask.forEachPixel((x, y) -> values.add(valueAt.applyAsInt(x, y)));
        return values;
    }

    void add(int value) {
        counts[Math.max(0, value)]++;
        total++;
        sum += Math.max(0, value);
    }

    long sum() {
        return sum;
    }

    int median() {
        return fromTop(total / 2 + 1);
    }

    /** Never the single highest of several, which may be a hot pixel. */
    int peak() {
        return fromTop(Math.min(total, 2 + total / BOLDEST));
    }

    /** What this share of the values reach. */
    int exceededBy(double share) {
        return fromTop(1 + (int) (share * total));
    }

    private int fromTop(int rank) {
        int left = rank;
        for (int value = counts.length - 1; value > 0; value--) {
            left -= counts[value];
            if (left <= 0) {
                return value;
            }
        }
        return 0;
    }
}
