package org.shoal.segmenter.background;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shoal.model.crop.Bilinear;
import org.shoal.model.image.GreyImage;
import org.shoal.video.Luma;

/** Lifts a shadow that is too local for {@link IlluminationModel}, such as that of a person who walks by. */
public final class SoftShadow {
    /** Each tile's light is the median over about this many points a side. */
    private static final int POINTS_PER_SIDE = 7;

    /** Added to both greys of a ratio, so that black parts of the arena do not say that the light has changed. */
    private static final float DARK_OFFSET_LEVELS = 4;

    /** Neighbouring tiles that differ by this factor lie at the edge of a thing, such as an arm. */
    private static final float EDGE_LIGHT_RATIO = 1.5f;

    /** Light that differs by less than this share everywhere is not what the thresholds select. */
    private static final float MIN_LIGHT_CHANGE = 0.12f;

    private SoftShadow() {}

    /** A copy of a frame in the light of a picture, tile by tile. A tile must be well larger than an animal. Empty where the light changes too sharply for a shadow, or too little. */
    public static Optional<Luma> lifted(Luma frame, GreyImage picture, int tile) {
        // A row and a column more on each side let every pixel lie between four tiles.
        int columns = frame.width() / tile + 3;
        int rows = frame.height() / tile + 3;
        float[] gains = new float[columns * rows];
        for (int at = 0; at < gains.length; at++) {
            gains[at] = gain(frame, picture, (at % columns - 1) * tile, (at / columns - 1) * tile, tile);
        }
        if (IntStream.range(0, gains.length - columns)
                .anyMatch(at -> isSharp(gains[at], gains[at + columns])
                        || (at % columns + 1 < columns && isSharp(gains[at], gains[at + 1])))) {
            return Optional.empty();
        }
        if (IntStream.range(0, gains.length).allMatch(at -> Math.abs(gains[at] - 1) < MIN_LIGHT_CHANGE)) {
            return Optional.empty();
        }
        Luma lifted = Luma.blank(frame.width(), frame.height(), false);
        byte[] pixels = lifted.plane().array();
        for (int y = 0; y < frame.height(); y++) {
            for (int x = 0; x < frame.width(); x++) {
                float gain = Bilinear.at(gains, 0, columns, rows, (float) x / tile + 0.5f, (float) y / tile + 0.5f);
                pixels[y * lifted.stride() + x] = (byte) Math.min(255, Math.round(frame.grey(x, y) * gain));
            }
        }
        return Optional.of(lifted);
    }

    private static boolean isSharp(float gain, float next) {
        return gain > EDGE_LIGHT_RATIO * next || next > EDGE_LIGHT_RATIO * gain;
    }

    private static float gain(Luma frame, GreyImage picture, int left, int top, int tile) {
        float[] ratios = new float[POINTS_PER_SIDE * POINTS_PER_SIDE];
        for (int i = 0; i < ratios.length; i++) {
            int x = Math.max(
                    0,
                    Math.min(frame.width() - 1, left + (2 * (i % POINTS_PER_SIDE) + 1) * tile / (2 * POINTS_PER_SIDE)));
            int y = Math.max(
                    0,
                    Math.min(frame.height() - 1, top + (2 * (i / POINTS_PER_SIDE) + 1) * tile / (2 * POINTS_PER_SIDE)));
            ratios[i] = (picture.at(x, y) + DARK_OFFSET_LEVELS) / (frame.grey(x, y) + DARK_OFFSET_LEVELS);
        }
        Arrays.sort(ratios);
        return ratios[ratios.length / 2];
    }
}
