package org.shoal.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Region.Point;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.Zone;

/**
 * An arena with its wall and its zones. A shape that is drawn within one of several arenas is repeated in each that has
 * none of that name.
 *
 * @param misplaced whether the animals are often beyond the wall, which is then shown but not measured from
 * @param zones in the order of {@link MeasureSettings#zoneNames}; empty where one needs a wall, and none can be used
 */
public record Floorplan(Enclosure arena, Optional<Border> wall, boolean misplaced, List<Optional<Border>> zones) {
    /** A wall is misplaced if over this share of the positions lie a body length beyond it. */
    private static final double MAX_OUTSIDE_SHARE = 0.1;

    private static final int SAMPLED_FRAMES = 200;

    /** {@code home} is the outline of the one arena that it lies within, if any. */
    private record Drawn(Border border, Optional<Border> home) {
        static Optional<Drawn> of(List<Point> shape, FloorMap floor, List<Border> outlines) {
            return Border.around(shape).map(floor::rectified).map(border -> {
                Optional<Border> home = outlines.stream()
                        .filter(outline -> outlines.size() > 1 && outline.holdsMiddleOf(border))
                        .findFirst();
                return new Drawn(
                        border,
                        home.filter(own ->
                                outlines.stream().noneMatch(other -> other != own && border.holdsMiddleOf(other))));
            });
        }
    }

    /** In rectified pixels. */
    static List<Floorplan> of(FloorPaths paths, MeasureSettings settings) {
        FloorMap floor = paths.map();
        List<Enclosure> arenas = paths.trial().arenas().stream()
                .map(arena -> new Enclosure(
                        arena.name(), arena.verdict(), arena.outline().map(floor::rectified), arena.animals()))
                .toList();
        List<Border> outlines =
                arenas.stream().flatMap(arena -> arena.outline().stream()).toList();
        List<Drawn> wall = Drawn.of(settings.wall(), floor, outlines).stream().toList();
        Map<String, List<Zone>> byName = settings.zones().stream().collect(Collectors.groupingBy(Zone::name));
        Map<String, List<Drawn>> drawn = new HashMap<>();
        byName.forEach((name, zones) -> drawn.put(
                name,
                zones.stream()
                        .flatMap(zone -> Drawn.of(zone.shape(), floor, outlines).stream())
                        .toList()));
        List<Floorplan> plans = new ArrayList<>();
        for (Enclosure arena : arenas) {
            Optional<Border> own = placed(wall, arena).findFirst().or(arena::outline);
            boolean misplaced = own.isPresent() && isMisplaced(own.get(), arena, paths);
            plans.add(new Floorplan(
                    arena,
                    own,
                    misplaced,
                    settings.zoneNames().stream()
                            .map(name -> zone(
                                    byName.getOrDefault(name, List.of()),
                                    placed(drawn.getOrDefault(name, List.of()), arena),
                                    misplaced ? Optional.empty() : own))
                            .toList()));
        }
        return plans;
    }

    /** Why the distance to the wall is empty. */
    static List<String> remarks(List<Floorplan> plans, MeasureSettings settings) {
        List<String> remarks = new ArrayList<>();
        String withoutWall = ", so the distance to it"
                + (settings.zones().stream().anyMatch(zone -> zone.shape().isEmpty())
                        ? " and the inner zones are"
                        : " is")
                + " empty. Draw the wall on the page, or set wall.";
        if (plans.stream().anyMatch(plan -> plan.wall().isEmpty())) {
            remarks.add("The arena's wall is not known" + withoutWall);
        }
        String misplaced = plans.stream()
                .filter(Floorplan::misplaced)
                .map(plan -> plan.arena().name())
                .collect(Collectors.joining(", "));
        if (!misplaced.isEmpty()) {
            remarks.add("The animals are often outside the wall" + (plans.size() > 1 ? " of " + misplaced : "")
                    + withoutWall);
        }
        return remarks;
    }

    Floorplan mapped(UnaryOperator<Border> map) {
        return new Floorplan(
                arena,
                wall.map(map),
                misplaced,
                zones.stream().map(zone -> zone.map(map)).toList());
    }

    Optional<Border> usableWall() {
        return misplaced ? Optional.empty() : wall;
    }

    /** NaN without a wall that can be used, and 0 beyond it. */
    double wallDistance(Point place) {
        return wall.isEmpty() || misplaced ? Double.NaN : Math.max(0, wall.get().depth(place.x(), place.y()));
    }

    private static boolean isMisplaced(Border wall, Enclosure arena, FloorPaths paths) {
        return Statistics.spread(paths.clock().frames(), SAMPLED_FRAMES)
                        .flatMap(frame -> Arrays.stream(arena.animals())
                                .filter(animal -> paths.has(frame, animal))
                                .map(animal ->
                                        wall.depth(paths.x(frame, animal), paths.y(frame, animal)) < -paths.bodyLength()
                                                ? 1
                                                : 0))
                        .average()
                        .orElse(0)
                > MAX_OUTSIDE_SHARE;
    }

    private static Optional<Border> zone(List<Zone> parts, Stream<Border> shapes, Optional<Border> wall) {
        Stream<Border> inner = parts.stream()
                .filter(part -> part.shape().isEmpty())
                .flatMap(part -> wall.map(border -> border.inner(part.inner())).stream());
        return Stream.concat(shapes, inner).reduce(Border::and);
    }

    private static Stream<Border> placed(List<Drawn> shapes, Enclosure arena) {
        Optional<Border> model = shapes.stream().anyMatch(shape -> shape.home().equals(arena.outline()))
                ? arena.outline()
                : shapes.stream().flatMap(shape -> shape.home().stream()).findFirst();
        return shapes.stream()
                .filter(shape -> shape.home().isEmpty() || shape.home().equals(model))
                .map(shape -> shape.home()
                        .flatMap(home ->
                                arena.outline().map(own -> shape.border().carried(home.box(), own.box())))
                        .orElse(shape.border()));
    }
}
