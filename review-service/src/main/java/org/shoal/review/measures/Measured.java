package org.shoal.review.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.shoal.measures.Border;
import org.shoal.measures.Floorplan;
import org.shoal.measures.MeasureTable;
import org.shoal.measures.Measures;
import org.shoal.model.arena.Outline;

@Schema(description = "A result's latest revision, measured over the whole trial.")
public record Measured(
        int revision,
        MeasureForm settings,
        String unit,
        List<String> columns,
        List<AnimalRow> animals,

        @Schema(description = "Walls and zones as they lie in each arena.")
        List<Shape> outlines,

        List<String> remarks) {
    public record AnimalRow(
            String arena,
            String label,

            @Schema(description = "One for each column; null where it is not known.")
            List<@Nullable Double> values) {}

    public record Shape(
            @Schema(description = "Empty for a wall.") String zone, List<List<Double>> corners) {}

    static Measured of(int revision, Measures measures) {
        MeasureTable table = measures.table();
        List<String> names = measures.settings().zoneNames();
        List<Shape> outlines = new ArrayList<>();
        for (Floorplan plan : measures.plans()) {
            outlines.addAll(shapes("", plan.wall()));
            for (int zone = 0; zone < names.size(); zone++) {
                outlines.addAll(shapes(names.get(zone), plan.zones().get(zone)));
            }
        }
        return new Measured(
                revision,
                MeasureForm.of(measures.settings()),
                table.unit(),
                table.columns(),
                table.rows().stream()
                        .map(row -> new AnimalRow(
                                row.arena(),
                                row.label(),
                                Arrays.stream(row.values())
                                        .mapToObj(Measured::known)
                                        .toList()))
                        .toList(),
                outlines.stream().distinct().toList(),
                measures.remarks());
    }

    private static @Nullable Double known(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private static List<Shape> shapes(String zone, Optional<Border> border) {
        return border.stream()
                .flatMap(edge -> edge.rings().stream())
                .map(ring -> new Shape(zone, Outline.asLists(ring)))
                .toList();
    }
}
