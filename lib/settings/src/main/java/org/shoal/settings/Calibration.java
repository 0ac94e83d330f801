package org.shoal.settings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shoal.model.region.Homography;
import org.shoal.model.region.Region.Point;

/**
 * What turns pixels into a unit of length.
 *
 * @param pixelsPerUnit with control points, the mean among them
 * @param line the two points that were measured, or none
 * @param points places that are known both in the picture and on the floor, or none
 */
public record Calibration(double pixelsPerUnit, String unit, List<Point> line, List<ControlPoint> points) {
    public static final String SCALE = "length_unit";
    public static final String LINE = "length_calibration";
    public static final String POINTS = "calibration_points";
    public static final String UNIT = "length_unit_name";
    public static final Calibration PIXELS = new Calibration(1, "px", List.of(), List.of());

    /** The keys that say one thing in different ways. */
    public static final List<String> ALTERNATIVES = List.of(SCALE, LINE, POINTS);

    static final double MAX_LENGTH = 1e9;

    private static final int MAX_POINTS = 1000;

    /** {@code floor} is in the unit. */
    public record ControlPoint(Point pixel, Point floor) {
        /** As the setting holds it. */
        public List<Double> asList() {
            return List.of(pixel.x(), pixel.y(), floor.x(), floor.y());
        }
    }

    static Optional<Calibration> read(SettingsReader reader) {
        String unit = reader.value(UNIT, "one short word, such as \"cm\"", Calibration::word, "units");
        Optional<Calibration> given = reader.optionalNumber(SCALE, 1 / MAX_LENGTH, MAX_LENGTH)
                .map(pixels -> new Calibration(pixels, unit, List.of(), List.of()));
        Optional<Calibration> measured = reader.value(
                LINE,
                "two points and their distance, such as { from = [40, 50], to = [600, 50], distance = 30 }",
                value -> measured(value, unit));
        if (given.isPresent() && measured.isPresent()) {
            throw reader.refuse(SCALE, "says the same thing as " + LINE + ". Remove one of them.");
        }
        Optional<Calibration> mapped = reader.value(
                        POINTS,
                        "from 4 to " + MAX_POINTS + " of [x, y, X, Y]: a place's pixels, and where it is on the floor",
                        Calibration::controlPoints)
                .map(points -> mapped(points, unit, reader));
        if (mapped.isPresent() && (given.isPresent() || measured.isPresent())) {
            throw reader.refuse(
                    POINTS, "says the same thing as " + (given.isPresent() ? SCALE : LINE) + ". Remove one of them.");
        }
        return given.or(() -> measured).or(() -> mapped);
    }

    private static List<ControlPoint> controlPoints(SettingValue value) {
        List<ControlPoint> points = value.list(point -> {
            double[] figures = point.items(4).stream()
                    .mapToDouble(figure -> figure.number(-MAX_LENGTH, MAX_LENGTH))
                    .toArray();
            return new ControlPoint(new Point(figures[0], figures[1]), new Point(figures[2], figures[3]));
        });
        if (points.size() < Homography.MIN_POINTS || points.size() > MAX_POINTS) {
            throw value.invalid();
        }
        return points;
    }

    private static Calibration mapped(List<ControlPoint> points, String unit, SettingsReader reader) {
        List<Point> pixels = points.stream().map(ControlPoint::pixel).toList();
        List<Point> floor = points.stream().map(ControlPoint::floor).toList();
        if (Homography.fit(pixels, floor).isEmpty()) {
            throw reader.refuse(
                    POINTS,
                    "fit no view of a flat floor. Give four of which no three lie on a line, such as the arena's"
                            + " corners, and check that each x, y has its own X, Y.");
        }
        return new Calibration(Homography.spread(pixels) / Homography.spread(floor), unit, List.of(), points);
    }

    private static Calibration measured(SettingValue value, String unit) {
        Map<String, SettingValue> table = value.table(part -> part);
        SettingValue from = table.get("from");
        SettingValue to = table.get("to");
        SettingValue distance = table.get("distance");
        if (from == null || to == null || distance == null || table.size() > 3) {
            throw value.invalid();
        }
        double[] start = OutputSettings.point(from);
        double[] end = OutputSettings.point(to);
        double pixels = Math.hypot(end[0] - start[0], end[1] - start[1]);
        if (pixels == 0) {
            throw value.invalid();
        }
        return new Calibration(
                pixels / distance.number(1 / MAX_LENGTH, MAX_LENGTH),
                unit,
                List.of(new Point(start[0], start[1]), new Point(end[0], end[1])),
                List.of());
    }

    private static String word(SettingValue value) {
        if (!value.text().matches("\\p{L}{1,20}")) {
            throw value.invalid();
        }
        return value.text();
    }
}
