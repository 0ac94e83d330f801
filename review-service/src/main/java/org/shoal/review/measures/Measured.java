package org.shoal.review.measures;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.shoal.measures.MeasureOverview;
import org.shoal.measures.MeasureTable;
import org.shoal.model.arena.Outline;
import org.shoal.settings.MeasureSettings;

@Schema(description = "A result's latest revision, measured over the whole trial unless that takes too long.")
public record Measured(
        int revision,
        MeasureForm settings,
        String unit,
        List<String> columns,
        List<AnimalRow> animals,

        @Schema(description = "Walls and zones as they lie in each arena.")
        List<Shape> outlines,

        List<String> remarks,

        @Schema(
                description =
                        "Whether only the start of a long result was measured. The first remark then says how much.")
        boolean partial) {
    public record AnimalRow(
            String arena,
            String label,

            @Schema(description = "One for each column; null where it is not known.")
            List<@Nullable Double> values) {}

    public record Shape(
            @Schema(description = "Empty for a wall.") String zone, List<List<Double>> corners) {}

    /** {@code excerpt} tells how much was measured, if that is not the whole trial. */
    static Measured of(int revision, MeasureSettings settings, MeasureOverview overview, Optional<String> excerpt) {
        MeasureTable table = overview.table();
        return new Measured(
                revision,
                MeasureForm.of(settings),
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
                overview.rings().stream()
                        .map(ring -> new Shape(ring.zone(), Outline.asLists(ring.corners())))
                        .toList(),
                Stream.concat(excerpt.stream(), overview.remarks().stream()).toList(),
                excerpt.isPresent());
    }

    private static @Nullable Double known(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
