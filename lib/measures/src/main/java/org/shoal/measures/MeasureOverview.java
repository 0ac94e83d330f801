package org.shoal.measures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shoal.model.region.Region.Point;

/**
 * What a person is shown of a trial's measures. It is stored with a result, so showing it reads no positions.
 *
 * @param rings the walls and zones as they lie in the picture
 * @param remarks why some measures are empty or limited
 */
public record MeasureOverview(MeasureTable table, List<Ring> rings, List<String> remarks) {
    /** One closed line of a zone's border. A wall's has an empty name. */
    public record Ring(String zone, List<Point> corners) {}

    public static MeasureOverview of(Measures measures) {
        List<String> names = measures.settings().zoneNames();
        List<Ring> rings = new ArrayList<>();
        for (Floorplan plan : measures.plans()) {
            rings.addAll(rings("", plan.wall()));
            for (int zone = 0; zone < names.size(); zone++) {
                rings.addAll(rings(names.get(zone), plan.zones().get(zone)));
            }
        }
        return new MeasureOverview(measures.table(), rings.stream().distinct().toList(), measures.remarks());
    }

    private static List<Ring> rings(String zone, Optional<Border> border) {
        return border.stream()
                .flatMap(edge -> edge.rings().stream())
                .map(corners -> new Ring(zone, corners))
                .toList();
    }
}
