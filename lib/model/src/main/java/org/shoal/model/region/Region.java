package org.shoal.model.region;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A polygon that is added to the region of interest or taken from it. Its outline belongs to it.
 *
 * @param corners in full-size pixels
 */
public record Region(boolean included, List<Point> corners) {
    private static final int DEGREES_PER_CORNER = 2;

    public record Point(double x, double y) {}

    /** An ellipse as a polygon; {@code degrees} turns its first axis from x towards y. */
    public static Region ellipse(boolean included, Point centre, Point semiAxes, double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        return new Region(
                included,
                IntStream.range(0, 360 / DEGREES_PER_CORNER)
                        .mapToObj(corner -> {
                            double turn = Math.toRadians(corner * DEGREES_PER_CORNER);
                            double along = semiAxes.x() * Math.cos(turn);
                            double across = semiAxes.y() * Math.sin(turn);
                            return new Point(
                                    centre.x() + along * cos - across * sin, centre.y() + along * sin + across * cos);
                        })
                        .toList());
    }
}
