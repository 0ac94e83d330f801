package org.shoal.measures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shoal.model.region.Region.Point;
import org.shoal.settings.MeasureSettings;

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
        return new MeasureOverview(
                measures.table(),
                measures.plans().stream()
                        .flatMap(plan -> rings(plan, measures.settings()).stream())
                        .distinct()
                        .toList(),
                measures.remarks());
    }

    static List<Ring> rings(Floorplan plan, MeasureSettings settings) {
        List<String> names = settings.zoneNames();
        List<Ring> rings = new ArrayList<>(rings("", plan.wall()));
        for (int zone = 0; zone < names.size(); zone++) {
            rings.addAll(rings(names.get(zone), plan.zones().get(zone)));
        }
        return rings;
    }

    private static List<Ring> rings(String zone, Optional<Border> border) {
        return border.stream()
                .flatMap(edge -> edge.rings().stream())
                .map(corners -> new Ring(zone, corners))
                .toList();
    }
}
