package org.shoal.segmenter.plan;

import java.util.Optional;
import org.shoal.segmenter.blob.Threshold;
import org.shoal.settings.BackgroundSettings.Statistic;

/**
 * One way to tell animals from the arena.
 *
 * @param background empty for thresholds on the grey level itself
 */
record ThresholdProposal(Optional<Statistic> background, Threshold threshold) {}
