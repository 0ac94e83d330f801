package org.shoal.segmenter.stretch;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.shoal.model.crop.ContrastCurve;
import org.shoal.model.image.GreyImage;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.Threshold;
import org.shoal.video.Luma;

/**
 * Measures the animals' contrast in each light of a recording, so that the threshold can follow it. Levelling cannot do that: on an
 * even floor, a night light that flattens the picture looks like one that only dims it.
 *
 * <p>All samples of one scene and light share a threshold, so it does not follow an animal that only moves to another floor. Not thread-safe.
 */
final class AnimalContrast {
    /** Two samples have the same light if their brightness is within this factor. */
    private static final double SAME_LIGHT_FACTOR = 1.04;

    /** The range of the contrast leaves out this percentage of the samples at each end. */
    private static final double OUTLIER_PERCENT = 10;

    /** The contrast is steady if its range is within this factor. */
    private static final double STEADY_FACTOR = 1.25;

    /** The noise is measured on about this many pixels. */
    private static final int NOISE_POINTS = 2000;

    private final SortedMap<Integer, Reading> readings = new TreeMap<>();

    /** The fainter animals' {@link Threshold#peak} and the noise's standard deviation are multiples of the planned threshold. */
    private record Reading(int scene, double light, double peak, double noise) {
        boolean hasLightOf(Reading other) {
            return scene == other.scene && Math.max(light / other.light, other.light / light) <= SAME_LIGHT_FACTOR;
        }
    }

    /**
     * @param light the sample's brightness before it was levelled, as a multiple of its scene's
     * @param animals 0 if their number is not known
     */
    void add(SegmentedSample segmented, double light, int animals, Threshold threshold) {
        GreyImage sample = segmented.sample().image();
        Luma luma = Luma.of(sample);
        double[] peaks = segmented.likeliest(animals).stream()
                .mapToDouble(animal -> threshold.peak(animal.mask(), luma, animal.background()))
                .filter(peak -> peak >= 1)
                .sorted()
                .toArray();
        if (peaks.length > 0) {
            double noise = noise(sample, segmented.animals().get(0).background(), threshold);
            readings.put(
                    segmented.since(),
                    new Reading(segmented.sample().scene(), light, peaks[(peaks.length - 1) / 4], noise));
        }
    }

    /** It brings every light to the one that the threshold suits best, but never lowers the threshold into the noise. */
    ContrastCurve curve() {
        double[] peaks = inEachLight(Reading::peak);
        double low = Statistics.percentile(peaks, OUTLIER_PERCENT);
        double high = Statistics.percentile(peaks, 100 - OUTLIER_PERCENT);
        if (peaks.length == 0 || high <= STEADY_FACTOR * low) {
            return ContrastCurve.STEADY;
        }
        double suited = Math.max(low, Math.min(high, 1 / Threshold.USUAL_CUT));
        double[] noise = inEachLight(Reading::noise);
        float[] gains = new float[peaks.length];
        for (int sample = 0; sample < gains.length; sample++) {
            double most = Math.max(1, 1 / (Threshold.MIN_NOISE_DEVIATIONS * noise[sample]));
            gains[sample] = (float) Math.min(most, suited / Math.max(low, Math.min(high, peaks[sample])));
        }
        return new ContrastCurve(
                readings.keySet().stream().mapToInt(frame -> frame).toArray(), gains);
    }

    /** For each sample, the median over all that have its light. */
    private double[] inEachLight(ToDoubleFunction<Reading> measure) {
        return readings.values().stream()
                .mapToDouble(own -> Statistics.median(readings.values().stream()
                        .filter(own::hasLightOf)
                        .mapToDouble(measure)
                        .toArray()))
                .toArray();
    }

    /** The root mean square difference from the background, over the pixels that are too close to it to be an animal. */
    private static double noise(GreyImage sample, GreyImage background, Threshold threshold) {
        return Math.sqrt(Statistics.spread(sample.pixels().length, NOISE_POINTS)
                .mapToDouble(at -> {
                    int behind = background.pixels()[at] & 0xFF;
                    return ((sample.pixels()[at] & 0xFF) - behind) / Math.max(1, threshold.leastDifference(behind));
                })
                .map(difference -> difference * difference)
                .filter(square -> square < 1)
                .average()
                .orElse(1));
    }
}
