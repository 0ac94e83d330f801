package org.shoal.video;

import java.util.List;

/**
 * One file's index, with its frames' times and what the user should know.
 *
 * @param pixelAspectRatio a pixel's width over its height, in the upright frame
 */
record PartScan(
        PartIndex index, FrameTimes times, double pixelAspectRatio, List<String> warnings, List<String> notices) {}
