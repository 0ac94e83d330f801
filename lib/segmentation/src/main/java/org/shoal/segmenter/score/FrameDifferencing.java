package org.shoal.segmenter.score;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;
import org.shoal.segmenter.blob.Histogram;
import org.shoal.segmenter.blob.View;

/** Finds what changes between two levelled frames, on a grid of square cells. It needs no background model and no threshold of the user's. Immutable. */
final class FrameDifferencing {
    /** A cell has changed beyond this many times the median change. */
    private static final int NOISE_MULTIPLE = 7;

    /** Larger frames get larger cells, which bounds the time and the memory. */
    private static final double MAX_CELLS = 400_000;

    /** A cell averages at least this many pixels a side, which halves the noise. */
    private static final int MIN_CELL_PIXELS = 2;

    /** Change within this share of a blob's thickness around it is the blob's own. */
    private static final double MARGIN_THICKNESSES = 0.15;

    private final View view;
    private final int cell;
    private final int columns;
    private final int rows;

    /** The cells that change, in rising order, each with its change beyond the noise. */
    record Difference(int[] cells, int[] excess) {
        static final Difference NONE = new Difference(new int[0], new int[0]);
    }

    FrameDifferencing(View view) {
        this.view = view;
        int affordable = (int) Math.ceil(Math.sqrt(view.width() * (view.height() / MAX_CELLS)));
        cell = Math.min(Math.min(view.width(), view.height()), Math.max(MIN_CELL_PIXELS, affordable));
        columns = view.width() / cell;
        rows = view.height() / cell;
    }

    /** The side of a cell, in pixels. */
    int cell() {
        return cell;
    }

    int columns() {
        return columns;
    }

    int rows() {
        return rows;
    }

    /** The pictures have one pixel for each cell. */
    Difference between(Picture earlier, Picture later) {
        byte[] levels = later.distances(earlier).pixels();
        Histogram usual = new Histogram();
        for (byte level : levels) {
            usual.add(level & 0xFF);
        }
        int noise = Math.max(MotionMap.MIN_CHANGE_LEVELS, NOISE_MULTIPLE * usual.median());
        IntArrayList cells = new IntArrayList();
        for (int at = 0; at < levels.length; at++) {
            if ((levels[at] & 0xFF) > noise
                    && view.region().contains(at % columns * cell + cell / 2, at / columns * cell + cell / 2)) {
                cells.add(at);
            }
        }
        return new Difference(
                cells.toIntArray(),
                cells.intStream().map(at -> (levels[at] & 0xFF) - noise).toArray());
    }

    /** The mean of a value over the cells under a mask. */
    double mean(Mask mask, IntToDoubleFunction ofCell) {
        double sum = 0;
        int all = 0;
        for (int run = 0; run < mask.runCount(); run++) {
            int line = Math.min(rows - 1, mask.row(run) / cell) * columns;
            for (int x = mask.start(run); x < mask.end(run); x += cell) {
                sum += ofCell.applyAsDouble(line + Math.min(columns - 1, x / cell));
                all++;
            }
        }
        return sum / all;
    }

    /** The cells at a blob, whose change is its own: for each row of the grid, the first of them and the one after the last. */
    int[] stretches(Mask mask, int thickness) {
        int margin = 1 + (int) (MARGIN_THICKNESSES * thickness / cell);
        Box all = inCells(Box.around(mask), margin);
        int[] lefts = new int[all.height()];
        int[] rights = new int[all.height()];
        Arrays.fill(lefts, all.right());
        for (int run = 0; run < mask.runCount(); run++) {
            Box box = inCells(new Box(mask.start(run), mask.row(run), mask.end(run), mask.row(run) + 1), margin);
            for (int row = box.top() - all.top(); row < box.bottom() - all.top(); row++) {
                lefts[row] = Math.min(lefts[row], box.left());
                rights[row] = Math.max(rights[row], box.right());
            }
        }
        int[] stretches = new int[2 * lefts.length];
        Arrays.setAll(
                stretches,
                end -> (all.top() + end / 2) * columns + Math.max(lefts[end / 2], end % 2 == 0 ? 0 : rights[end / 2]));
        return stretches;
    }

    /** The cells of some pixels, and of a margin of cells around them. */
    private Box inCells(Box pixels, int margin) {
        return new Box(
                        pixels.left() / cell,
                        pixels.top() / cell,
                        (pixels.right() - 1) / cell + 1,
                        (pixels.bottom() - 1) / cell + 1)
                .grown(margin)
                .within(columns, rows);
    }
}
