package org.shoal.core.settings;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.shoal.core.BadInputException;
import org.tomlj.TomlTable;

/** Typed access to a table of settings. It remembers the keys asked for, so that it can refuse all others. */
public final class SettingsReader {
    private final TomlTable table;
    private final Set<String> known = new LinkedHashSet<>();

    SettingsReader(TomlTable table) {
        this.table = table;
    }

    public boolean flag(String key, boolean fallback) {
        return value(key, Boolean.class, "true or false").orElse(fallback);
    }

    public int integer(String key, int fallback, int min, int max) {
        String wanted = "a whole number from " + min + " to " + max;
        long value = value(key, Long.class, wanted).orElse((long) fallback);
        if (value < min || value > max) {
            throw invalid(key, wanted);
        }
        return (int) value;
    }

    public double number(String key, double fallback, double min, double max) {
        String wanted = "a number from " + min + " to " + max;
        double value = value(key, Number.class, wanted).orElse(fallback).doubleValue();
        if (!(value >= min && value <= max)) {
            throw invalid(key, wanted);
        }
        return value;
    }

    public BadInputException invalid(String key, String wanted) {
        return new BadInputException(key + " must be " + wanted + ", not " + table.get(List.of(key)) + ".");
    }

    void refuseUnknownKeys() {
        for (String key : table.keySet()) {
            if (!known.contains(key)) {
                String nearest = known.stream()
                        .min(Comparator.comparing(other ->
                                LevenshteinDistance.getDefaultInstance().apply(key, other)))
                        .orElseThrow();
                throw new BadInputException("Unknown setting " + key + ". Did you mean " + nearest + "?");
            }
        }
    }

    private <T> Optional<T> value(String key, Class<T> type, String wanted) {
        known.add(key);
        Object value = table.get(List.of(key));
        if (value != null && !type.isInstance(value)) {
            throw invalid(key, wanted);
        }
        return Optional.ofNullable(type.cast(value));
    }
}
