package org.shoal.core.settings;

import org.shoal.core.BadInputException;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/**
 * A job's validated settings. The keys are flat; each part of this record reads its own.
 *
 * @param animals 0 if the number is not known
 */
public record Settings(int animals, boolean withoutIdentities, int seed, LearningSettings learning) {
    public static final int MAX_ANIMALS = 1000;

    public static Settings parse(String toml) {
        TomlParseResult table = Toml.parse(toml);
        if (table.hasErrors()) {
            throw new BadInputException(
                    "The settings are not valid TOML: " + table.errors().get(0));
        }
        SettingsReader reader = new SettingsReader(table);
        Settings settings = new Settings(
                reader.integer("number_of_animals", 0, 0, MAX_ANIMALS),
                reader.flag("track_wo_identities", false),
                reader.integer("seed", 0, 0, Integer.MAX_VALUE),
                LearningSettings.read(reader));
        reader.refuseUnknownKeys();
        return settings;
    }

    /** Whether there are animals to tell apart. */
    public boolean learnsIdentities() {
        return !withoutIdentities && animals > 1;
    }
}
