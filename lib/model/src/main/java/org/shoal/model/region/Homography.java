package org.shoal.model.region;

import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.shoal.model.region.Region.Point;

/**
 * The perspective map from one plane to another, fitted by the normalised direct linear transformation (Hartley and
 * Zisserman, Multiple View Geometry, algorithm 4.2).
 */
public final class Homography {
    public static final int MIN_POINTS = 4;

    /** A singular value under this share of the largest stands for none: the points lie on a line. */
    private static final double MIN_SINGULAR_SHARE = 1e-4;

    /** Points are held at this share of the way from the horizon, beyond which the plane would fold over. */
    private static final double MIN_HORIZON_SHARE = 0.02;

    /** Scaled so that the last row gives about 1 amid the points that it was fitted to. */
    private final double[][] matrix;

    private Homography(RealMatrix matrix) {
        this.matrix = matrix.getData();
    }

    /** Empty if the points fix no map: too many lie on one line, or their order differs between the planes. */
    public static Optional<Homography> fit(List<Point> from, List<Point> to) {
        if (from.size() < MIN_POINTS || !(spread(from) > 0 && spread(to) > 0)) {
            return Optional.empty();
        }
        RealMatrix before = normalisation(from);
        RealMatrix after = normalisation(to);
        // The spare row of zeros gives four points all nine singular vectors.
        RealMatrix equations = MatrixUtils.createRealMatrix(2 * from.size() + 1, 9);
        for (int at = 0; at < from.size(); at++) {
            Point p = new Homography(before).map(from.get(at));
            Point q = new Homography(after).map(to.get(at));
            equations.setRow(2 * at, new double[] {p.x(), p.y(), 1, 0, 0, 0, -q.x() * p.x(), -q.x() * p.y(), -q.x()});
            equations.setRow(
                    2 * at + 1, new double[] {0, 0, 0, p.x(), p.y(), 1, -q.y() * p.x(), -q.y() * p.y(), -q.y()});
        }
        SingularValueDecomposition solved = new SingularValueDecomposition(equations);
        double[] h = solved.getV().getColumn(8);
        RealMatrix normalised = MatrixUtils.createRealMatrix(
                new double[][] {{h[0], h[1], h[2]}, {h[3], h[4], h[5]}, {h[6], h[7], h[8]}});
        if (solved.getSingularValues()[7] < MIN_SINGULAR_SHARE * solved.getNorm()
                || new SingularValueDecomposition(normalised).getInverseConditionNumber() < MIN_SINGULAR_SHARE) {
            return Optional.empty();
        }
        return Optional.of(new Homography(
                        inverse(after).multiply(normalised).multiply(before).scalarMultiply(1 / h[8])))
                .filter(fitted -> from.stream().allMatch(point -> fitted.row(2, point) > MIN_HORIZON_SHARE));
    }

    /** The root of the points' mean squared distance from their centroid. */
    public static double spread(List<Point> points) {
        Point centroid = centroid(points);
        return Math.sqrt(points.stream()
                .mapToDouble(point -> Math.pow(point.x() - centroid.x(), 2) + Math.pow(point.y() - centroid.y(), 2))
                .average()
                .orElse(0));
    }

    public Point map(Point point) {
        double scale = Math.max(MIN_HORIZON_SHARE, row(2, point));
        return new Point(row(0, point) / scale, row(1, point) / scale);
    }

    public Homography inverse() {
        return new Homography(inverse(MatrixUtils.createRealMatrix(matrix)));
    }

    /** Whether it turns clockwise into anticlockwise. */
    public boolean mirrors() {
        return new LUDecomposition(MatrixUtils.createRealMatrix(matrix), 0).getDeterminant() < 0;
    }

    private double row(int row, Point point) {
        return matrix[row][0] * point.x() + matrix[row][1] * point.y() + matrix[row][2];
    }

    /** With no threshold, since the two planes' units may differ by any factor. */
    private static RealMatrix inverse(RealMatrix matrix) {
        return MatrixUtils.inverse(matrix, 0);
    }

    private static RealMatrix normalisation(List<Point> points) {
        Point centroid = centroid(points);
        double scale = Math.sqrt(2) / spread(points);
        return MatrixUtils.createRealMatrix(new double[][] {
            {scale, 0, -scale * centroid.x()}, {0, scale, -scale * centroid.y()}, {0, 0, 1}
        });
    }

    private static Point centroid(List<Point> points) {
        return new Point(
                points.stream().mapToDouble(Point::x).average().orElse(0),
                points.stream().mapToDouble(Point::y).average().orElse(0));
    }
}
