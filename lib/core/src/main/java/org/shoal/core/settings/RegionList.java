package org.shoal.core.settings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shoal.core.region.Region;

/** Reads {@code roi_list}: each entry is a sign, a shape's name and its figures as Python prints them. */
final class RegionList {
    private static final String KEY = "roi_list";
    private static final Pattern ENTRY = Pattern.compile("(?is)\\s*([+-])\\s*(polygon|ellipse)\\s*(.*)");

    /** Far outside any frame, and small enough that drawing an outline is quick. */
    private static final double MAX_COORDINATE = 100_000;

    private RegionList() {}

    static List<Region> read(SettingsReader reader) {
        String wanted = "a list of regions such as \"+ Polygon [[0, 0], [90, 0], [90, 60]]\" or "
                + "\"- Ellipse {'center': [50, 40], 'axes': [20, 10], 'angle': 0}\"";
        List<Region> regions = reader.value(KEY, wanted, value -> value.list(RegionList::region))
                .orElse(List.of());
        if (!regions.isEmpty() && regions.stream().noneMatch(Region::included)) {
            throw reader.refuse(KEY, "only takes away, so nothing is left. Start it with a + region.");
        }
        return regions;
    }

    private static Region region(SettingValue value) {
        Matcher entry = ENTRY.matcher(value.text());
        if (!entry.matches()) {
            throw value.invalid();
        }
        boolean included = entry.group(1).equals("+");
        String asToml = entry.group(3).replace(':', '=').replace('(', '[').replace(')', ']');
        SettingValue figures = value.part(TomlSource.value(asToml).orElseThrow(value::invalid));
        if (entry.group(2).equalsIgnoreCase("polygon")) {
            List<Region.Point> corners = figures.list(RegionList::point);
            if (corners.size() < 3) {
                throw value.invalid();
            }
            return new Region(included, corners);
        }
        Map<String, SettingValue> ellipse = figures.table(part -> part);
        return Region.ellipse(
                included,
                point(Optional.ofNullable(ellipse.get("center")).orElseThrow(value::invalid)),
                point(Optional.ofNullable(ellipse.get("axes")).orElseThrow(value::invalid)),
                ellipse.getOrDefault("angle", value.part(0L)).number(-MAX_COORDINATE, MAX_COORDINATE));
    }

    private static Region.Point point(SettingValue value) {
        List<SettingValue> pair = value.items(2);
        return new Region.Point(
                pair.get(0).number(-MAX_COORDINATE, MAX_COORDINATE),
                pair.get(1).number(-MAX_COORDINATE, MAX_COORDINATE));
    }
}
