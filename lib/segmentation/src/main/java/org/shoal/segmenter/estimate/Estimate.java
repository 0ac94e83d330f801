package org.shoal.segmenter.estimate;

import java.util.List;
import java.util.Optional;
import org.shoal.segmenter.plan.Plan;

/**
 * Settings completed from the video.
 *
 * @param toml the given settings, followed by the estimated ones
 * @param notices what was assumed, in words
 * @param countQuestion present if tracking needs the number of animals, and the video does not settle it
 * @param plan present if the segmentation was estimated
 */
public record Estimate(String toml, List<String> notices, Optional<String> countQuestion, Optional<Plan> plan) {}
