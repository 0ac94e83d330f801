package org.shoal.postprocess.bodies;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.shoal.model.image.Mask;

/**
 * Where a body lies, in segmented pixels.
 *
 * @param angle from the x axis to the heavy end, in radians
 * @param bend the body's curvature; at 1 its ends are about half its length off the straight line
 */
record Pose(double x, double y, double angle, double bend) {
    double distance(Pose other) {
        return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
    }

    /** This pose, or the same at the mask's nearest pixel if it lies further than {@code margin} from it. */
    Pose within(Mask mask, double margin) {
        if (mask.distance(x, y) <= margin) {
            return this;
        }
        return IntStream.range(0, mask.runCount())
                .mapToObj(run ->
                        new Pose(Math.max(mask.start(run), Math.min(mask.end(run) - 1, x)), mask.row(run), angle, bend))
                .min(Comparator.comparingDouble(this::distance))
                .orElseThrow();
    }

    Pose reversed() {
        return new Pose(x, y, angle + Math.PI, -bend);
    }

    /** The angle from one direction to another, within half a turn. */
    static double turn(double from, double to) {
        return Math.IEEEremainder(to - from, 2 * Math.PI);
    }
}
