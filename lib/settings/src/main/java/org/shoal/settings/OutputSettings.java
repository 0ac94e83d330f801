package org.shoal.settings;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * Which files a result has, and what the user wants noted in them.
 *
 * @param labels the animals' names in the order of their identities; those beyond the list go by their numbers
 * @param groups named sets of identities, counted from 1
 * @param setupPoints named landmarks of the arena, each a list of x and y
 * @param cropSize the side of each animal's own video in pixels; 0 to fit the body
 */
public record OutputSettings(
        List<Format> formats,
        List<String> labels,
        Map<String, List<Integer>> groups,
        Map<String, List<double[]>> setupPoints,

        List<Rendering> renderings,
        int trailFrames,
        int cropSize,
        PostureSettings posture) {
    public static final String FORMATS = "trajectories_formats";
    public static final int MAX_TRAIL_FRAMES = 10_000;
    public static final int MAX_CROP_SIZE = 3072;

    /** The labels of the most animals must fit into one HDF5 attribute of 64 KB. */
    private static final int MAX_NAME_BYTES = 60;

    private static final Map<String, Format> ALIASES =
            Map.of("hdf5", Format.H5, "numpy", Format.NPY, "json", Format.CSV);

    /** The values of {@code trajectories_formats}. */
    public enum Format {
        H5,
        NPY,
        CSV,
        CSV_TIDY,
        PARQUET,
        PICKLE,
        DLC,
        /** MOTChallenge's text format. */
        MOT
    }

    /** The values of {@code render_videos}. */
    public enum Rendering {
        OVERLAY,
        INDIVIDUAL,
        /** Each animal's own video, turned so that it faces right. */
        ALIGNED
    }

    static OutputSettings read(SettingsReader reader) {
        int animals = reader.integer(Settings.ANIMALS, 0, 0, Settings.MAX_ANIMALS);
        return new OutputSettings(
                formats(reader),
                labels(reader, animals),
                groups(reader, animals == 0 ? Settings.MAX_ANIMALS : animals),
                namedLists(
                        reader,
                        "setup_points",
                        "names with their points, such as { feeder = [[120, 80]] }",
                        OutputSettings::point),
                reader.choices("render_videos", Rendering.class, List.of()).stream()
                        .distinct()
                        .toList(),
                reader.integer("render_trail_frames", 20, 0, MAX_TRAIL_FRAMES),
                reader.integer("render_crop_size", 0, 0, MAX_CROP_SIZE),
                PostureSettings.read(reader, animals == 0 ? Settings.MAX_ANIMALS : animals));
    }

    /** The name of an animal counted from 0. */
    public String label(int animal) {
        return animal < labels.size() ? labels.get(animal) : String.valueOf(animal + 1);
    }

    public OutputSettings withLabels(List<String> others) {
        return new OutputSettings(formats, others, groups, setupPoints, renderings, trailFrames, cropSize, posture);
    }

    private static List<Format> formats(SettingsReader reader) {
        return reader.value(
                FORMATS,
                "a list of \"h5\", \"npy\", \"csv\", \"csv_tidy\", \"parquet\", \"pickle\", \"dlc\" and \"mot\"",
                value -> value.list(OutputSettings::format).stream().distinct().toList(),
                List.of(Format.H5, Format.NPY, Format.CSV));
    }

    private static Format format(SettingValue value) {
        Format alias = ALIASES.get(value.text().toLowerCase(Locale.ROOT));
        return alias == null ? value.choice(Format.class) : alias;
    }

    private static List<String> labels(SettingsReader reader, int animals) {
        String key = "identities_labels";
        String wanted = "a list of different names, each one short line, such as [\"male\", \"female\"]";
        List<String> labels = reader.texts(key);
        if (labels.stream().filter(OutputSettings::isName).distinct().count() < labels.size()
                || labels.size() > Settings.MAX_ANIMALS) {
            throw reader.invalid(key, wanted);
        }
        if (animals > 0 && !labels.isEmpty() && labels.size() != animals) {
            throw reader.refuse(
                    key, "has " + labels.size() + " labels for " + animals + " animals. Give one for each.");
        }
        return labels;
    }

    private static Map<String, List<Integer>> groups(SettingsReader reader, int animals) {
        String wanted = "names with their identities from 1 to " + animals + ", such as { males = [1, 2] }";
        return namedLists(reader, "identities_groups", wanted, identity -> identity.integer(1, animals));
    }

    private static <T> Map<String, List<T>> namedLists(
            SettingsReader reader, String key, String wanted, Function<SettingValue, T> item) {
        Map<String, List<T>> lists = reader.value(key, wanted, value -> value.table(list -> list.list(item)))
                .orElse(Map.of());
        lists.forEach((name, list) -> {
            // The names become those of HDF5 datasets.
            if (!isName(name) || name.contains("/") || name.equals(".") || list.isEmpty()) {
                throw reader.invalid(key, wanted);
            }
        });
        return lists;
    }

    static double[] point(SettingValue value) {
        return value.items(2).stream()
                .mapToDouble(coordinate -> coordinate.number(-Calibration.MAX_LENGTH, Calibration.MAX_LENGTH))
                .toArray();
    }

    /** Whether the text can name an animal or a group. */
    public static boolean isName(String text) {
        return !text.isBlank()
                && text.getBytes(StandardCharsets.UTF_8).length <= MAX_NAME_BYTES
                && text.chars().noneMatch(Character::isISOControl);
    }
}
