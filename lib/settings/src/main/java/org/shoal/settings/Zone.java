package org.shoal.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.shoal.model.BadInputException;
import org.shoal.model.region.Region.Point;

/**
 * A named place in the arena. Zones of one name count as one, which is hidden, an arm or by the nose if any of them is.
 *
 * @param shape in full-size pixels; empty if it is the arena's inner part
 * @param inner the share of the arena's width and height that this part has
 * @param hidden whether the camera cannot see into it
 * @param arm whether it is one of the arms among which alternation is counted
 */
public record Zone(String name, List<Point> shape, double inner, BodyPart by, boolean hidden, boolean arm) {
    public static final int MAX_NAMES = 50;

    private static final String NAME = "name";
    private static final String SHAPE = "shape";
    private static final String INNER = "inner";
    private static final String BY = "by";
    private static final String HIDDEN = "hidden";
    private static final String ARM = "arm";
    private static final Set<String> KEYS = Set.of(NAME, SHAPE, INNER, BY, HIDDEN, ARM);

    /** What must be inside for the animal to be in the zone. */
    public enum BodyPart {
        CENTRE,
        NOSE
    }

    /** A fault in a zone that has a name is reported under that name. */
    static Zone read(SettingValue value, SettingsReader reader) {
        Map<String, SettingValue> table = value.table(part -> part);
        String name = Optional.ofNullable(table.get(NAME))
                .map(SettingValue::text)
                .filter(OutputSettings::isName)
                .orElseThrow(value::invalid)
                .strip();
        Fields fields = new Fields(name, table, reader);
        table.keySet().stream().filter(key -> !KEYS.contains(key)).findFirst().ifPresent(key -> {
            throw fields.refuse("has an unknown key. Its keys are name, shape, inner, by, hidden and arm.");
        });
        if (table.containsKey(SHAPE) == table.containsKey(INNER)) {
            throw fields.refuse("needs either a shape, or inner for the middle of the arena.");
        }
        return new Zone(
                name,
                fields.get(
                        SHAPE,
                        "one text in quotes, such as \"Polygon [[0, 0], [90, 0], [90, 60]]\" or"
                                + " \"Ellipse {'center': [50, 40], 'axes': [20, 10]}\"",
                        RegionList::shape,
                        List.of()),
                fields.get(INNER, "a number from 0.01 to 1", share -> share.number(0.01, 1), 0.0),
                fields.get(BY, "\"centre\" or \"nose\"", part -> part.choice(BodyPart.class), BodyPart.CENTRE),
                fields.get(HIDDEN, "true or false", SettingValue::flag, false),
                fields.get(ARM, "true or false", SettingValue::flag, false));
    }

    private record Fields(String zone, Map<String, SettingValue> table, SettingsReader reader) {
        <T> T get(String key, String wanted, Function<SettingValue, T> parser, T fallback) {
            SettingValue value = table.get(key);
            return value == null
                    ? fallback
                    : parser.apply(
                            new SettingValue(value.raw(), () -> refuse("needs " + key + " to be " + wanted + ".")));
        }

        BadInputException refuse(String complaint) {
            return reader.refuse(MeasureSettings.ZONES, "has a zone \"" + zone + "\" that " + complaint);
        }
    }

    /** As the setting holds it. */
    public Map<String, Object> asTable() {
        Map<String, Object> table = new LinkedHashMap<>();
        table.put(NAME, name);
        table.put(shape.isEmpty() ? INNER : SHAPE, shape.isEmpty() ? inner : RegionList.polygon(shape));
        if (by != BodyPart.CENTRE) {
            table.put(BY, by);
        }
        if (hidden) {
            table.put(HIDDEN, true);
        }
        if (arm) {
            table.put(ARM, true);
        }
        return table;
    }
}
