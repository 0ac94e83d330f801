package org.shoal.training.contrastive;

import java.util.Random;
import org.shoal.model.crop.ContrastCurve;

/**
 * A light in which a training image is shown: a gain, the bend of a tone curve, and the share of each pixel that is blurred into its
 * neighbours. The {@link ContrastCurve} takes out most of a change of light, and this keeps the network off what is left.
 */
record LightAugmentation(float gain, float bend, float blur) {
    /** The gain always varies by this much, which keeps the network off cues that last for a fragment, such as its depth. */
    private static final double GAIN_JITTER = 0.03;

    private static final double BEND_JITTER = 0.05;
    private static final double MAX_BLUR = 0.4;

    /** Tone curves turn about this input, which is a usual body's. */
    private static final float PIVOT = 1;

    /** Tone and sharpness also tell animals apart, so they are varied only in a video whose light is not {@code steady}. */
    static LightAugmentation draw(boolean steady, Random random) {
        float gain = (float) (1 + GAIN_JITTER * random.nextGaussian());
        return steady
                ? new LightAugmentation(gain, 0, 0)
                : new LightAugmentation(
                        gain, (float) (BEND_JITTER * random.nextGaussian()), (float) (MAX_BLUR * random.nextDouble()));
    }

    /** Changes one channel of a crop in place. */
    void apply(float[] image, int width) {
        if (blur > 0) {
            float[] sharp = image.clone();
            for (int at = width; at < image.length - width; at++) {
                image[at] += blur
                        * ((sharp[at - 1] + sharp[at + 1] + sharp[at - width] + sharp[at + width]) / 4 - sharp[at]);
            }
        }
        for (int at = 0; at < image.length; at++) {
            image[at] *= gain * (1 + bend * (Math.abs(image[at]) - PIVOT));
        }
    }
}
