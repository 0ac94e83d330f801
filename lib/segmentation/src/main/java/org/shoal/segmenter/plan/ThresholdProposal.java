package org.shoal.segmenter.plan;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.shoal.model.region.Box;
import org.shoal.segmenter.blob.Threshold;
import org.shoal.settings.BackgroundSettings.Statistic;

/**
 * One way to tell animals from the arena by thresholds. Sizes are in segmented pixels.
 *
 * @param background empty for thresholds on the grey level itself
 * @param trimWidth 0 if thin parts are kept
 * @param peakFactor 1 if faint blobs are kept
 * @param excluded where no animal is looked for
 */
public record ThresholdProposal(
        Optional<Statistic> background, Threshold threshold, int trimWidth, double peakFactor, List<Box> excluded) {
    ThresholdProposal filtered(double factor, List<Box> places) {
        return new ThresholdProposal(background, threshold, trimWidth, factor, places);
    }

    /** For people to read. */
    public String describe() {
        return "thresholds " + threshold.intensity()
                + background
                        .map(statistic -> " against the "
                                + statistic.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                        .orElse(" without a background")
                + (threshold.relative() == 0 ? "" : ", relative");
    }
}
