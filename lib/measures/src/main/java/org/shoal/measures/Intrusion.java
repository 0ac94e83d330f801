package org.shoal.measures;

import org.shoal.model.FrameRange;
import org.shoal.model.region.Box;

/**
 * One visit of something far larger than the animals, such as a hand.
 *
 * @param box around all that it covers meanwhile, in the picture's pixels
 */
public record Intrusion(FrameRange frames, Box box) {}
