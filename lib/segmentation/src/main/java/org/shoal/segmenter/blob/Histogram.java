package org.shoal.segmenter.blob;

import java.util.function.IntBinaryOperator;
import org.shoal.model.image.Mask;

/** Counts of grey levels. Those below 0 count as 0. */
public final class Histogram {
    /** A patch's peak is what one pixel in this many reaches. */
    private static final int PEAK_ONE_IN = 16;

    private final int[] counts = new int[256];
    private int total;

    /** Of a value at each pixel of a mask. */
    public static Histogram of(Mask mask, IntBinaryOperator valueAt) {
        Histogram values = new Histogram();
        mask.forEachPixel((x, y) -> values.add(valueAt.applyAsInt(x, y)));
        return values;
    }

    public void add(int value) {
        counts[Math.max(0, value)]++;
        total++;
    }

    public int median() {
        return fromTop(total / 2 + 1);
    }

    /** Never the single highest of several, which may be a hot pixel. */
    public int peak() {
        return fromTop(Math.min(total, 2 + total / PEAK_ONE_IN));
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
