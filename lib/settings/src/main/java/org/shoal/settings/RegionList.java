package org.shoal.settings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shoal.model.arena.Outline;
import org.shoal.model.region.Region;

/** Reads {@code roi_list}: each entry is a sign, a shape's name and its figures as Python prints them. */
public final class RegionList {
    private static final String KEY = "roi_list";
    private static final Pattern ENTRY = Pattern.compile("(?s)\\s*([+-])(.*)");
    private static final Pattern SHAPE = Pattern.compile("(?is)\\s*(polygon|ellipse)\\s*(.*)");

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
        return new Region(entry.group(1).equals("+"), shape(value.part(entry.group(2))));
    }

    /** The corners of a polygon, or of an ellipse. */
    static List<Region.Point> shape(SettingValue value) {
        Matcher shape = SHAPE.matcher(value.text());
        if (!shape.matches()) {
            throw value.invalid();
        }
        String asToml = shape.group(2).replace(':', '=').replace('(', '[').replace(')', ']');
        SettingValue figures = value.part(TomlSource.value(asToml).orElseThrow(value::invalid));
        if (shape.group(1).equalsIgnoreCase("polygon")) {
            List<Region.Point> corners = figures.list(RegionList::point);
            if (corners.size() < 3) {
                throw value.invalid();
            }
            return corners;
        }
        Map<String, SettingValue> ellipse = figures.table(part -> part);
        return Region.ellipse(
                        true,
                        point(Optional.ofNullable(ellipse.get("center")).orElseThrow(value::invalid)),
                        point(Optional.ofNullable(ellipse.get("axes")).orElseThrow(value::invalid)),
                        ellipse.getOrDefault("angle", value.part(0L)).number(-MAX_COORDINATE, MAX_COORDINATE))
                .corners();
    }

    /** A shape as the settings write it. */
    public static String polygon(List<Region.Point> corners) {
        return "Polygon " + TomlText.value(Outline.asLists(corners));
    }

    static Region.Point point(SettingValue value) {
        List<SettingValue> pair = value.items(2);
        return new Region.Point(
                pair.get(0).number(-MAX_COORDINATE, MAX_COORDINATE),
                pair.get(1).number(-MAX_COORDINATE, MAX_COORDINATE));
    }
}
