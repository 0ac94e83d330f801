package org.shoal.measures;

import org.shoal.model.region.Region.Point;

/**
 * Radial distortion about the middle of the picture, by the division model (Fitzgibbon, CVPR 2001).
 *
 * @param corner the distance from the middle to the picture's corners. Beyond it nothing is known, and the scale stays.
 * @param distortion negative for a barrel; between -1 and 1
 */
record Lens(Point middle, double corner, double distortion) {
    Point undistorted(Point seen) {
        double radius = Math.min(1, radius(seen));
        return scaled(seen, 1 / (1 + distortion * radius * radius));
    }

    Point distorted(Point ideal) {
        double radius = Math.min(1 / (1 + distortion), radius(ideal));
        return scaled(ideal, 2 / (1 + Math.sqrt(1 - 4 * distortion * radius * radius)));
    }

    private double radius(Point point) {
        return distortion == 0 ? 0 : Math.hypot(point.x() - middle.x(), point.y() - middle.y()) / corner;
    }

    private Point scaled(Point point, double factor) {
        return new Point(
                middle.x() + factor * (point.x() - middle.x()), middle.y() + factor * (point.y() - middle.y()));
    }
}
