package org.shoal.core.blob;

import java.util.Arrays;

/**
 * The blobs of some consecutive frames, each with the raw grey values under its mask and margin.
 *
 * @param greyStarts for each blob its first value in {@code greys}, and last the number of values
 */
public record BlobBlock(Shapes shapes, int[] greyStarts, byte[] greys) {
    public Patch patch(int blob) {
        Mask mask = shapes.mask(blob);
        Hull hull = Hull.of(mask);
        int left = mask.left() - Hull.MARGIN;
        int width = mask.right() + Hull.MARGIN - left;
        int height = hull.starts().length;
        byte[] values = new byte[width * height];
        byte[] zones = new byte[width * height];
        int next = greyStarts[blob];
        for (int row = 0; row < height; row++) {
            int length = hull.ends()[row] - hull.starts()[row];
            if (length > 0) {
                int at = row * width + hull.starts()[row] - left;
                System.arraycopy(greys, next, values, at, length);
                Arrays.fill(zones, at, at + length, Patch.MARGIN);
                next += length;
            }
        }
        for (int run = 0; run < mask.runCount(); run++) {
            for (int row = mask.row(run) - 1; row <= mask.row(run) + 1; row++) {
                int line = (row - hull.top()) * width - left;
                Arrays.fill(zones, line + mask.start(run) - 1, line + mask.end(run) + 1, Patch.RIM);
            }
        }
        for (int run = 0; run < mask.runCount(); run++) {
            int line = (mask.row(run) - hull.top()) * width - left;
            Arrays.fill(zones, line + mask.start(run), line + mask.end(run), Patch.MASK);
        }
        return new Patch(left, hull.top(), width, height, values, zones);
    }
}
