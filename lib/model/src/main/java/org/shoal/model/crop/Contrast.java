package org.shoal.model.crop;

import org.jspecify.annotations.Nullable;
import org.shoal.model.blob.Patch;
import org.shoal.model.image.GreyImage;

/**
 * A blob as it stands out from what is behind it, so that uneven or changing light drops out.
 *
 * <p>A grey value is the share of the way from the background's grey to black (positive) or to white (negative). It is 0
 * outside the mask and its rim. The background is the model, at the brightness that the blob's margin shows; without
 * a model it is the margin's median. Colour is the difference from the margin's.
 *
 * @param channels grey and, if the blob was kept with its colour, blueness and redness
 */
public record Contrast(int left, int top, int width, int height, float[][] channels) {
    private static final int GREY_LEVELS = 256;

    /** Keeps noise from being blown up where the background is nearly black or white. */
    private static final float MIN_RANGE = 32;

    /** The difference in colour that counts as much as black on white. */
    private static final float COLOUR_RANGE = 96;

    public static Contrast of(Patch patch, @Nullable GreyImage background) {
        byte[] zones = patch.zones();
        float[][] channels = new float[patch.channels().length][zones.length];
        for (int channel = 0; channel < channels.length; channel++) {
            byte[] seen = patch.channels()[channel];
            byte[] model = background == null || channel > 0 ? new byte[zones.length] : cut(background, patch);
            int offset = marginOffset(zones, seen, model);
            float[] values = channels[channel];
            for (int i = 0; i < zones.length; i++) {
                if (zones[i] >= Patch.RIM) {
                    int behind = (model[i] & 0xFF) + offset;
                    int less = behind - (seen[i] & 0xFF);
                    values[i] = less
                            / (channel > 0
                                    ? COLOUR_RANGE
                                    : Math.max(MIN_RANGE, less > 0 ? behind : GREY_LEVELS - 1 - behind));
                }
            }
        }
        return new Contrast(patch.left(), patch.top(), patch.width(), patch.height(), channels);
    }

    /** A channel's value at a point of the frame, interpolated; 0 outside. */
    public float at(int channel, float frameX, float frameY) {
        return Bilinear.at(channels[channel], 0, width, height, frameX - left, frameY - top);
    }

    /** How much a pixel stands out, in whatever direction. */
    public float size(int pixel) {
        float largest = 0;
        for (float[] values : channels) {
            largest = Math.max(largest, Math.abs(values[pixel]));
        }
        return largest;
    }

    private static byte[] cut(GreyImage background, Patch patch) {
        byte[] model = new byte[patch.zones().length];
        boolean inside = patch.left() >= 0 && patch.left() + patch.width() <= background.width();
        for (int row = 0; row < patch.height(); row++) {
            int y = Math.max(0, Math.min(background.height() - 1, patch.top() + row));
            if (inside) {
                System.arraycopy(
                        background.pixels(),
                        y * background.width() + patch.left(),
                        model,
                        row * patch.width(),
                        patch.width());
            } else {
                for (int column = 0; column < patch.width(); column++) {
                    model[row * patch.width() + column] = (byte) background.atClamped(patch.left() + column, y);
                }
            }
        }
        return model;
    }

    /** The median of how much higher than the model the margin is. */
    private static int marginOffset(byte[] zones, byte[] seen, byte[] model) {
        int[] counts = new int[2 * GREY_LEVELS];
        int total = 0;
        for (int i = 0; i < model.length; i++) {
            if (zones[i] == Patch.MARGIN) {
                counts[(seen[i] & 0xFF) - (model[i] & 0xFF) + GREY_LEVELS]++;
                total++;
            }
        }
        int level = 0;
        for (int below = counts[0]; 2 * below < total; below += counts[level]) {
            level++;
        }
        return level - GREY_LEVELS;
    }
}
