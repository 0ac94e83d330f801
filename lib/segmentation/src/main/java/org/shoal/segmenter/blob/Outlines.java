package org.shoal.segmenter.blob;

import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.shoal.model.image.Mask;

/** What a blob's outer contour encloses, worked out on its runs without tracing it. */
final class Outlines {
    private Outlines() {}

    /**
     * Twice the contour's area between two runs of neighbouring rows. Between pixel centres, a square with four body
     * corners counts whole, and one with three counts half.
     */
    static int doubleAreaBetween(Runs runs, int upper, int lower) {
        int shared = Math.min(runs.end(upper), runs.end(lower)) - Math.max(runs.start(upper), runs.start(lower));
        if (shared <= 0) {
            return 0;
        }
        return 2 * (shared - 1)
                + (runs.start(upper) == runs.start(lower) ? 0 : 1)
                + (runs.end(upper) == runs.end(lower) ? 0 : 1);
    }

    /** The area of a mask without holes. */
    static double area(Mask mask) {
        Runs runs = new Runs();
        for (int run = 0; run < mask.runCount(); run++) {
            runs.add(mask.row(run), mask.start(run), mask.end(run));
        }
        long[] doubled = {0};
        runs.forEachContact(0, (upper, lower) -> doubled[0] += doubleAreaBetween(runs, upper, lower));
        return doubled[0] / 2.0;
    }

    /** A connected mask with its holes filled. A hole is a gap from which no path of pixels leads outside. */
    static Mask filled(Mask mask) {
        // The rows above and below are one gap each, and so are the two ends of every row. Gap 0 is outside.
        Runs gaps = new Runs();
        int[] gapBefore = new int[mask.runCount()];
        int far = Short.MAX_VALUE + 1;
        gaps.add(mask.top() - 1, -1, far);
        for (int run = 0; run < mask.runCount(); run++) {
            int row = mask.row(run);
            boolean first = run == 0 || mask.row(run - 1) != row;
            gapBefore[run] = gaps.add(row, first ? -1 : mask.end(run - 1), mask.start(run));
            if (run + 1 == mask.runCount() || mask.row(run + 1) != row) {
                gaps.add(row, mask.end(run), far);
            }
        }
        gaps.add(mask.bottom(), -1, far);
        gaps.forEachContact(0, gaps::join);
        BitSet holes = new BitSet();
        Arrays.stream(gapBefore).filter(gap -> gaps.root(gap) != 0).forEach(holes::set);

        ShortArrayList runs = new ShortArrayList();
        for (int run = 0; run < mask.runCount(); run++) {
            if (holes.get(gapBefore[run])) {
                runs.set(runs.size() - 1, (short) (mask.end(run) - runs.getShort(runs.size() - 2)));
            } else {
                runs.add((short) mask.row(run));
                runs.add((short) mask.start(run));
                runs.add((short) (mask.end(run) - mask.start(run)));
            }
        }
        return Mask.of(runs.toShortArray());
    }

    static boolean covers(Mask mask, int x, int y) {
        if (y < mask.top() || y >= mask.bottom()) {
            return false;
        }
        for (int run = 0; run < mask.runCount() && mask.row(run) <= y; run++) {
            if (mask.row(run) == y && mask.start(run) <= x && x < mask.end(run)) {
                return true;
            }
        }
        return false;
    }
}
