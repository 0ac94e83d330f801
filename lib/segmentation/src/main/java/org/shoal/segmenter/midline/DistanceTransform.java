package org.shoal.segmenter.midline;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.shorts.ShortArrays;
import org.shoal.model.image.Mask;

/** How deep each pixel of a mask lies inside it, in a box with a border. Its arrays serve blob after blob. Not thread-safe. */
final class DistanceTransform {

    /** The distance of a pixel on the edge, and what a straight step adds. */
    static final int STRAIGHT_STEP = 3;

    /** What a diagonal step adds. */
    private static final int DIAGONAL_STEP = 4;

    short[] values = new short[0];

    /** The mask's pixels, as indices. */
    int[] pixels = new int[0];

    int area;
    int left;
    int top;
    int width;
    int height;
    int deepest;
    float centreX;
    float centreY;

    void measure(Mask mask) {
        for (int pixel = 0; pixel < area; pixel++) {
            values[pixels[pixel]] = 0;
        }
        left = mask.left() - 1;
        top = mask.top() - 1;
        width = mask.right() + 1 - left;
        height = mask.bottom() + 1 - top;
        values = ShortArrays.grow(values, width * height, 0);
        pixels = IntArrays.grow(pixels, mask.area(), 0);
        downwards(mask);
        short[] depth = values;
        deepest = pixels[0];
        int most = 0;
        for (int pixel = area - 1; pixel >= 0; pixel--) {
            int at = pixels[pixel];
            int own = Math.min(
                    depth[at],
                    Math.min(
                            Math.min(depth[at + 1], depth[at + width]) + STRAIGHT_STEP,
                            Math.min(depth[at + width - 1], depth[at + width + 1]) + DIAGONAL_STEP));
            depth[at] = (short) own;
            if (own > most) {
                most = own;
                deepest = at;
            }
        }
    }

    /** In pixels, at a point of the box: a half on the outline, and 0 from half a pixel outside it. */
    float at(float x, float y) {
        if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) {
            return 0;
        }
        int at = (int) y * width + (int) x;
        float across = x - (int) x;
        float upper = values[at] + across * (values[at + 1] - values[at]);
        float lower = values[at + width] + across * (values[at + width + 1] - values[at + width]);
        return (upper + (y - (int) y) * (lower - upper)) / STRAIGHT_STEP;
    }

    private void downwards(Mask mask) {
        short[] depth = values;
        int count = 0;
        long doubledX = 0;
        long sumY = 0;
        for (int run = 0; run < mask.runCount(); run++) {
            int row = mask.row(run) - top;
            int start = mask.start(run) - left;
            int end = mask.end(run) - left;
            for (int at = row * width + start; at < row * width + end; at++) {
                depth[at] = (short) Math.min(
                        Math.min(depth[at - 1], depth[at - width]) + STRAIGHT_STEP,
                        Math.min(depth[at - width - 1], depth[at - width + 1]) + DIAGONAL_STEP);
                pixels[count++] = at;
            }
            doubledX += (long) (start + end - 1) * (end - start);
            sumY += (long) row * (end - start);
        }
        area = count;
        centreX = doubledX / (2f * count);
        centreY = (float) sumY / count;
    }
}
