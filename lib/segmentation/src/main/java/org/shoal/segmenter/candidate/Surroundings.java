package org.shoal.segmenter.candidate;

import java.util.Arrays;
import org.shoal.model.image.GreyImage;
import org.shoal.segmenter.blob.View;

/** What the arena looks like around a pixel, judged from one picture, so also where an animal never leaves. */
final class Surroundings {
    /** The picture is cut into about this many blocks a side: each is far larger than an animal. */
    private static final int BLOCKS = 6;

    /** Each block's median is taken on about this many points a side. */
    private static final int POINTS = 40;

    private Surroundings() {}

    /** Each pixel as the median of its block, within the region. */
    static GreyImage of(GreyImage picture, View view) {
        int side = Math.max(1, Math.max(picture.width(), picture.height()) / BLOCKS);
        int step = Math.max(1, side / POINTS);
        GreyImage flat = new GreyImage(picture.width(), picture.height());
        for (int top = 0; top < picture.height(); top += side) {
            int bottom = Math.min(picture.height(), top + side);
            for (int left = 0; left < picture.width(); left += side) {
                int right = Math.min(picture.width(), left + side);
                Histogram greys = new Histogram();
                for (int y = Math.max(0, bottom - side); y < bottom; y += step) {
                    for (int x = Math.max(0, right - side); x < right; x += step) {
                        if (view.region().contains(x, y)) {
                            greys.add(picture.at(x, y));
                        }
                    }
                }
                byte median = (byte) greys.median();
                for (int y = top; y < bottom; y++) {
                    Arrays.fill(flat.pixels(), y * picture.width() + left, y * picture.width() + right, median);
                }
            }
        }
        return flat;
    }
}
