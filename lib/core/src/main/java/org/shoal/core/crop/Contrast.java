package org.shoal.core.crop;

import org.jspecify.annotations.Nullable;
import org.shoal.core.blob.Patch;
import org.shoal.core.image.GreyImage;

/**
 * A blob as it stands out from what is behind it, so that uneven or changing light drops out.
 *
 * <p>A value is the share of the way from the background's grey to black (positive) or to white (negative). It is 0
 * outside the mask and its rim. The background is the model, at the brightness that the blob's margin shows; without
 * a model it is the margin's median.
 */
public record Contrast(int left, int top, int width, int height, float[] values) {
    private static final int LEVELS = 256;

    /** Keeps noise from being blown up where the background is nearly black or white. */
    private static final float MIN_RANGE = 32;

    public static Contrast of(Patch patch, @Nullable GreyImage background) {
        byte[] zones = patch.zones();
        byte[] greys = patch.greys();
        byte[] model = background == null ? new byte[zones.length] : cut(background, patch);
        int offset = marginOffset(patch, model);
        float[] values = new float[zones.length];
        for (int i = 0; i < zones.length; i++) {
            if (zones[i] >= Patch.RIM) {
                int behind = (model[i] & 0xFF) + offset;
                int darker = behind - (greys[i] & 0xFF);
                values[i] = darker / Math.max(MIN_RANGE, darker > 0 ? behind : LEVELS - 1 - behind);
            }
        }
        return new Contrast(patch.left(), patch.top(), patch.width(), patch.height(), values);
    }

    /** The value at a point of the frame, interpolated; 0 outside. */
    public float at(float frameX, float frameY) {
        return Bilinear.at(values, 0, width, height, frameX - left, frameY - top);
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

    /** The median of how much lighter than the model the margin is. */
    private static int marginOffset(Patch patch, byte[] model) {
        int[] counts = new int[2 * LEVELS];
        int total = 0;
        for (int i = 0; i < model.length; i++) {
            if (patch.zones()[i] == Patch.MARGIN) {
                counts[(patch.greys()[i] & 0xFF) - (model[i] & 0xFF) + LEVELS]++;
                total++;
            }
        }
        int level = 0;
        for (int below = counts[0]; 2 * below < total; below += counts[level]) {
            level++;
        }
        return level - LEVELS;
    }
}
