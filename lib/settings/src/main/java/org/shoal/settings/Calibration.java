package org.shoal.settings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shoal.model.region.Region.Point;

/**
 * What turns pixels into a unit of length.
 *
 * @param line the two points that were measured; empty if the pixels in a unit were given as a number
 */
public record Calibration(double pixelsPerUnit, String unit, List<Point> line) {
    public static final String SCALE = "length_unit";
    public static final String LINE = "length_calibration";
    public static final String UNIT = "length_unit_name";
    public static final Calibration PIXELS = new Calibration(1, "px", List.of());

    static final double MAX_LENGTH = 1e9;

    static Optional<Calibration> read(SettingsReader reader) {
        String unit = reader.value(UNIT, "one short word, such as \"cm\"", Calibration::word, "units");
        Optional<Calibration> given = reader.optionalNumber(SCALE, 1 / MAX_LENGTH, MAX_LENGTH)
                .map(pixels -> new Calibration(pixels, unit, List.of()));
        Optional<Calibration> measured = reader.value(
                LINE,
                "two points and their distance, such as { from = [40, 50], to = [600, 50], distance = 30 }",
                value -> measured(value, unit));
        if (given.isPresent() && measured.isPresent()) {
            throw reader.refuse(SCALE, "says the same thing as " + LINE + ". Remove one of them.");
        }
        return given.or(() -> measured);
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
                List.of(new Point(start[0], start[1]), new Point(end[0], end[1])));
    }

    private static String word(SettingValue value) {
        if (!value.text().matches("\\p{L}{1,20}")) {
            throw value.invalid();
        }
        return value.text();
    }
}
