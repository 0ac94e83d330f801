package org.shoal.measures;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.shoal.model.region.Homography;
import org.shoal.model.region.Region.Point;

/**
 * The lens and the tilt that take control points from square pixels to the floor.
 *
 * @param squaredError the sum over the points, in squares of the floor's unit
 */
record Perspective(Lens lens, Homography tilt, double squaredError) {
    /** The tilt and the lens have nine unknowns, and each point gives two equations. */
    private static final int UNKNOWNS = 9;

    private static final int MIN_POINTS_FOR_LENS = 6;
    private static final double MAX_DISTORTION = 0.8;

    /** The lens must explain this many times the error that is left. Points on one circle say nothing about it. */
    private static final double MIN_GAIN_DEVIATIONS = 4;

    /** How well a point can be marked. */
    private static final double MARKING_PIXELS = 1;

    /** {@code picture} is its size in square pixels, or 0 by 0 if that is not known. Empty if the points fix no map. */
    static Optional<Perspective> fit(List<Point> seen, List<Point> floor, Point picture) {
        Point middle = new Point((picture.x() - 1) / 2, (picture.y() - 1) / 2);
        double corner = Math.hypot(picture.x(), picture.y()) / 2;
        DoubleFunction<Optional<Perspective>> through =
                distortion -> fit(seen, floor, new Lens(middle, corner, distortion));
        Optional<Perspective> plain = through.apply(0);
        if (plain.isEmpty() || seen.size() < MIN_POINTS_FOR_LENS || corner == 0) {
            return plain;
        }
        double best = new BrentOptimizer(1e-6, 1e-6)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(distortion -> through.apply(distortion)
                                .map(Perspective::squaredError)
                                .orElse(Double.MAX_VALUE)),
                        GoalType.MINIMIZE,
                        new SearchInterval(-MAX_DISTORTION, MAX_DISTORTION, 0))
                .getPoint();
        double marking = MARKING_PIXELS * Homography.spread(floor) / Homography.spread(seen);
        return through.apply(best)
                .filter(bent -> plain.get().squaredError - bent.squaredError
                        > MIN_GAIN_DEVIATIONS
                                * MIN_GAIN_DEVIATIONS
                                * Math.max(marking * marking, bent.squaredError / (2 * seen.size() - UNKNOWNS)))
                .or(() -> plain);
    }

    private static Optional<Perspective> fit(List<Point> seen, List<Point> floor, Lens lens) {
        List<Point> ideal = seen.stream().map(lens::undistorted).toList();
        return Homography.fit(ideal, floor)
                .map(tilt -> new Perspective(
                        lens,
                        tilt,
                        IntStream.range(0, floor.size())
                                .mapToDouble(
                                        at -> Math.pow(FloorMap.distance(tilt.map(ideal.get(at)), floor.get(at)), 2))
                                .sum()));
    }
}
