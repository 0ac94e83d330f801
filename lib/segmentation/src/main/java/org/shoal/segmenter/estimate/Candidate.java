package org.shoal.segmenter.estimate;

import java.util.Optional;
import org.shoal.segmenter.detect.Threshold;
import org.shoal.settings.BackgroundSettings.Statistic;

/**
 * One way to tell animals from the arena.
 *
 * @param background empty for thresholds on the grey level itself
 */
record Candidate(Optional<Statistic> background, Threshold threshold) {}
