package org.shoal.settings;

import java.util.List;
import java.util.stream.Stream;

/**
 * Several layers of settings as one.
 *
 * @param toml the keys that were given, sorted, under their present names and with paths as object keys
 * @param notices one line for each key that has no effect
 */
public record StackedSettings(String toml, Settings settings, List<String> notices) {
    public StackedSettings noting(List<String> more) {
        return new StackedSettings(
                toml, settings, Stream.concat(notices.stream(), more.stream()).toList());
    }
}
