package org.shoal.segmenter.blob;

import org.shoal.model.image.GreyImage;
import org.shoal.video.Luma;

/**
 * The paper's brightness normalisation: a frame is divided by its mean inside the region. It is then multiplied by
 * the video's typical mean, so that thresholds stay in grey levels.
 */
public final class Brightness {
    /** The mean is taken on a grid of about this many points, which leaves it a hundredth of a level of noise. */
    private static final int GRID_POINTS = 30_000;

    /** A frame further than this from the others is black or blinded, and scaling would only show its noise. */
    private static final double MAX_GAIN = 8;

    private Brightness() {}

    public static double mean(Luma frame, View view) {
        return mean(frame::grey, view);
    }

    public static double mean(GreyImage frame, View view) {
        return mean(frame::at, view);
    }

    /** Fills {@code target}, a plane on the heap, with the frame at the reference brightness. */
    public static void normalise(Luma frame, View view, double reference, Luma target) {
        frame.copy(
                scaled(frame.greys(), reference / mean(frame, view)),
                target.plane().array(),
                target.stride());
    }

    public static GreyImage normalised(GreyImage frame, View view, double reference) {
        Luma luma = Luma.of(frame);
        GreyImage result = new GreyImage(frame.width(), frame.height());
        luma.copy(scaled(luma.greys(), reference / mean(frame, view)), result.pixels(), frame.width());
        return result;
    }

    private static byte[] scaled(byte[] greys, double wanted) {
        double gain = Math.max(1 / MAX_GAIN, Math.min(MAX_GAIN, wanted));
        byte[] table = new byte[greys.length];
        for (int value = 0; value < table.length; value++) {
            table[value] = (byte) Math.min(255, Math.round((greys[value] & 0xFF) * gain));
        }
        return table;
    }

    private interface Picture {
        int grey(int x, int y);
    }

    /** Never 0, so that it can divide. */
    private static double mean(Picture frame, View view) {
        // An odd step does not stay on one phase of the codec's blocks.
        int step = (int) Math.sqrt((double) view.regionArea() / GRID_POINTS) | 1;
        long sum = 1;
        int count = 1;
        for (int y = 0; y < view.height(); y += step) {
            for (int x = 0; x < view.width(); x += step) {
                if (view.region().contains(x, y)) {
                    sum += frame.grey(x, y);
                    count++;
                }
            }
        }
        return (double) sum / count;
    }
}
