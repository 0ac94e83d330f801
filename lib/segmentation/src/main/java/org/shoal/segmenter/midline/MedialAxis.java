package org.shoal.segmenter.midline;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.shorts.ShortArrays;
import java.util.Optional;
import org.shoal.model.posture.Line;

/**
 * The line along a mask's core, which is what lies deeper than legs, tails and cables do. The core is cut into slices by the way
 * within it from either end, so the line follows any bend. Not thread-safe.
 */
final class MedialAxis {
    /** The core lies at least this share of the greatest depth inside. */
    private static final float CORE_DEPTH_SHARE = 0.36f;

    /** In radii: the thickness of a slice. */
    private static final float SLICE_RADII = 0.8f;

    private static final int MAX_SLICES = 40;

    /** An end is looked for in a fan of this many rays on either side. */
    private static final int RAYS_PER_SIDE = 2;

    /** The angle between two rays. */
    private static final float RAY_RADIANS = 0.3f;

    /** A pointed end lies up to this many times the core's margin beyond it. What goes on further is an appendage. */
    private static final float MAX_TIP_MARGINS = 3;

    private static final int SIGN_SHIFT = Integer.SIZE - 1;

    private final DistanceTransform depths;
    private int[] queue = new int[0];
    private short[] fromOne = new short[0];
    private short[] fromOther = new short[0];
    private int reached;
    private int least;

    MedialAxis(DistanceTransform depths) {
        this.depths = depths;
    }

    /** In the box of the depths. Empty for a ring or a branched shape, whose slices have their middles outside. */
    Optional<Line> trace() {
        int most = depths.values[depths.deepest];
        least = Math.max(DistanceTransform.STRAIGHT_STEP, (int) (CORE_DEPTH_SHARE * most));
        queue = IntArrays.grow(queue, depths.area + 1, 0);
        fromOne = ShortArrays.grow(fromOne, depths.values.length, 0);
        fromOther = ShortArrays.grow(fromOther, depths.values.length, 0);
        float radius = (float) most / DistanceTransform.STRAIGHT_STEP;
        int end = walk(outermost(), fromOne);
        if (fromOne[depths.deepest] == 0) {
            // That was an island of the core, such as a wing.
            end = walk(walk(depths.deepest, fromOne), fromOne);
        }
        int start = walk(end, fromOther);
        if (fromOne[start] > 1 + radius / 2) {
            walk(start, fromOne);
        }
        int length = fromOther[start];
        int slices = Math.max(3, Math.min(MAX_SLICES, Math.round(length / Math.max(2.5f, SLICE_RADII * radius))));
        float[] xy = middles(slices, length);
        for (int slice = 1; slice <= slices; slice++) {
            if (!(depths.at(xy[2 * slice], xy[2 * slice + 1]) * DistanceTransform.STRAIGHT_STEP >= least / 2f)) {
                return Optional.empty();
            }
        }
        return reach(xy, 0, 2, radius) && reach(xy, xy.length - 2, -2, radius)
                ? Optional.of(new Line(xy))
                : Optional.empty();
    }

    /** The pixel of the core that is furthest from the deepest, which is an end unless the body is bent. */
    private int outermost() {
        int width = depths.width;
        int best = depths.deepest;
        int furthest = 0;
        int row = 0;
        int deepestX = best % width;
        int deepestY = best / width;
        for (int pixel = 0; pixel < depths.area; pixel++) {
            int at = depths.pixels[pixel];
            while (at >= (row + 1) * width) {
                row++;
            }
            int across = at - row * width - deepestX;
            int square = across * across + (row - deepestY) * (row - deepestY);
            if (square > furthest && depths.values[at] >= least) {
                furthest = square;
                best = at;
            }
        }

        return best;
    }

    /** Gives each pixel of the core its steps from one, plus 1, and returns one of the furthest. */
    private int walk(int from, short[] steps) {
        short[] depth = depths.values;
        int[] pixels = depths.pixels;
        int core = 0;
        for (int pixel = 0; pixel < depths.area; pixel++) {
            int open = (least - 1 - depth[pixels[pixel]]) >> SIGN_SHIFT;
            steps[pixels[pixel]] = (short) open;
            core -= open;
        }
        int width = depths.width;
        int count = 1;
        queue[0] = from;
        steps[from] = 1;
        for (int next = 0; next < count; next++) {
            int at = queue[next];
            int step = steps[at] + 1;
            count = enter(steps, at + 1, step, count);
            count = enter(steps, at - 1, step, count);
            count = enter(steps, at + width, step, count);
            count = enter(steps, at - width, step, count);
            // Diagonal steps at every other turn make the distances nearly Euclidean. A core of one pixel's width needs
            // them always.
            if ((step & 1) == 0
                    || (depth[at + 1] < least && depth[at - 1] < least)
                    || (depth[at + width] < least && depth[at - width] < least)) {
                count = enter(steps, at + width + 1, step, count);
                count = enter(steps, at + width - 1, step, count);
                count = enter(steps, at - width + 1, step, count);
                count = enter(steps, at - width - 1, step, count);
            }
        }
        reached = count;
        for (int pixel = 0; count < core && pixel < depths.area; pixel++) {
            steps[pixels[pixel]] = (short) Math.max(0, steps[pixels[pixel]]);
        }
        int first = count - 1;
        while (first > 0 && steps[queue[first - 1]] == steps[queue[count - 1]]) {
            first--;
        }
        return queue[(first + count) / 2];
    }

    /** Queues a pixel if it is open, which -1 marks. It has no branch, since those would be unpredictable. */
    private int enter(short[] steps, int at, int step, int count) {
        int open = steps[at] >> SIGN_SHIFT;
        steps[at] += (short) (open & (step + 1));
        queue[count] = at;
        return count - open;
    }

    /** Those of the slices, with room for an end before and after. Deep pixels count most, so a wing hardly pulls. */
    private float[] middles(int slices, int length) {
        float[] xy = new float[2 * (slices + 2)];
        float[] weights = new float[slices + 2];
        float scale = slices / (2f * length);
        float perRow = 1f / depths.width;
        for (int pixel = 0; pixel < reached; pixel++) {
            int at = queue[pixel];
            int slice = 1 + Math.max(0, Math.min(slices - 1, (int) ((fromOne[at] - fromOther[at] + length) * scale)));
            float weight = depths.values[at] * depths.values[at];
            int row = (int) ((at + 0.5f) * perRow);
            xy[2 * slice] += weight * (at - row * depths.width);
            xy[2 * slice + 1] += weight * row;
            weights[slice] += weight;
        }
        for (int value = 2; value < xy.length - 2; value++) {
            xy[value] /= weights[value / 2];
        }
        return xy;
    }

    /** Sets an end from the two middles inward of it: where the body is left, in the direction in which that is furthest. */
    private boolean reach(float[] xy, int end, int inward, float radius) {
        float x = xy[end + inward];
        float y = xy[end + inward + 1];
        float dx = x - xy[end + 2 * inward];
        float dy = y - xy[end + 2 * inward + 1];
        float size = (float) Math.sqrt(dx * dx + dy * dy);
        float sumX = 0;
        float sumY = 0;
        float sum = 0;
        for (int ray = -RAYS_PER_SIDE; ray <= RAYS_PER_SIDE; ray++) {
            float norm = size * (float) Math.sqrt(1 + RAY_RADIANS * RAY_RADIANS * ray * ray);
            float cos = (dx - RAY_RADIANS * ray * dy) / norm;
            float sin = (dy + RAY_RADIANS * ray * dx) / norm;
            float length = exit(x, y, cos, sin, radius);
            float weight = length * length * length * length;
            weight *= weight / (1 + 0.25f * ray * ray);
            sumX += weight * length * cos;
            sumY += weight * length * sin;
            sum += weight;
        }
        xy[end] = x + sumX / sum;
        xy[end + 1] = y + sumY / sum;
        return !Float.isNaN(xy[end]);
    }

    private float exit(float x, float y, float cos, float sin, float radius) {
        float margin = (float) least / DistanceTransform.STRAIGHT_STEP;
        float core = 0;
        float length = 0;
        float depth = depths.at(x, y);
        while (length < core + MAX_TIP_MARGINS * margin && length < 4 * radius) {
            float step = Math.max(0.7f, depth / 2);
            float next = depths.at(x + (length + step) * cos, y + (length + step) * sin);
            if (next < 0.5f) {
                return length + step * Math.max(0, depth - 0.5f) / Math.max(1e-3f, depth - next);
            }
            length += step;
            depth = next;
            core = depth >= margin ? length : core;
        }
        return core + margin;
    }
}
