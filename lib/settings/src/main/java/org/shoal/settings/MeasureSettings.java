package org.shoal.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.shoal.model.region.Region.Point;

/**
 * How trajectories are measured. None of it changes them, so it can be changed once a video is tracked.
 *
 * @param wall in full-size pixels; empty to take the arenas' outlines, or the regions'
 * @param bodyLength in the calibration's unit; empty to measure it
 * @param smoothingSeconds 0 to measure the positions as they are, jitter and all
 * @param movingSpeed in body lengths a second
 * @param boutSeconds the least duration of a bout of stillness
 * @param contactDistance in body lengths
 * @param facingDistance from the nose to a zone, in body lengths
 * @param facingDegrees the most by which an animal may look past a zone that it faces
 */
public record MeasureSettings(
        Optional<Calibration> calibration,
        List<Zone> zones,
        List<Point> wall,
        TrialSettings trial,
        Optional<Double> bodyLength,
        double smoothingSeconds,
        double movingSpeed,
        double boutSeconds,
        double contactDistance,
        double facingDistance,
        double facingDegrees,
        Optional<DrawnOn> drawnOn) {
    public static final String ZONES = "zones";
    public static final String WALL = "wall";

    private static final String BODY = "body_length";
    private static final String SMOOTHING = "smoothing_seconds";
    private static final String MOVING = "moving_speed";
    private static final String BOUT = "bout_seconds";
    private static final String CONTACT = "contact_distance";
    private static final String FACING_DISTANCE = "facing_distance";
    private static final String FACING_DEGREES = "facing_degrees";

    public static final Set<String> KEYS = Set.of(
            Calibration.SCALE,
            Calibration.LINE,
            Calibration.POINTS,
            Calibration.UNIT,
            ZONES,
            WALL,
            TrialSettings.START,
            TrialSettings.SECONDS,
            TrialSettings.BIN,
            TrialSettings.PERIODS,
            BODY,
            SMOOTHING,
            MOVING,
            BOUT,
            CONTACT,
            FACING_DISTANCE,
            FACING_DEGREES,
            DrawnOn.KEY);

    static MeasureSettings read(SettingsReader reader) {
        List<Zone> zones = reader.value(
                        ZONES,
                        "a list such as [{name = \"feeder\", shape = \"Polygon [[0, 0], [90, 0], [90, 60]]\"},"
                                + " {name = \"centre\", inner = 0.5}]",
                        value -> value.list(zone -> Zone.read(zone, reader)))
                .orElse(List.of());
        if (zones.size() > ArenaSettings.MAX_ARENAS
                || zones.stream().map(Zone::name).distinct().count() > Zone.MAX_NAMES) {
            throw reader.refuse(
                    ZONES,
                    "may have " + ArenaSettings.MAX_ARENAS + " shapes under " + Zone.MAX_NAMES
                            + " names, and no more.");
        }
        return new MeasureSettings(
                Calibration.read(reader),
                zones,
                reader.value(
                                WALL,
                                "a shape such as \"Ellipse {'center': [320, 240], 'axes': [200, 200]}\"",
                                RegionList::shape)
                        .orElse(List.of()),
                TrialSettings.read(reader),
                reader.optionalNumber(BODY, 1 / Calibration.MAX_LENGTH, Calibration.MAX_LENGTH),
                reader.number(SMOOTHING, 0.1, 0, 60),
                reader.number(MOVING, 0.2, 0.001, 1000),
                reader.number(BOUT, 1, 0, 1e9),
                reader.number(CONTACT, 1, 0.001, 1000),
                reader.number(FACING_DISTANCE, 0.25, 0, 1000),
                reader.number(FACING_DEGREES, 45, 1, 180),
                DrawnOn.read(reader));
    }

    /** The lines that say how to measure, of settings as a {@link SettingsStack} writes them. */
    public static String within(String toml) {
        return lines(toml, KEYS::contains);
    }

    /** The other lines. */
    public static String outside(String toml) {
        return lines(toml, key -> !KEYS.contains(key));
    }

    public Calibration scale() {
        return calibration.orElse(Calibration.PIXELS);
    }

    public List<String> zoneNames() {
        return zones.stream().map(Zone::name).distinct().toList();
    }

    /** Whether any zone of this name passes a test. */
    public boolean isZone(String name, Predicate<Zone> test) {
        return zones.stream().anyMatch(zone -> zone.name().equals(name) && test.test(zone));
    }

    /** The line that says when the trial starts, or nothing. */
    public static String start(String toml) {
        return lines(toml, TrialSettings.START::equals);
    }

    /** The lines whose keys are wanted. */
    public static String lines(String toml, Predicate<String> wanted) {
        return Arrays.stream(toml.split("\n"))
                .filter(line -> !line.isBlank() && wanted.test(line.split("=", 2)[0].strip()))
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }
}
