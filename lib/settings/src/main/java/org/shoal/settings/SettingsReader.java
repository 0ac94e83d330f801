package org.shoal.settings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;

/**
 * Typed access to a table of settings. It remembers the keys asked for, so that it can refuse all others, and the
 * values in effect. A section therefore asks for each of its keys, whatever the others say.
 */
public final class SettingsReader {
    /** How much of a user's value a message repeats. */
    private static final int QUOTED_LENGTH = 120;

    private final Map<String, Entry> entries;
    private final Set<String> known = new LinkedHashSet<>();
    private final Map<String, Object> effective = new LinkedHashMap<>();

    SettingsReader(Map<String, Entry> entries) {
        this.entries = entries;
    }

    public boolean flag(String key, boolean fallback) {
        return orElse(key, optionalFlag(key), fallback);
    }

    public Optional<Boolean> optionalFlag(String key) {
        return value(key, "true or false", SettingValue::flag);
    }

    public int integer(String key, int fallback, int min, int max) {
        return orElse(key, optionalInteger(key, min, max), fallback);
    }

    public Optional<Integer> optionalInteger(String key, int min, int max) {
        return value(key, "a whole number from " + min + " to " + max, value -> value.integer(min, max));
    }

    public double number(String key, double fallback, double min, double max) {
        return orElse(key, optionalNumber(key, min, max), fallback);
    }

    public Optional<Double> optionalNumber(String key, double min, double max) {
        String wanted = "a number from " + TomlText.number(min) + " to " + TomlText.number(max);
        return value(key, wanted, value -> value.number(min, max));
    }

    public String text(String key, String fallback) {
        return orElse(key, optionalText(key), fallback);
    }

    /** Also for paths, which are object keys by now if {@link SettingsStack} lists their setting. */
    public Optional<String> optionalText(String key) {
        return value(key, "text in quotes", SettingValue::text);
    }

    /** A list of strings, or one string. Empty if not set. */
    public List<String> texts(String key) {
        return value(key, "a list of texts in quotes", value -> value.list(SettingValue::text))
                .orElse(List.of());
    }

    /** One of an enum's constants, written in lower case. */
    public <E extends Enum<E>> E choice(String key, E fallback) {
        Class<E> type = fallback.getDeclaringClass();
        return orElse(key, value(key, "one of " + spellings(type), value -> value.choice(type)), fallback);
    }

    /** A list of an enum's constants, or one of them. */
    public <E extends Enum<E>> List<E> choices(String key, Class<E> type, List<E> fallback) {
        return value(key, "a list of " + spellings(type), value -> value.list(item -> item.choice(type)), fallback);
    }

    /**
     * A setting of any shape.
     *
     * @param wanted completes "key must be ..." when the parser meets a value of the wrong kind
     */
    public <T> Optional<T> value(String key, String wanted, Function<SettingValue, T> parser) {
        known.add(key);
        Entry entry = entries.get(key);
        if (entry == null) {
            return Optional.empty();
        }
        effective.put(key, entry.value());
        return Optional.of(parser.apply(new SettingValue(entry.value(), () -> invalid(key, wanted))));
    }

    /** The same with a default, made of booleans, numbers, strings, enums, lists and maps. */
    public <T> T value(String key, String wanted, Function<SettingValue, T> parser, T fallback) {
        return orElse(key, value(key, wanted, parser), fallback);
    }

    /** A list of tables with fixed keys, written {@code [[key]]}. Each is read like a section. Empty if not set. */
    public <T> List<T> tables(String key, Function<SettingsReader, T> section) {
        return value(key, "a list of tables", value -> value.list(table -> readTable(key, table, section)))
                .orElse(List.of());
    }

    public BadInputException invalid(String key, String wanted) {
        Entry entry = entries.get(key);
        return refuse(
                key,
                "must be " + wanted + (entry == null ? "." : ", not " + quote(TomlText.value(entry.value())) + ".")
                        + (wanted.startsWith("one of") ? headingHint(entry) : ""));
    }

    /** An error that names where the key was set; {@code complaint} continues the sentence after the key. */
    public BadInputException refuse(String key, String complaint) {
        Entry entry = entries.isEmpty()
                ? null
                : entries.getOrDefault(key, entries.values().iterator().next());
        return new BadInputException((entry == null ? "" : entry.origin() + ": ") + key + " " + complaint);
    }

    /** The keys that no section has asked for. */
    List<String> unreadKeys() {
        return entries.keySet().stream().filter(key -> !known.contains(key)).toList();
    }

    BadInputException unknown(String key) {
        String shown = quote(key);
        String nearest = known.stream()
                .min(Comparator.comparing((String other) -> !other.endsWith("_" + shown))
                        .thenComparing(other ->
                                LevenshteinDistance.getDefaultInstance().apply(shown, other)))
                .orElseThrow();
        Entry entry = entries.get(key);
        String origin = entry == null ? "" : entry.origin() + ": ";

        return new BadInputException(
                origin + "unknown setting " + shown + ". Did you mean " + nearest + "?" + headingHint(entry));
    }

    void refuseUnknownKeys() {
        List<String> unread = unreadKeys();
        if (!unread.isEmpty()) {
            throw unknown(unread.get(0));
        }
    }

    Map<String, Object> effective() {
        return effective;
    }

    private <T> T readTable(String key, SettingValue table, Function<SettingsReader, T> section) {
        String origin = Optional.ofNullable(entries.get(key)).orElseThrow().origin() + ", in " + key;
        Map<String, Entry> inner = new LinkedHashMap<>();
        table.table(SettingValue::raw)
                .forEach((name, value) -> inner.put(name.toLowerCase(Locale.ROOT), new Entry(value, origin)));
        SettingsReader reader = new SettingsReader(inner);
        T read = section.apply(reader);
        reader.refuseUnknownKeys();
        return read;
    }

    private <T> T orElse(String key, Optional<T> given, T fallback) {
        effective.putIfAbsent(key, fallback);
        return given.orElse(fallback);
    }

    private static String headingHint(@Nullable Entry entry) {
        return entry != null && entry.value() instanceof Map ? " Settings stand under no [heading]." : "";
    }

    private static String quote(String text) {
        return StringUtils.abbreviate(text.replaceAll("\\p{Cntrl}", "?"), QUOTED_LENGTH);
    }

    private static String spellings(Class<? extends Enum<?>> type) {
        return Arrays.stream(type.getEnumConstants())
                .map(constant -> '"' + SettingValue.spelling(constant) + '"')
                .collect(Collectors.joining(", "));
    }
}
