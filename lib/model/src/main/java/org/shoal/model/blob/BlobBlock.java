package org.shoal.model.blob;

import java.util.Arrays;
import org.shoal.model.image.Mask;

/**
 * The blobs of some consecutive frames, each with the raw values under its mask and margin.
 *
 * @param starts for each blob its first value in each channel, and last the number of values
 * @param channels the greys and, where colour counts, the blueness and the redness
 */
public record BlobBlock(Shapes shapes, int[] starts, byte[][] channels) {
    public Patch patch(int blob) {
        Mask mask = shapes.mask(blob);
        Hull hull = Hull.of(mask);
        int left = mask.left() - Hull.MARGIN_PIXELS;
        int width = mask.right() + Hull.MARGIN_PIXELS - left;
        int height = hull.starts().length;
        byte[][] values = new byte[channels.length][width * height];
        byte[] zones = new byte[width * height];
        int next = starts[blob];
        for (int row = 0; row < height; row++) {
            int length = hull.ends()[row] - hull.starts()[row];
            if (length > 0) {
                int at = row * width + hull.starts()[row] - left;
                for (int channel = 0; channel < values.length; channel++) {
                    System.arraycopy(channels[channel], next, values[channel], at, length);
                }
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
