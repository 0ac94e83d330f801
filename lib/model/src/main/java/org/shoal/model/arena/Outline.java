package org.shoal.model.arena;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.model.region.Region.Point;

/** Polygons around arenas. */
public final class Outline {
    private static final int HULL_DIRECTIONS = 32;

    private Outline() {}

    /** A convex one around a mask, at a distance of {@code margin}. */
    public static List<Point> around(Mask mask, double margin) {
        List<Point> corners = new ArrayList<>();
        for (int direction = 0; direction < HULL_DIRECTIONS; direction++) {
            // Half a step off the axes, so that a straight side has a corner at either end.
            double cos = Math.cos(2 * Math.PI * (direction + 0.5) / HULL_DIRECTIONS);
            double sin = Math.sin(2 * Math.PI * (direction + 0.5) / HULL_DIRECTIONS);
            IntUnaryOperator end = run -> cos > 0 ? mask.end(run) - 1 : mask.start(run);
            int furthest = 0;
            for (int run = 1; run < mask.runCount(); run++) {
                boolean further = (end.applyAsInt(run) - end.applyAsInt(furthest)) * cos
                                + (mask.row(run) - mask.row(furthest)) * sin
                        > 0;
                furthest = further ? run : furthest;
            }
            corners.add(tenths(end.applyAsInt(furthest) + margin * cos, mask.row(furthest) + margin * sin));
        }
        return corners.stream().distinct().toList();
    }

    public static Point tenths(double x, double y) {
        return new Point(Math.round(10 * x) / 10.0, Math.round(10 * y) / 10.0);
    }

    public static Box box(List<Point> outline) {
        DoubleSummaryStatistics xs = outline.stream().mapToDouble(Point::x).summaryStatistics();
        DoubleSummaryStatistics ys = outline.stream().mapToDouble(Point::y).summaryStatistics();
        return new Box(
                (int) Math.floor(xs.getMin()),
                (int) Math.floor(ys.getMin()),
                (int) Math.ceil(xs.getMax()) + 1,
                (int) Math.ceil(ys.getMax()) + 1);
    }

    public static double area(List<Point> outline) {
        double doubled = 0;
        for (int corner = 0; corner < outline.size(); corner++) {
            Point next = outline.get((corner + 1) % outline.size());
            doubled += outline.get(corner).x() * next.y()
                    - next.x() * outline.get(corner).y();
        }
        return Math.abs(doubled) / 2;
    }

    public static List<Point> moved(List<Point> outline, double across, double down) {
        return outline.stream()
                .map(corner -> tenths(corner.x() + across, corner.y() + down))
                .toList();
    }

    public static List<List<Double>> asLists(List<Point> outline) {
        return outline.stream()
                .map(corner -> tenths(corner.x(), corner.y()))
                .map(corner -> List.of(corner.x(), corner.y()))
                .toList();
    }
}
