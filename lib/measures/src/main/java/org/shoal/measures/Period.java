package org.shoal.measures;

import org.shoal.model.FrameRange;

/**
 * Some frames, and the seconds on the video's clock that they stand for.
 *
 * @param name empty unless the settings name it
 * @param start NaN, like the end, if the trial never starts
 * @param cutShort whether the settings ask for more time than was tracked
 */
public record Period(String name, FrameRange frames, double start, double end, boolean cutShort) {}
