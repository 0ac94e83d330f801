package org.shoal.segmenter.estimate;

/** Counts of grey levels, or of their differences. */
final class Histogram {
    private static final int MAX = 255;

    private final long[] counts = new long[2 * MAX + 1];
    private long total;

    void add(int value) {
        add(value, 1);
    }

    void add(int value, long weight) {
        counts[value + MAX] += weight;
        total += weight;
    }

    /** The least value with at least this share of the counts at or below it; 0 if there are none. */
    int quantile(double share) {
        return fromTop(total - (long) Math.ceil(share * total) + 1);
    }

    /** The value of the given rank, where 1 is the highest; 0 if there are fewer. */
    int fromTop(long rank) {
        long left = rank;
        for (int value = MAX; value >= -MAX; value--) {
            left -= counts[value + MAX];
            if (left <= 0) {
                return value;
            }
        }
        return 0;
    }
}
