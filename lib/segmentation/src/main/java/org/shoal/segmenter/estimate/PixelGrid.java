package org.shoal.segmenter.estimate;

import java.util.List;
import java.util.stream.IntStream;
import org.shoal.core.image.GreyImage;
import org.shoal.segmenter.detect.View;

/**
 * Pixels spread over the region, on which whole frames are compared cheaply.
 *
 * @param pixels their places in a frame's array
 */
record PixelGrid(int[] pixels) {
    private static final int POINTS = 20_000;
    private static final double MAD_TO_DEVIATION = 1.4826;

    static PixelGrid of(View view) {
        int step = (int) Math.sqrt((double) view.regionArea() / POINTS) | 1;
        int[] pixels = IntStream.iterate(0, y -> y < view.height(), y -> y + step)
                .flatMap(y -> IntStream.iterate(0, x -> x < view.width(), x -> x + step)
                        .filter(x -> view.region().contains(x, y))
                        .map(x -> y * view.width() + x))
                .toArray();
        return new PixelGrid(pixels);
    }

    /** The frame's values on the grid, as an image of one row. */
    GreyImage pick(GreyImage frame) {
        GreyImage picked = new GreyImage(pixels.length, 1);
        for (int point = 0; point < pixels.length; point++) {
            picked.pixels()[point] = frame.pixels()[pixels[point]];
        }
        return picked;
    }

    /** The median of one image minus another. Animals cover too little to move it. */
    static int offset(GreyImage image, GreyImage base) {
        Histogram differences = new Histogram();
        for (int at = 0; at < image.pixels().length; at++) {
            differences.add((image.pixels()[at] & 0xFF) - (base.pixels()[at] & 0xFF));
        }
        return differences.quantile(0.5);
    }

    /** The robust standard deviation of images around a base. */
    static double noise(List<GreyImage> images, GreyImage base) {
        Histogram distances = new Histogram();
        for (GreyImage image : images) {
            for (int at = 0; at < image.pixels().length; at++) {
                distances.add(Math.abs((image.pixels()[at] & 0xFF) - (base.pixels()[at] & 0xFF)));
            }
        }
        return MAD_TO_DEVIATION * distances.quantile(0.5);
    }
}
