package org.shoal.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shoal.model.region.Region.Point;

/**
 * A named place in the arena. Zones of one name count as one.
 *
 * @param shape in full-size pixels; empty if it is the arena's inner part
 * @param inner the share of the arena's width and height that this part has
 */
public record Zone(String name, List<Point> shape, double inner) {
    public static final int MAX_NAMES = 50;

    static Zone read(SettingValue value) {
        Map<String, SettingValue> table = value.table(part -> part);
        SettingValue name = table.get("name");
        SettingValue shape = table.get("shape");
        SettingValue inner = table.get("inner");
        if (name == null || table.size() != 2 || !OutputSettings.isName(name.text())) {
            throw value.invalid();
        }
        if (inner != null) {
            return new Zone(name.text().strip(), List.of(), inner.number(0.01, 1));
        }
        return new Zone(
                name.text().strip(), RegionList.shape(Optional.ofNullable(shape).orElseThrow(value::invalid)), 0);
    }

    /** As the setting holds it. */
    public Map<String, Object> asTable() {
        Map<String, Object> table = new LinkedHashMap<>();
        table.put("name", name);
        table.put(shape.isEmpty() ? "inner" : "shape", shape.isEmpty() ? inner : RegionList.polygon(shape));
        return table;
    }
}
