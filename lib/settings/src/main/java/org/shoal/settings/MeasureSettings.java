package org.shoal.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.shoal.model.region.Region.Point;

/**
 * How trajectories are measured. None of it changes them, so it can be changed once a video is tracked.
 *
 * @param wall in full-size pixels; empty to take the arenas' outlines, or the regions'
 * @param smoothingSeconds 0 to measure the positions as they are, jitter and all
 * @param movingSpeed in body lengths a second
 * @param contactDistance in body lengths
 */
public record MeasureSettings(
        Optional<Calibration> calibration,
        List<Zone> zones,
        List<Point> wall,
        double binSeconds,
        double smoothingSeconds,
        double movingSpeed,
        double contactDistance) {
    public static final String ZONES = "zones";
    public static final String WALL = "wall";
    public static final String BIN = "bin_seconds";

    private static final String SMOOTHING = "smoothing_seconds";
    private static final String MOVING = "moving_speed";
    private static final String CONTACT = "contact_distance";

    public static final Set<String> KEYS =
            Set.of(Calibration.SCALE, Calibration.LINE, Calibration.UNIT, ZONES, WALL, BIN, SMOOTHING, MOVING, CONTACT);

    static MeasureSettings read(SettingsReader reader) {
        List<Zone> zones = reader.value(
                        ZONES,
                        "a list such as [{name = \"feeder\", shape = \"Polygon [[0, 0], [90, 0], [90, 60]]\"},"
                                + " {name = \"centre\", inner = 0.5}]",
                        value -> value.list(Zone::read))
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
                reader.number(BIN, 60, 0.1, 1e9),
                reader.number(SMOOTHING, 0.1, 0, 60),
                reader.number(MOVING, 0.2, 0.001, 1000),
                reader.number(CONTACT, 1, 0.001, 1000));
    }

    /** The lines that say how to measure, of settings as a {@link SettingsStack} writes them. */
    public static String within(String toml) {
        return lines(toml, true);
    }

    /** The other lines. */
    public static String outside(String toml) {
        return lines(toml, false);
    }

    public Calibration scale() {
        return calibration.orElse(Calibration.PIXELS);
    }

    public List<String> zoneNames() {
        return zones.stream().map(Zone::name).distinct().toList();
    }

    private static String lines(String toml, boolean ours) {
        return Arrays.stream(toml.split("\n"))
                .filter(line -> !line.isBlank() && KEYS.contains(line.split("=", 2)[0].strip()) == ours)
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }
}
