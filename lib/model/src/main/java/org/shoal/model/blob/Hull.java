package org.shoal.model.blob;

import java.util.Arrays;
import org.shoal.model.image.Mask;

/**
 * The pixels kept for a blob: on each row one span, which covers the mask and a margin around it.
 *
 * @param top the first row; it may lie above the frame
 * @param starts the first column of each row's span
 * @param ends the column after each row's span
 */
record Hull(int top, int[] starts, int[] ends) {
    /** Part of the stored format. */
    static final int MARGIN_PIXELS = 2;

    static Hull of(Mask mask) {
        int rows = mask.bottom() - mask.top() + 2 * MARGIN_PIXELS;
        int[] starts = new int[rows];
        int[] ends = new int[rows];
        Arrays.fill(starts, Integer.MAX_VALUE);
        for (int run = 0; run < mask.runCount(); run++) {
            int first = mask.row(run) - mask.top();
            int start = mask.start(run) - MARGIN_PIXELS;
            int end = mask.end(run) + MARGIN_PIXELS;
            for (int row = first; row <= first + 2 * MARGIN_PIXELS; row++) {
                starts[row] = Math.min(starts[row], start);
                ends[row] = Math.max(ends[row], end);
            }
        }
        for (int row = 0; row < rows; row++) {
            if (ends[row] == 0) {
                starts[row] = 0;
            }
        }
        return new Hull(mask.top() - MARGIN_PIXELS, starts, ends);
    }
}
