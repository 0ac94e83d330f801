package org.shoal.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    static List<Floorplan> of(TrialPaths trial, MeasureSettings settings) {
        List<Enclosure> arenas = trial.arenas();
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
            boolean misplaced = own.isPresent() && isMisplaced(own.get(), arena, trial);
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

    /** NaN without a wall that can be used, and 0 beyond it. */
    double wallDistance(double x, double y) {
        return wall.isEmpty() || misplaced ? Double.NaN : Math.max(0, wall.get().depth(x, y));
    }

    private static boolean isMisplaced(Border wall, Enclosure arena, TrialPaths trial) {
        return Statistics.spread(trial.clock().frames(), SAMPLED_FRAMES)
                        .flatMap(frame -> Arrays.stream(arena.animals()).map(animal -> trial.at(frame, animal)))
                        .filter(trial::has)
                        .map(at -> wall.depth(trial.x()[at], trial.y()[at]) < -trial.bodyLength() ? 1 : 0)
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
