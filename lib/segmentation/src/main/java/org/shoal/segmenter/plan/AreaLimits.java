package org.shoal.segmenter.plan;

import org.shoal.settings.Bounds;

/** The limits of a blob's area for animals of known sizes. */
final class AreaLimits {
    /** The usual lower limit, as a share of the smallest animal. It keeps one that is half hidden. */
    static final double USUAL_LOWER_SHARE = 0.25;

    /** The upper limit holds all animals and two more in one huddle, each this many times as large as usual. */
    private static final double HUDDLED_AREA_RATIO = 1.5;

    private AreaLimits() {}

    static Bounds of(double lowerShare, double smallest, double largest, int animals) {
        return new Bounds(lowerShare * smallest, HUDDLED_AREA_RATIO * (animals + 2) * largest);
    }
}
