package org.shoal.segmenter.detector;

import java.util.Arrays;
import java.util.List;
import org.shoal.model.crop.Bilinear;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;

/** A rectangle of a picture in floats: its grey and, where colour counts, its blueness and redness. */
record Tile(Box box, float[][] channels) {
    static Tile of(Picture picture, Box box, boolean colour) {
        float[][] channels = new float[colour ? Picture.CHANNELS : 1][box.width() * box.height()];
        List<GreyImage> planes = picture.planes();
        int[] columns = new int[box.width()];
        for (int channel = 0; channel < channels.length; channel++) {
            if (channel >= planes.size()) {
                Arrays.fill(channels[channel], Chroma.NEUTRAL);
                continue;
            }
            GreyImage plane = planes.get(channel);
            int step = picture.step(channel);
            Arrays.setAll(columns, x -> Math.max(0, Math.min(plane.width() - 1, (box.left() + x) / step)));
            for (int y = 0; y < box.height(); y++) {
                int line = Math.max(0, Math.min(plane.height() - 1, (box.top() + y) / step)) * plane.width();
                for (int x = 0; x < columns.length; x++) {
                    channels[channel][y * columns.length + x] = plane.pixels()[line + columns[x]] & 0xFF;
                }
            }
        }
        return new Tile(box, channels);
    }

    /** One channel: the share of each pixel that a mask covers, whose own pixels are {@code shrink} times finer. */
    static Tile covering(Mask mask, int shrink, int margin) {
        Box box = new Box(
                        mask.left() / shrink,
                        mask.top() / shrink,
                        (mask.right() - 1) / shrink + 1,
                        (mask.bottom() - 1) / shrink + 1)
                .grown(margin);
        float[] cover = new float[box.width() * box.height()];
        float share = 1f / (shrink * shrink);
        mask.forEachPixel((x, y) -> cover[(y / shrink - box.top()) * box.width() + x / shrink - box.left()] += share);
        return new Tile(box, new float[][] {cover});
    }

    float[] grey() {
        return channels[0];
    }

    /** Interpolated, at a point that is counted from the tile's corner; 0 outside. */
    float at(int channel, float x, float y) {
        return Bilinear.at(channels[channel], 0, box.width(), box.height(), x, y);
    }

    Tile copy() {
        return new Tile(box, Arrays.stream(channels).map(float[]::clone).toArray(float[][]::new));
    }

    interface Overlap {
        /** A pixel that both tiles have, by its index in this one and in the other. */
        void at(int mine, int theirs);
    }

    void forEachShared(Tile other, Overlap action) {
        for (int y = Math.max(box.top(), other.box.top()); y < Math.min(box.bottom(), other.box.bottom()); y++) {
            for (int x = Math.max(box.left(), other.box.left()); x < Math.min(box.right(), other.box.right()); x++) {
                action.at(index(x, y), other.index(x, y));
            }
        }
    }

    private int index(int x, int y) {
        return (y - box.top()) * box.width() + x - box.left();
    }
}
