package org.shoal.settings;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes settings as TOML, one key a line. */
public final class TomlText {
    private static final Pattern BARE_KEY = Pattern.compile("[A-Za-z0-9_-]+");

    /** From here on, digits without an exponent would not fit a TOML integer. */
    private static final double MIN_EXPONENT_VALUE = 1e15;

    private TomlText() {}

    /** The values are booleans, numbers, strings, enums, and lists and maps of these. */
    public static String of(Map<String, ?> table) {
        return table.entrySet().stream().map(entry -> pair(entry) + "\n").collect(Collectors.joining());
    }

    static String value(Object value) {
        if (value instanceof Double number) {
            return number(number);
        }
        if (value instanceof Number || value instanceof Boolean) {
            return value.toString();
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(TomlText::value).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> table) {
            return table.entrySet().stream().map(TomlText::pair).collect(Collectors.joining(", ", "{", "}"));
        }
        return quoted(value instanceof Enum<?> constant ? SettingValue.spelling(constant) : value.toString());
    }

    static String number(double number) {
        if (Double.isNaN(number)) {
            return "nan";
        }
        if (Double.isInfinite(number)) {
            return number > 0 ? "inf" : "-inf";
        }
        return Math.abs(number) >= MIN_EXPONENT_VALUE
                ? Double.toString(number)
                : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static String pair(Map.Entry<?, ?> entry) {
        String key = String.valueOf(entry.getKey());
        return (BARE_KEY.matcher(key).matches() ? key : quoted(key)) + " = " + value(entry.getValue());
    }

    /** Letters beyond ASCII stay as they are, so that people can read their own file names. */
    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (char letter : text.toCharArray()) {
            if (letter == '"' || letter == '\\') {
                quoted.append('\\').append(letter);
            } else if (Character.isISOControl(letter)) {
                quoted.append(String.format("\\u%04X", (int) letter));
            } else {
                quoted.append(letter);
            }
        }
        return quoted.append('"').toString();
    }
}
