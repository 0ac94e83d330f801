package org.shoal.segmenter.plan;

import java.util.List;
import java.util.Optional;
import org.shoal.segmenter.score.Score;
import org.shoal.settings.Bounds;

/**
 * The segmentation that was chosen for a video.
 *
 * @param thresholds empty if the detector finds the animals
 * @param area the limits of a blob's area, in segmented pixels
 * @param scores of what was tried, in that order
 */
public record Plan(Optional<ThresholdProposal> thresholds, Bounds area, Score score, List<Scored> scores) {
    /** A proposal, in words, and its score. */
    public record Scored(String proposal, Score score) {}
}
