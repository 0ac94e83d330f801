package org.shoal.core.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shoal.core.region.Region.Point;
import org.shoal.core.settings.MeasureSettings;
import org.shoal.core.settings.Zone;

/**
 * An arena with its wall and its zones. A shape that is drawn within one of several arenas is repeated in each that has
 * none of that name.
 *
 * @param zones in the order of {@link MeasureSettings#zoneNames}; empty where one needs a wall, and none is known
 */
public record Floorplan(Enclosure arena, Optional<Border> wall, List<Optional<Border>> zones) {
    /** {@code home} is the outline of the one arena that it lies within, if any. */
    private record Drawn(Border border, Optional<Border> home) {
        static Optional<Drawn> of(List<Point> shape, List<Border> outlines) {
            return Border.around(shape).map(border -> {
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

    static List<Floorplan> of(List<Enclosure> arenas, MeasureSettings settings) {
        List<Border> outlines =
                arenas.stream().flatMap(arena -> arena.outline().stream()).toList();
        List<Drawn> wall = Drawn.of(settings.wall(), outlines).stream().toList();
        Map<String, List<Zone>> byName = settings.zones().stream().collect(Collectors.groupingBy(Zone::name));
        Map<String, List<Drawn>> drawn = new HashMap<>();
        byName.forEach((name, zones) -> drawn.put(
                name,
                zones.stream()
                        .flatMap(zone -> Drawn.of(zone.shape(), outlines).stream())
                        .toList()));
        List<Floorplan> plans = new ArrayList<>();
        for (Enclosure arena : arenas) {
            Optional<Border> own = placed(wall, arena).findFirst().or(arena::outline);
            plans.add(new Floorplan(
                    arena,
                    own,
                    settings.zoneNames().stream()
                            .map(name -> zone(
                                    byName.getOrDefault(name, List.of()),
                                    placed(drawn.getOrDefault(name, List.of()), arena),
                                    own))
                            .toList()));
        }
        return plans;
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
