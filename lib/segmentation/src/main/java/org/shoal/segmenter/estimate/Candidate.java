package org.shoal.segmenter.estimate;

import java.util.Optional;
import org.shoal.core.settings.BackgroundSettings.Statistic;
import org.shoal.segmenter.detect.Threshold;

/**
 * One way to tell animals from the arena.
 *
 * @param background empty for thresholds on the grey level itself
 */
record Candidate(Optional<Statistic> background, Threshold threshold) {}
