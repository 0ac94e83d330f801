package org.shoal.settings;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A job's validated settings. The keys are flat; each part of this record reads its own.
 *
 * @param animals 0 if the number is not known
 */
public record Settings(
        int animals,
        boolean withoutIdentities,
        int seed,
        RecordingSettings recording,
        SegmentationSettings segmentation,
        Method method,
        LearningSettings learning,
        CascadeSettings cascade,
        OutputSettings output,
        MeasureSettings measures) {
    public static final int MAX_ANIMALS = 1000;
    public static final String ANIMALS = "number_of_animals";

    /** Ends a line whose value was estimated from the video. */
    public static final String ESTIMATED = " # estimated";

    private static final String NAME = "The settings";

    /** Reads one TOML text whose paths are object keys. Files of users go through a {@link SettingsStack}. */
    public static Settings parse(String toml) {
        return new SettingsStack().text(NAME, toml).build().settings();
    }

    /** The same text with every default filled in. */
    public static String effectiveToml(String toml) {
        Map<String, Entry> entries = TomlSource.entries(NAME, toml);
        SettingsReader reader = new SettingsReader(entries);
        read(reader);
        Set<String> given = toml.lines().collect(Collectors.toSet());
        return TomlText.of(reader.effective())
                .lines()
                .map(line -> line + (given.contains(line + ESTIMATED) ? ESTIMATED : "") + "\n")
                .collect(Collectors.joining());
    }

    /** The text without the lines that were estimated. */
    public static String withoutEstimates(String toml) {
        return Arrays.stream(toml.split("\n"))
                .filter(line -> !line.endsWith(ESTIMATED))
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }

    static Settings read(SettingsReader reader) {
        int stated = reader.integer(ANIMALS, 0, 0, MAX_ANIMALS);
        boolean withoutIdentities = reader.flag("track_wo_identities", false);
        int seed = reader.integer("seed", 0, 0, Integer.MAX_VALUE);
        RecordingSettings recording = RecordingSettings.read(reader);
        SegmentationSettings segmentation = SegmentationSettings.read(reader);
        return new Settings(
                segmentation.arenas().animals(stated, reader),
                withoutIdentities,
                seed,
                recording,
                segmentation,
                Method.read(reader),
                LearningSettings.read(reader),
                CascadeSettings.read(reader),
                OutputSettings.read(reader),
                MeasureSettings.read(reader));
    }

    public Settings withAnimals(int count) {
        return new Settings(
                count, withoutIdentities, seed, recording, segmentation, method, learning, cascade, output, measures);
    }

    /** Whether the paper's cascade tells the animals apart. */
    public boolean runsCascade() {
        return method == Method.CASCADE && learnsIdentities();
    }

    /** Whether there are animals to tell apart. */
    public boolean learnsIdentities() {
        return !withoutIdentities && animals > 1;
    }
}
