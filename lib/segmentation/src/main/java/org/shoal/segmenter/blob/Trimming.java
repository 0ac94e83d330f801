package org.shoal.segmenter.blob;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.shoal.model.image.Mask;

/** Cuts tails, legs and cables off: a morphological opening by a square, worked out row by row. */
public final class Trimming {
    private Trimming() {}

    /** Empty if no square of this side fits in the mask. */
    public static Optional<Mask> trimmed(Mask mask, int side) {
        Runs runs = new Runs();
        for (int run = 0; run < mask.runCount(); run++) {
            runs.add(mask.row(run), mask.start(run), mask.end(run));
        }
        trim(runs, side);
        short[] kept = new short[3 * runs.count()];
        for (int run = 0; run < runs.count(); run++) {
            kept[3 * run] = (short) runs.row(run);
            kept[3 * run + 1] = (short) runs.start(run);
            kept[3 * run + 2] = (short) (runs.end(run) - runs.start(run));
        }
        return kept.length == 0 ? Optional.empty() : Optional.of(Mask.of(kept));
    }

    /** Keeps what a square of this side fits in, and the rounded edge around that. */
    static void trim(Runs runs, int side) {
        if (side <= 1 || runs.count() == 0) {
            return;
        }
        int top = runs.row(0);
        int height = runs.row(runs.count() - 1) - top + 1;
        BitSet[] whole = rows(height);
        BitSet[] wide = rows(height);
        for (int run = 0; run < runs.count(); run++) {
            whole[runs.row(run) - top].set(runs.start(run), runs.end(run));
            if (runs.end(run) - runs.start(run) >= side) {
                wide[runs.row(run) - top].set(runs.start(run), runs.end(run) - side + 1);
            }
        }
        BitSet[] kept = squares(wide, side, 1 + side / 4);
        runs.clear();
        for (int row = 0; row < height; row++) {
            BitSet left = kept[row];
            left.and(whole[row]);
            for (int start = left.nextSetBit(0); start >= 0; start = left.nextSetBit(left.nextClearBit(start))) {
                runs.add(top + row, start, left.nextClearBit(start));
            }
        }
    }

    /** All squares, each with an edge around it, whose rows start at pixels that are set in {@code wide}. */
    private static BitSet[] squares(BitSet[] wide, int side, int edge) {
        BitSet[] covered = rows(wide.length);
        for (int row = 0; row + side <= wide.length; row++) {
            BitSet corners = wide[row];
            for (int below = 1; below < side && !corners.isEmpty(); below++) {
                corners.and(wide[row + below]);
            }
            for (int start = corners.nextSetBit(0);
                    start >= 0;
                    start = corners.nextSetBit(corners.nextClearBit(start))) {
                int end = corners.nextClearBit(start) + side - 1 + edge;
                for (int line = Math.max(0, row - edge); line < Math.min(wide.length, row + side + edge); line++) {
                    covered[line].set(Math.max(0, start - edge), end);
                }
            }
        }
        return covered;
    }

    private static BitSet[] rows(int height) {
        BitSet[] rows = new BitSet[height];
        Arrays.setAll(rows, row -> new BitSet(0));
        return rows;
    }
}
