package org.shoal.segmenter.arena;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shoal.model.arena.Allotment;
import org.shoal.model.arena.Outline;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.Mask;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Region.Point;
import org.shoal.settings.Bounds;

/**
 * Arenas with flat floors and a wall all round, such as wells and tanks. The height of a wall is not known, so several are
 * tried. Patches like the inhabited ones are empty arenas.
 */
record Basins(GradientMap relief, AnimalPositions seen) {
    /** In grey levels. Arenas must show alike at two of these in a row, which chance patches of a rough floor do not. */
    private static final int[] RIDGE_GREY_LEVELS = {4, 5, 7, 9, 12, 16, 22, 30, 42, 60};

    /** An arena has room for at least this many bodies. */
    private static final double MIN_AREA_BODIES = 5;

    /** An arena covers at most this share of the picture. */
    private static final double MAX_PICTURE_SHARE = 0.55;

    /** It fills this share of its convex outline. The spaces between wells do not. */
    private static final double MIN_SOLIDITY = 0.7;

    /** The cells by which a wall's ridge reaches into its arena. */
    private static final double RIDGE_WIDTH = 1.5;

    /** Inhabited arenas differ from the usual one by at most this factor in area. */
    private static final double MAX_AREA_RATIO = 3;

    /** Empty arenas differ from the usual one by at most this factor in each side. */
    private static final double MAX_SIDE_RATIO = 1.2;

    /** Fewer inhabited patches than this must be alike in area, since one shadow across a floor makes two unequal ones. */
    private static final int MIN_UNEQUAL_ARENAS = 4;

    private record Layout(List<Mask> basins, long inhabited) {}

    /** In cells. */
    Optional<List<List<Point>>> outlines() {
        List<Optional<Layout>> layouts = Arrays.stream(RIDGE_GREY_LEVELS)
                .parallel()
                .mapToObj(this::layout)
                .toList();
        Layout best = null;
        for (int ridge = 0; ridge + 1 < RIDGE_GREY_LEVELS.length; ridge++) {
            Layout low = layouts.get(ridge).orElse(null);
            Layout high = layouts.get(ridge + 1).orElse(null);
            if (low != null && high != null && low.inhabited == high.inhabited) {
                Layout fuller = low.basins.size() > high.basins.size() ? low : high;
                best = best == null || fuller.inhabited >= best.inhabited ? fuller : best;
            }
        }
        return Optional.ofNullable(best).map(layout -> around(layout.basins, RIDGE_WIDTH));
    }

    private Optional<Layout> layout(int ridge) {
        List<Mask> solid = relief
                .basins(
                        ridge,
                        new Bounds(
                                MIN_AREA_BODIES * seen.bodyArea(),
                                MAX_PICTURE_SHARE * relief.heights().pixels().length))
                .stream()
                .filter(basin -> basin.area() >= MIN_SOLIDITY * Outline.area(Outline.around(basin, 0.5)))
                .toList();
        if (solid.size() < 2) {
            return Optional.empty();
        }
        int[][] counts = seen.counts(around(solid, 0), around(solid, RIDGE_WIDTH));
        List<Moments> lived = IntStream.range(0, solid.size())
                .filter(basin -> Allotment.shown(counts[basin]) > 0)
                .mapToObj(basin -> Moments.of(solid.get(basin)))
                .toList();
        double area = median(lived, Moments::area);
        double unequal = lived.size() < MIN_UNEQUAL_ARENAS ? MAX_SIDE_RATIO : MAX_AREA_RATIO;
        if (lived.size() < 2 || lived.stream().anyMatch(one -> !isWithin(one.area() / area, unequal))) {
            return Optional.empty();
        }
        double major = median(lived, Moments::major);
        double minor = median(lived, Moments::minor);
        List<Mask> basins = solid.stream()
                .filter(basin -> {
                    Moments shape = Moments.of(basin);
                    return lived.contains(shape)
                            || (isWithin(shape.major() / major, MAX_SIDE_RATIO)
                                    && isWithin(shape.minor() / minor, MAX_SIDE_RATIO));
                })
                .toList();
        return seen.keepTheirNumbers(around(basins, 0), around(basins, RIDGE_WIDTH + seen.bodyLength()))
                ? Optional.of(new Layout(basins, lived.size()))
                : Optional.empty();
    }

    private static List<List<Point>> around(List<Mask> basins, double margin) {
        return basins.stream().map(basin -> Outline.around(basin, margin)).toList();
    }

    private static double median(List<Moments> shapes, ToDoubleFunction<Moments> measure) {
        return Statistics.median(shapes.stream().mapToDouble(measure).toArray());
    }

    private static boolean isWithin(double ratio, double factor) {
        return ratio <= factor && ratio >= 1 / factor;
    }
}
