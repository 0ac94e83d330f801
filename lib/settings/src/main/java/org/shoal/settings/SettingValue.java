package org.shoal.settings;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameRange;

/** A setting's value, or a part of it. Each view refuses the whole setting if the value is of another kind. */
public final class SettingValue {
    private final Object value;
    private final Supplier<BadInputException> refusal;

    SettingValue(Object value, Supplier<BadInputException> refusal) {
        this.value = value;
        this.refusal = refusal;
    }

    public BadInputException invalid() {
        return refusal.get();
    }

    public boolean flag() {
        if (value instanceof Boolean flag) {
            return flag;
        }
        if (value instanceof String word && (word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false"))) {
            return Boolean.parseBoolean(word);
        }
        throw invalid();
    }

    public double number(double min, double max) {
        if (value instanceof Number number && number.doubleValue() >= min && number.doubleValue() <= max) {
            return number.doubleValue();
        }
        throw invalid();
    }

    public int integer(int min, int max) {
        double number = number(min, max);
        if (number != Math.rint(number)) {
            throw invalid();
        }
        return (int) number;
    }

    /** A string; a whole number counts as its digits. */
    public String text() {
        if (value instanceof String || value instanceof Long) {
            return value.toString();
        }
        throw invalid();
    }

    /** The constant with this name, in any case. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        String word = text();
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> spelling(constant).equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(refusal);
    }

    public boolean isList() {
        return value instanceof List;
    }

    /** The items of a list. Any other value counts as a list of one. */
    public List<SettingValue> items() {
        return value instanceof List<?> items ? items.stream().map(this::part).toList() : List.of(this);
    }

    /** The items of a list of exactly this length. */
    public List<SettingValue> items(int count) {
        List<SettingValue> items = items();
        if (items.size() != count) {
            throw invalid();
        }
        return items;
    }

    public <T> List<T> list(Function<SettingValue, T> item) {
        return items().stream().map(item).toList();
    }

    /** A table whose keys the user chooses, in their order. */
    public <T> Map<String, T> table(Function<SettingValue, T> item) {
        if (!(value instanceof Map<?, ?> table)) {
            throw invalid();
        }
        Map<String, T> items = new LinkedHashMap<>();
        table.forEach((key, part) -> items.put(String.valueOf(key), item.apply(part(part))));
        return Collections.unmodifiableMap(items);
    }

    SettingValue part(Object part) {
        return new SettingValue(part, refusal);
    }

    Object raw() {
        return value;
    }

    static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** A pair of the first frame and the frame after the last. */
    FrameRange frameRange() {
        List<SettingValue> pair = items(2);
        int start = pair.get(0).integer(0, Integer.MAX_VALUE - 1);
        return new FrameRange(start, (int) pair.get(1).number(start + 1, Double.POSITIVE_INFINITY));
    }
}
