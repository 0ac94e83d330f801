package org.shoal.model.region;

import java.util.Arrays;
import java.util.List;

/**
 * The region of interest on a frame's pixels. Regions are painted in order, on an empty frame, with their outlines.
 *
 * @param inside row after row
 */
public record RegionMask(int width, int height, boolean[] inside) {
    /**
     * Paints regions given in full-size pixels on a frame that may be shrunk. No regions mean the whole frame.
     *
     * @param fullWidth with {@code fullHeight}, the size of the frame that the regions were drawn on
     */
    public static RegionMask of(List<Region> regions, int fullWidth, int fullHeight, int width, int height) {
        RegionMask mask = new RegionMask(width, height, new boolean[width * height]);
        Arrays.fill(mask.inside, regions.isEmpty());
        for (Region region : regions) {
            int[] xs = region.corners().stream()
                    .mapToInt(corner -> pixel(corner.x(), width, fullWidth))
                    .toArray();
            int[] ys = region.corners().stream()
                    .mapToInt(corner -> pixel(corner.y(), height, fullHeight))
                    .toArray();
            mask.fill(xs, ys, region.included());
            for (int corner = 0; corner < xs.length; corner++) {
                int next = (corner + 1) % xs.length;
                mask.line(xs[corner], ys[corner], xs[next], ys[next], region.included());
            }
        }
        return mask;
    }

    public boolean contains(int x, int y) {
        return inside[y * width + x];
    }

    /** The number of pixels inside. */
    public int area() {
        int area = 0;
        for (boolean pixel : inside) {
            area += pixel ? 1 : 0;
        }
        return area;
    }

    private static int pixel(double coordinate, int size, int fullSize) {
        return (int) Math.floor((coordinate + 0.5) * size / fullSize);
    }

    /** The pixels between each row's crossings of the outline, by the even-odd rule. */
    private void fill(int[] xs, int[] ys, boolean value) {
        double[] crossings = new double[xs.length];
        int bottom = Math.min(height - 1, Arrays.stream(ys).max().orElseThrow());
        for (int y = Math.max(0, Arrays.stream(ys).min().orElseThrow()); y <= bottom; y++) {
            int count = 0;
            for (int a = 0; a < xs.length; a++) {
                int b = (a + 1) % xs.length;
                if ((ys[a] <= y) != (ys[b] <= y)) {
                    crossings[count++] = xs[a] + (double) (y - ys[a]) * (xs[b] - xs[a]) / (ys[b] - ys[a]);
                }
            }
            Arrays.sort(crossings, 0, count);
            for (int pair = 0; pair < count; pair += 2) {
                int start = (int) Math.max(0, Math.ceil(crossings[pair]));
                int end = (int) Math.min(width, Math.floor(crossings[pair + 1]) + 1);
                if (start < end) {
                    Arrays.fill(inside, y * width + start, y * width + end, value);
                }
            }
        }
    }

    private void line(int x0, int y0, int x1, int y1, boolean value) {
        int steps = Math.max(1, Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)));
        for (int step = 0; step <= steps; step++) {
            int x = x0 + (int) Math.round((double) step * (x1 - x0) / steps);
            int y = y0 + (int) Math.round((double) step * (y1 - y0) / steps);
            if (x >= 0 && x < width && y >= 0 && y < height) {
                inside[y * width + x] = value;
            }
        }
    }
}
