package org.shoal.measures;

import java.util.Arrays;
import org.shoal.model.FrameRange;
import org.shoal.model.region.Region.Point;

/** The changes in an animal's direction of travel. They are taken between places a quarter of a body length apart, so that its wobble adds none. */
final class Turns {
    private static final double LEG_BODY_LENGTHS = 0.25;
    private static final double MIN_LEG_PIXELS = 1.5;

    private final double[] radians;

    /** Without {@code smoothing}, every step is a leg. */
    Turns(FloorPaths paths, TravelledPath path, boolean smoothing) {
        radians = new double[paths.clock().frames()];
        double leg = smoothing ? paths.atLeast(LEG_BODY_LENGTHS, MIN_LEG_PIXELS) : 0;
        for (FrameRange run : path.runs()) {
            double bearing = Double.NaN;
            int corner = run.start();
            for (int next = path.firstBeyond(corner, run.end(), leg);
                    next <= run.end();
                    next = path.firstBeyond(corner, run.end(), leg)) {
                Point from = path.place(corner);
                Point to = path.place(next);
                double onward = Math.atan2(to.y() - from.y(), to.x() - from.x());
                radians[corner] = Double.isNaN(bearing) ? 0 : Math.IEEEremainder(onward - bearing, 2 * Math.PI);
                bearing = onward;
                corner = next;
            }
        }
    }

    double degrees(FrameRange frames) {
        return Math.toDegrees(Arrays.stream(radians, frames.start(), frames.end())
                .map(Math::abs)
                .sum());
    }

    /** Clockwise on the screen. Chance decides to which side an animal seems to double back, so a turn counts less beyond a right angle, and a reversal not at all. */
    double netDegrees(FrameRange frames) {
        return Math.toDegrees(Arrays.stream(radians, frames.start(), frames.end())
                .map(turn -> Math.signum(turn) * Math.min(Math.abs(turn), Math.PI - Math.abs(turn)))
                .sum());
    }
}
