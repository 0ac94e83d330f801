package org.shoal.measures;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.shoal.model.posture.Line;
import org.shoal.model.region.Homography;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.VideoFacts;
import org.shoal.settings.Calibration;
import org.shoal.settings.Calibration.ControlPoint;

/**
 * The one transform from the picture to the floor. It makes pixels square, and with control points it undoes the lens
 * and the camera's tilt.
 *
 * <p>Measures are taken in <i>rectified pixels</i>: those of a view from straight above, at about the picture's scale.
 * With square pixels and no control points they are the picture's own.
 */
public final class FloorMap {
    /** Control points disagree if their typical error is this share of their spread. */
    private static final double MAX_ERROR_SHARE = 0.02;

    private final double aspect;
    private final double pixelsPerUnit;
    private final boolean isProjective;
    private final boolean misfits;

    /** From square pixels to the unit and the axes of the calibration, and back. */
    private final UnaryOperator<Point> forth;

    private final UnaryOperator<Point> back;

    /** -1 where the calibration's y runs the other way, so that clockwise stays what it is on the screen. */
    private final int handedness;

    public FloorMap(Calibration calibration, VideoFacts video) {
        aspect = video.acquisition().pixelAspectRatio();
        List<Point> seen = calibration.points().stream()
                .map(point -> square(point.pixel()))
                .toList();
        List<Point> floor =
                calibration.points().stream().map(ControlPoint::floor).toList();
        Perspective view = Perspective.fit(seen, floor, square(new Point(video.width(), video.height())))
                .orElse(null);
        isProjective = view != null;
        if (view == null) {
            List<Point> line = calibration.line();
            double stretch = line.isEmpty()
                    ? 1
                    : distance(square(line.get(0)), square(line.get(1))) / distance(line.get(0), line.get(1));
            double scale = calibration.pixelsPerUnit() * stretch;
            pixelsPerUnit = scale;
            forth = point -> new Point(point.x() / scale, point.y() / scale);
            back = point -> new Point(point.x() * scale, point.y() * scale);
            handedness = 1;
            misfits = !floor.isEmpty();
        } else {
            Homography inverse = view.tilt().inverse();
            pixelsPerUnit = Homography.spread(seen) / Homography.spread(floor);
            forth = point -> view.tilt().map(view.lens().undistorted(point));
            back = point -> view.lens().distorted(inverse.map(point));
            handedness = view.tilt().mirrors() ? -1 : 1;
            misfits = Math.sqrt(view.squaredError() / floor.size()) > MAX_ERROR_SHARE * Homography.spread(floor);
        }
    }

    /** The rectified pixels in the calibration's unit. */
    public double pixelsPerUnit() {
        return pixelsPerUnit;
    }

    /** A place of the picture, in the calibration's unit and along its axes. */
    public Point onFloor(Point pixel) {
        return forth.apply(square(pixel));
    }

    /** The floor that one pixel covers at a place of the picture, in squares of the unit. */
    public double areaOfPixel(Point pixel) {
        Point here = onFloor(pixel);
        Point right = onFloor(new Point(pixel.x() + 1, pixel.y()));
        Point below = onFloor(new Point(pixel.x(), pixel.y() + 1));
        return Math.abs(
                (right.x() - here.x()) * (below.y() - here.y()) - (right.y() - here.y()) * (below.x() - here.x()));
    }

    /** The length on the floor, in the unit, of a line whose points count from a place of the picture. */
    public double length(Line line, Point origin) {
        List<Point> points = IntStream.range(0, line.points())
                .mapToObj(point -> onFloor(new Point(origin.x() + line.x(point), origin.y() + line.y(point))))
                .toList();
        return IntStream.range(1, points.size())
                .mapToDouble(point -> distance(points.get(point - 1), points.get(point)))
                .sum();
    }

    /** Whether rectified pixels are the picture's own. */
    boolean isIdentity() {
        return aspect == 1 && !isProjective;
    }

    /** Whether the control points contradict each other. */
    boolean misfits() {
        return misfits;
    }

    Point rectified(Point pixel) {
        if (!isProjective) {
            return square(pixel);
        }
        Point floor = onFloor(pixel);
        return new Point(floor.x() * pixelsPerUnit, handedness * floor.y() * pixelsPerUnit);
    }

    Border rectified(Border pixels) {
        return isIdentity() ? pixels : pixels.mapped(this::rectified);
    }

    Point inPicture(Point rectified) {
        Point square = back.apply(new Point(rectified.x() / pixelsPerUnit, handedness * rectified.y() / pixelsPerUnit));
        return new Point(square.x() / aspect, square.y());
    }

    Border inPicture(Border rectified) {
        return isIdentity() ? rectified : rectified.mapped(this::inPicture);
    }

    static double distance(Point one, Point other) {
        return Math.hypot(one.x() - other.x(), one.y() - other.y());
    }

    private Point square(Point pixel) {
        return new Point(pixel.x() * aspect, pixel.y());
    }
}
