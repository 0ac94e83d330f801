package org.shoal.segmenter.plan;

import java.util.List;
import java.util.Optional;

/**
 * Settings completed from the video.
 *
 * @param toml the given settings, followed by the estimated ones
 * @param notices what was assumed, in words
 * @param countQuestion present if tracking needs the number of animals, and the video does not settle it
 */
public record Estimate(String toml, List<String> notices, Optional<String> countQuestion) {}
