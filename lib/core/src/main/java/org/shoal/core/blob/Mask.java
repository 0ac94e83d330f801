package org.shoal.core.blob;

/**
 * The pixels of one blob as horizontal runs, ordered by row and then by column.
 *
 * <p>A view on {@code runs[3 * from .. 3 * to)}, which holds the row, first column and length of each run.
 */
public record Mask(short[] runs, int from, int to) {
    /** A mask from triples of row, first column and length. */
    public static Mask of(short... runs) {
        return new Mask(runs, 0, runs.length / 3);
    }

    public int runCount() {
        return to - from;
    }

    public int row(int run) {
        return runs[3 * (from + run)];
    }

    public int start(int run) {
        return runs[3 * (from + run) + 1];
    }

    /** The column after the run's last. */
    public int end(int run) {
        return start(run) + runs[3 * (from + run) + 2];
    }

    public int top() {
        return row(0);
    }

    /** The row after the last. */
    public int bottom() {
        return row(runCount() - 1) + 1;
    }

    public int left() {
        int left = Integer.MAX_VALUE;
        for (int run = 0; run < runCount(); run++) {
            left = Math.min(left, start(run));
        }
        return left;
    }

    /** The column after the last. */
    public int right() {
        int right = 0;
        for (int run = 0; run < runCount(); run++) {
            right = Math.max(right, end(run));
        }
        return right;
    }

    /** The number of pixels that both masks cover. */
    public int overlap(Mask other) {
        int shared = 0;
        int mine = 0;
        int theirs = 0;
        while (mine < runCount() && theirs < other.runCount()) {
            int order = Integer.compare(row(mine), other.row(theirs));
            if (order == 0) {
                shared += Math.max(
                        0, Math.min(end(mine), other.end(theirs)) - Math.max(start(mine), other.start(theirs)));
                order = Integer.compare(end(mine), other.end(theirs));
            }
            if (order < 0) {
                mine++;
            } else {
                theirs++;
            }
        }
        return shared;
    }
}
