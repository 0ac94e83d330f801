package org.shoal.postprocess.bodies;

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

    Pose reversed() {
        return new Pose(x, y, angle + Math.PI, -bend);
    }

    /** The angle from one direction to another, within half a turn. */
    static double turn(double from, double to) {
        return Math.IEEEremainder(to - from, 2 * Math.PI);
    }
}
