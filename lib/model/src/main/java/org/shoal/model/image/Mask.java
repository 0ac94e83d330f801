package org.shoal.model.image;

import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.util.Optional;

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

    public interface PixelAction {
        void at(int x, int y);
    }

    public void forEachPixel(PixelAction action) {
        for (int run = 0; run < runCount(); run++) {
            for (int x = start(run); x < end(run); x++) {
                action.at(x, row(run));
            }
        }
    }

    public int area() {
        int area = 0;
        for (int run = 0; run < runCount(); run++) {
            area += end(run) - start(run);
        }
        return area;
    }

    /** The mean of an image under the mask. */
    public double mean(GreyImage image) {
        long sum = 0;
        for (int run = 0; run < runCount(); run++) {
            for (int x = start(run); x < end(run); x++) {
                sum += image.at(x, row(run));
            }
        }
        return (double) sum / area();
    }

    /** From a point to the nearest pixel's centre; within a run, to its row. */
    public double distance(double x, double y) {
        double least = Double.MAX_VALUE;
        for (int run = 0; run < runCount(); run++) {
            double across = Math.max(0, Math.max(start(run) - x, x - (end(run) - 1)));
            least = Math.min(least, across * across + (row(run) - y) * (row(run) - y));
        }
        return Math.sqrt(least);
    }

    /** What a picture of this size shows of the mask once it is moved; empty if nothing. */
    public Optional<Mask> moved(int columns, int rows, int width, int height) {
        ShortArrayList moved = new ShortArrayList();
        for (int run = 0; run < runCount(); run++) {
            int row = row(run) + rows;
            int start = Math.max(0, start(run) + columns);
            int end = Math.min(width, end(run) + columns);
            if (row >= 0 && row < height && start < end) {
                moved.addElements(moved.size(), new short[] {(short) row, (short) start, (short) (end - start)});
            }
        }
        return moved.isEmpty() ? Optional.empty() : Optional.of(of(moved.toShortArray()));
    }

    /** The number of pixels that both masks cover. */
    public int overlap(Mask other) {
        if (top() >= other.bottom() || other.top() >= bottom()) {
            return 0;
        }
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
