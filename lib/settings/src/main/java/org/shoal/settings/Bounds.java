package org.shoal.settings;

import java.util.List;
import java.util.Optional;

/** A lower and an upper limit, both included. */
public record Bounds(double low, double high) {
    public boolean contains(double value) {
        return value >= low && value <= high;
    }

    /** The limits as a setting holds them. */
    public List<Double> asList() {
        return List.of(low, high);
    }

    static Optional<Bounds> intensity(SettingsReader reader) {
        return read(reader, "intensity_ths", "two grey levels from 0 to 255, the lower first, such as [0, 130]", 255);
    }

    static Optional<Bounds> area(SettingsReader reader) {
        return read(
                reader,
                "area_ths",
                "two areas in pixels, the lower first, such as [50, inf]",
                Double.POSITIVE_INFINITY);
    }

    private static Optional<Bounds> read(SettingsReader reader, String key, String wanted, double max) {
        return reader.value(key, wanted, value -> {
            List<SettingValue> pair = value.items(2);
            double low = pair.get(0).number(0, Math.min(max, Double.MAX_VALUE));
            return new Bounds(low, pair.get(1).number(low, Double.POSITIVE_INFINITY));
        });
    }

    @Override
    public String toString() {
        return TomlText.value(asList());
    }
}
