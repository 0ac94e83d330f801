package org.shoal.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.shoal.model.BadInputException;
import org.shoal.model.UnicodeText;

/** Layers of settings, each of which beats those added before. Errors name the file and line. Not thread-safe. */
public final class SettingsStack {
    /** The size of the largest settings file. Check it before loading one. */
    public static final int MAX_BYTES = 1 << 20;

    /** The name of the settings for all videos in a folder and below it. */
    public static final String DEFAULTS = "defaults.toml";

    static final String OUTPUT_DIR = "output_dir";

    private static final String VIDEO_PATHS = "video_paths";
    private static final Set<String> PATHS = Set.of(
            VIDEO_PATHS,
            RecordingSettings.TIMESTAMPS,
            OUTPUT_DIR,
            "knowledge_transfer_folder",
            BackgroundSettings.SOURCE);

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Map<String, PathResolver> resolvers = new HashMap<>();

    /** For each key, what its file is in if that is not Unicode. */
    private final Map<String, String> encodings = new HashMap<>();

    private final List<String> notices = new ArrayList<>();

    /** Adds a settings file in any Unicode encoding; {@code name} is what messages call it. */
    public SettingsStack file(String name, byte[] content, PathResolver paths) {
        checkSize(name, content.length);
        String text = UnicodeText.decode(content);
        String encoding =
                text.indexOf(TomlSource.UNDECODABLE) < 0 ? LegacyEncoding.UNKNOWN : LegacyEncoding.describe(content);
        Map<String, Entry> layer = TomlSource.entries(name, text, encoding);
        layer.keySet().forEach(key -> encodings.put(key, encoding));
        return layer(layer, paths);
    }

    /** Adds TOML text whose paths are object keys already. */
    public SettingsStack text(String name, String toml) {
        return layer(TomlSource.entries(name, toml), PathResolver.KEYS);
    }

    /** Adds {@code KEY=VALUE}. The value is TOML, but text needs no quotes and a list no brackets. */
    public SettingsStack assignment(String assignment, PathResolver paths) {
        String[] sides = assignment.split("=", 2);
        if (sides.length < 2 || sides[0].isBlank()) {
            throw new BadInputException("--set needs KEY=VALUE, such as number_of_animals=8, not " + assignment + ".");
        }
        String key = sides[0].strip().toLowerCase(Locale.ROOT);
        String text = sides[1].strip();
        Object value = TomlSource.value(text).orElseGet(() -> unquoted(key, text));
        return layer(Map.of(key, new Entry(value, "--set")), paths);
    }

    /** Adds the count and the start that a sheet gives. One that cannot be read is passed over with a notice. */
    public SettingsStack sheet(SheetRows rows) {
        rows.sheet().fault().ifPresent(fault -> notice(fault + " Until then, the sheet is passed over."));
        Map<String, Entry> layer = new LinkedHashMap<>();
        TomlSource.entries(rows.sheet().name(), rows.toml())
                .forEach((key, entry) ->
                        layer.put(key, new Entry(entry.value(), rows.sheet().name())));
        return layer(layer, PathResolver.KEYS);
    }

    public SettingsStack animals(int animals) {
        return layer(Map.of(Settings.ANIMALS, new Entry((long) animals, "--animals")), PathResolver.KEYS);
    }

    /** Ends the folders' defaults: only a recording's own file says what its parts and its times are. */
    public SettingsStack withoutParts() {
        entries.remove(VIDEO_PATHS);
        entries.remove(RecordingSettings.TIMESTAMPS);
        return this;
    }

    SettingsStack notice(String notice) {
        notices.add(notice);
        return this;
    }

    public StackedSettings build() {
        Map<String, Entry> resolved = new LinkedHashMap<>();
        entries.forEach((key, entry) -> resolved.put(key, PATHS.contains(key) ? withKeys(key, entry) : entry));
        SettingsReader reader = new SettingsReader(resolved);
        Settings settings = Settings.read(reader);
        List<String> unread = reader.unreadKeys();
        List<String> all = new ArrayList<>(notices);
        Map<String, Object> given = new TreeMap<>();
        resolved.forEach((key, entry) -> {
            if (unread.contains(key)) {
                String reason = IdtrackeraiKeys.whyUnused(key).orElseThrow(() -> reader.unknown(key));
                all.add(entry.origin() + ": " + key + " has no effect; " + reason + ".");
            } else if (TomlText.value(entry.value()).indexOf(TomlSource.UNDECODABLE) >= 0) {
                throw reader.refuse(key, TomlSource.undecodable(encodings.getOrDefault(key, LegacyEncoding.UNKNOWN)));
            } else {
                given.put(key, entry.value());
            }
        });
        return new StackedSettings(TomlText.of(given), settings, List.copyOf(all));
    }

    /** Refuses a file that is too large to be settings. */
    public static void checkSize(String name, long bytes) {
        if (bytes > MAX_BYTES) {
            throw new BadInputException(name + " is larger than 1 MB, the limit for settings. Is it the right file?");
        }
    }

    private SettingsStack layer(Map<String, Entry> layer, PathResolver paths) {
        // A later layer's calibration beats an earlier one's of any kind.
        if (Calibration.ALTERNATIVES.stream()
                .map(layer::get)
                .anyMatch(entry -> entry != null && !entry.value().equals(""))) {
            Calibration.ALTERNATIVES.forEach(entries::remove);
        }
        entries.computeIfPresent(
                DrawnOn.KEY, (key, entry) -> entry.with(DrawnOn.without(entry.value(), layer.keySet())));
        IdtrackeraiKeys.modernise(layer, notices).forEach((key, entry) -> {
            if (entry.value().equals("")) {
                entries.remove(key);
            } else {
                entries.put(key, entry);
                resolvers.put(key, paths);
            }
        });
        return this;
    }

    private static Object unquoted(String key, String text) {
        if (!text.contains(",")
                || key.equals("name")
                || key.equals("roi_list")
                || key.equals(MeasureSettings.WALL)
                || PATHS.contains(key)) {
            return text;
        }
        String items = text.replaceAll("^\\[|]$", "");
        return TomlSource.value("[" + text + "]").orElseGet(() -> List.of(items.split("\\s*,\\s*")));
    }

    private Entry withKeys(String key, Entry entry) {
        Object value = key.equals(VIDEO_PATHS) && entry.value() instanceof String path ? List.of(path) : entry.value();
        try {
            return entry.with(
                    value instanceof List<?> paths
                            ? paths.stream().map(path -> asKey(key, path)).toList()
                            : asKey(key, value));
        } catch (BadInputException e) {
            throw new BadInputException(entry.origin() + ": " + key + " " + e.getMessage(), e);
        }
    }

    private Object asKey(String key, Object value) {
        boolean isPath = (value instanceof String || value instanceof Long)
                && value.toString().indexOf(TomlSource.UNDECODABLE) < 0
                && !(key.equals(BackgroundSettings.SOURCE) && BackgroundSettings.namesStatistic(value.toString()));
        return isPath ? resolvers.getOrDefault(key, PathResolver.KEYS).key(key, value.toString()) : value;
    }
}
