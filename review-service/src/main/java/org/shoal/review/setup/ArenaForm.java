package org.shoal.review.setup;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.ArenaGrid;
import org.shoal.model.arena.Outline;
import org.shoal.model.region.Region.Point;

@Schema(description = "An arena. Each corner of its outline is x and y.")
public record ArenaForm(
        String name,
        List<List<Double>> corners,

        @Schema(description = "Absent if the video is to show it.") @Nullable
        Integer animals) {
    @Schema(description = "As arena_grid: round or square arenas, and the middles of those at two or four corners.")
    public record Grid(int rows, int columns, String shape, List<List<Double>> corners) {
        public List<ArenaForm> arenas() {
            if (!"round".equals(shape) && !"square".equals(shape)) {
                throw new BadInputException("shape must be round or square.");
            }
            return of(new ArenaGrid(
                            rows, columns, ArenaGrid.Shape.valueOf(shape.toUpperCase(Locale.ROOT)), points(corners))
                    .arenas());
        }
    }

    static List<ArenaForm> of(List<Arena> arenas) {
        return arenas.stream()
                .map(arena -> new ArenaForm(
                        arena.name(),
                        Outline.asLists(arena.outline()),
                        arena.animals().isPresent() ? arena.animals().getAsInt() : null))
                .toList();
    }

    Arena arena() {
        return new Arena(
                Objects.requireNonNullElse(name, ""),
                points(corners),
                animals == null ? OptionalInt.empty() : OptionalInt.of(animals));
    }

    public static List<Point> points(List<List<Double>> corners) {
        if (!SetupForm.isFull(corners)
                || !corners.stream().allMatch(corner -> SetupForm.isFull(corner) && corner.size() == 2)) {
            throw new BadInputException("Each corner needs its x and y.");
        }
        return corners.stream()
                .map(corner -> new Point(corner.get(0), corner.get(1)))
                .toList();
    }
}
