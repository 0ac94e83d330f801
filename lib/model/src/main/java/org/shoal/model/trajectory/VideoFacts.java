package org.shoal.model.trajectory;

import java.util.List;

/**
 * The video that a result came from.
 *
 * @param files as the user named them, in playing order
 * @param frameTimes seconds from the first frame, for every frame
 * @param framesPerSecond the mean rate, with pauses left out
 */
public record VideoFacts(
        List<String> files,
        int width,
        int height,
        double framesPerSecond,
        double[] frameTimes,
        Acquisition acquisition) {}
