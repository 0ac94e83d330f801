package org.shoal.segmenter.blob;

import java.util.Arrays;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.settings.Mark;

/** Measures of a mask's shape, in its own pixels. */
public final class MaskShape {
    /** A user's point may miss its animal by this many pixels. */
    private static final double POINT_SLACK_PIXELS = 3;

    /** It may also miss by this share of the root of the animal's area. */
    private static final double POINT_SLACK_SHARE = 0.25;

    /** A body is about this many standard deviations of its pixels long. */
    private static final double LENGTH_DEVIATIONS = 4;

    private MaskShape() {}

    public static double length(Moments moments) {
        return LENGTH_DEVIATIONS * moments.major();
    }

    public static boolean isAtEdge(Mask mask, GreyImage image) {
        return mask.left() == 0 || mask.top() == 0 || mask.right() == image.width() || mask.bottom() == image.height();
    }

    /** The side of the largest square that fits in it, by dynamic programming over the squares that end at each pixel. */
    public static int thickness(Mask mask) {
        int left = mask.left() - 1;
        int[] above = new int[mask.right() - left];
        int[] line = new int[above.length];
        int largest = 0;
        for (int run = 0; run < mask.runCount(); run++) {
            if (run > 0 && mask.row(run) != mask.row(run - 1)) {
                int[] spare = above;
                above = line;
                line = spare;
                Arrays.fill(line, 0);
            }
            for (int x = mask.start(run) - left; x < mask.end(run) - left; x++) {
                line[x] = 1 + Math.min(line[x - 1], Math.min(above[x], above[x - 1]));
                largest = Math.max(largest, line[x]);
            }
        }
        return largest;
    }

    /** Twice the area over the perimeter. For a line that is its width, even where it crosses another. */
    public static double meanWidth(Mask mask) {
        int stacked = mask.moved(0, 1, Short.MAX_VALUE, Short.MAX_VALUE)
                .map(mask::overlap)
                .orElse(0);
        return (double) mask.area() / (mask.runCount() + mask.area() - stacked);
    }

    public static boolean contains(Mask mask, int x, int y) {
        int low = 0;
        int high = mask.runCount();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (mask.row(middle) < y || (mask.row(middle) == y && mask.end(middle) <= x)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < mask.runCount() && mask.row(low) == y && mask.start(low) <= x;
    }

    /** Whether a user's point is on a mask. A point on an animal may miss it a little, and one on the background may not. */
    public static boolean isMarked(Mask mask, Mark mark) {
        return mask.distance(mark.x(), mark.y())
                <= (mark.animal() ? POINT_SLACK_PIXELS + POINT_SLACK_SHARE * Math.sqrt(mask.area()) : 1);
    }
}
