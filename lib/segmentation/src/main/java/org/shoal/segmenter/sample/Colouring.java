package org.shoal.segmenter.sample;

import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.blob.BlobBlock;
import org.shoal.model.crop.Contrast;

/** Decides whether the animals have colours of their own, which are then kept with their blobs. */
final class Colouring {
    /** A pixel is coloured if this much of its colour's contrast does not follow from its grey's. Codecs stay below. */
    private static final double MIN_COLOUR_CONTRAST = 0.1;

    /** A blob is if this share of its pixels are, which a dot of paint exceeds. */
    private static final double MIN_COLOURED_SHARE = 0.015;

    /** One marked animal among twenty counts. */
    private static final double MARKED_BLOBS = 0.04;

    private Colouring() {}

    /** {@code blobs} holds all channels. In a tinted video, colour only repeats the grey. */
    static boolean shows(BlobBlock blobs) {
        List<Contrast> contrasts = IntStream.range(0, blobs.shapes().blobCount())
                .mapToObj(blob -> Contrast.of(blobs.patch(blob), null))
                .toList();
        double[] tints = {0, tint(contrasts, 1), tint(contrasts, 2)};
        long marked = IntStream.range(0, contrasts.size())
                .filter(blob -> colouredPixels(contrasts.get(blob).channels(), tints)
                        > Math.max(
                                2,
                                MIN_COLOURED_SHARE * blobs.shapes().mask(blob).area()))
                .count();
        return marked > MARKED_BLOBS * contrasts.size();
    }

    /** The slope of a channel over the grey, by least squares. It is bounded, since noise in the grey explains no hue. */
    private static double tint(List<Contrast> contrasts, int channel) {
        double along = 0;
        double squares = 1e-9;
        for (Contrast contrast : contrasts) {
            float[] greys = contrast.channels()[0];
            for (int pixel = 0; pixel < greys.length; pixel++) {
                along += greys[pixel] * contrast.channels()[channel][pixel];
                squares += greys[pixel] * greys[pixel];
            }
        }
        return Math.max(-1, Math.min(1, along / squares));
    }

    private static long colouredPixels(float[][] channels, double[] tints) {
        return IntStream.range(0, channels[0].length)
                .filter(pixel -> Math.hypot(
                                channels[1][pixel] - tints[1] * channels[0][pixel],
                                channels[2][pixel] - tints[2] * channels[0][pixel])
                        > MIN_COLOUR_CONTRAST)
                .count();
    }
}
