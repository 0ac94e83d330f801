package org.shoal.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.shoal.model.BadInputException;
import org.shoal.model.UnicodeText;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Turns a settings file, as any editor saves it, into plain values. */
final class TomlSource {
    private static final int MAX_NESTING = 16;

    /** What a decoder puts for bytes that are not of its encoding. */
    static final char UNDECODABLE = '\uFFFD';

    private TomlSource() {}

    /** The file's settings in their order, with keys in lower case. */
    static Map<String, Entry> entries(String name, String text) {
        return entries(name, text, LegacyEncoding.UNKNOWN);
    }

    /** {@code encoding} is what an error blames for letters that could not be decoded. */
    static Map<String, Entry> entries(String name, String text, String encoding) {
        String tidy = UnicodeText.tidy(text);

        TomlParseResult table = parse(tidy)
                .orElseThrow(
                        () -> new BadInputException(
                                name
                                        + " is not valid TOML. Check that each bracket and brace is closed, and that none is nested deeply."));
        if (table.hasErrors()) {
            throw syntaxError(name, tidy, table.errors().get(0), encoding);
        }
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (Map.Entry<String, Object> setting : table.entrySet()) {
            TomlPosition position = table.inputPositionOf(List.of(setting.getKey()));
            String origin = position == null ? name : name + ", line " + position.line();
            String key = setting.getKey().toLowerCase(Locale.ROOT);
            if (entries.put(key, new Entry(plain(setting.getValue(), 0, name), origin)) != null) {
                throw new BadInputException(origin + ": " + key + " is set twice. Keep one of the two.");
            }
        }
        return entries;
    }

    static String undecodable(String encoding) {
        return "has letters in " + encoding + ". Save the file as plain text in UTF-8.";
    }

    /** The value that the text spells, if it spells exactly one. */
    static Optional<Object> value(String text) {

        return parse("value = " + text)
                .filter(table -> !table.hasErrors() && table.size() == 1)
                .map(table -> table.get("value"))
                .map(value -> plain(value, 0, "A value"));
    }

    /** Empty where the parser itself breaks down, as it does on some unclosed inline tables. */
    private static Optional<TomlParseResult> parse(String text) {
        try {
            return Optional.of(Toml.parse(text));
        } catch (RuntimeException | StackOverflowError | AssertionError brokenDown) {
            return Optional.empty();
        }
    }

    private static Object plain(Object value, int depth, String name) {
        if (depth > MAX_NESTING) {
            throw new BadInputException(
                    name + " nests lists or tables more than " + MAX_NESTING + " deep. No setting needs that.");
        }
        if (value instanceof TomlArray array) {
            return array.toList().stream()
                    .map(item -> plain(item, depth + 1, name))
                    .toList();
        }
        if (value instanceof TomlTable table) {
            Map<String, Object> items = new LinkedHashMap<>();
            table.entrySet().forEach(item -> items.put(item.getKey(), plain(item.getValue(), depth + 1, name)));
            return items;
        }
        return value instanceof Number || value instanceof Boolean ? value : value.toString();
    }

    private static BadInputException syntaxError(String name, String text, TomlParseError error, String encoding) {
        int number = error.position().line();
        String line = text.lines().skip(number - 1L).findFirst().orElse("");
        if (line.indexOf(UNDECODABLE) >= 0 && text.indexOf('\0') < 0) {
            // The second byte of a letter can be a backslash or a bracket, so the parser's complaint would mislead.
            return new BadInputException(
                    name + ", line " + number + " cannot be read as TOML: it " + undecodable(encoding));
        }
        String cause = StringUtils.abbreviate(String.valueOf(error.getMessage()), 160);
        return new BadInputException(name + ", line " + number + " is not valid TOML: " + cause + ". " + hint(line));
    }

    private static String hint(String line) {
        if (line.indexOf(UNDECODABLE) >= 0 || line.indexOf('\0') >= 0) {
            return "Save the file as plain text in UTF-8.";
        }
        if (StringUtils.containsAny(line, "\u201C\u201D\u2018\u2019")) {
            return "Use straight quotes, not curly ones.";
        }
        if (line.contains("\\")) {
            return "Put a Windows path in single quotes: 'C:\\videos\\fish.avi'.";
        }
        if (line.contains("True") || line.contains("False")) {
            return "Write true and false in lower case.";
        }
        return line.strip().startsWith("{")
                ? "The JSON settings of idtracker.ai 4 do not carry over: leave them out, and Shoal estimates its own."
                : "Each line is key = value, with text in quotes and a point for decimals.";
    }
}
