package org.shoal.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;

/** The setting {@code drawn_on}: these keys hold places in pixels of frames of this size, and mean nothing for a video of another. */
public record DrawnOn(int width, int height, List<String> keys) {

    public static final String KEY = "drawn_on";

    private static final String SIZE = "size";
    private static final String KEYS = "keys";
    private static final Set<String> PLACES = Set.of(
            Calibration.SCALE, Calibration.LINE, Calibration.POINTS, MeasureSettings.WALL, MeasureSettings.ZONES);

    static Optional<DrawnOn> read(SettingsReader reader) {
        return reader.value(
                KEY,
                "a frame's size and the settings that were drawn on it, such as { size = [640, 480], keys = [\"wall\", \"zones\"] }",
                value -> {
                    Map<String, SettingValue> table = value.table(item -> item);
                    if (!table.keySet().equals(Set.of(SIZE, KEYS))) {
                        throw value.invalid();
                    }
                    List<Integer> size = Objects.requireNonNull(table.get(SIZE)).items(2).stream()
                            .map(side -> side.integer(1, Integer.MAX_VALUE))
                            .toList();
                    List<String> keys = Objects.requireNonNull(table.get(KEYS)).list(SettingValue::text);
                    if (!PLACES.containsAll(keys)) {
                        throw value.invalid();
                    }
                    return new DrawnOn(size.get(0), size.get(1), keys);
                });
    }

    /** The line that ties all places in these settings to a size, or that removes it where they have none. */
    public static String line(String toml, int width, int height) {
        List<String> keys = MeasureSettings.lines(toml, PLACES::contains)
                .lines()
                .map(line -> StringUtils.substringBefore(line, " "))
                .filter(key -> !key.equals(MeasureSettings.ZONES)
                        || Settings.parse(toml).measures().zones().stream()
                                .anyMatch(zone -> !zone.shape().isEmpty()))
                .toList();
        return TomlText.of(Map.of(
                KEY, keys.isEmpty() ? "" : new TreeMap<>(Map.of(SIZE, List.of(width, height), KEYS, keys))));
    }

    /** Those keys of settings, one a line, that do not fit frames of this size. */
    public static List<String> misfits(String toml, int width, int height) {
        return Settings.parse(toml)
                .measures()
                .drawnOn()
                .filter(drawn -> drawn.width != width || drawn.height != height)
                .map(DrawnOn::keys)
                .orElse(List.of())
                .stream()
                .filter(key -> !MeasureSettings.lines(toml, key::equals).isEmpty())
                .toList();
    }

    /** The settings for one video: without those that do not fit it, and so without this one. */
    public static String fitted(String toml, int width, int height) {
        List<String> misfits = misfits(toml, width, height);
        return MeasureSettings.lines(toml, key -> !key.equals(KEY) && !misfits.contains(key));
    }

    /** The setting's value once a later layer has given some keys anew, which were then not drawn on that size. */
    static Object without(Object value, Set<String> given) {
        if (value instanceof Map<?, ?> table && table.get(KEYS) instanceof List<?> keys) {
            Map<Object, Object> rest = new LinkedHashMap<>(table);
            rest.put(
                    KEYS,
                    keys.stream().filter(key -> !given.contains(key.toString())).toList());
            return rest;
        }
        return value;
    }
}
