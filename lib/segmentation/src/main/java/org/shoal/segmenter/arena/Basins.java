package org.shoal.segmenter.arena;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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
 * Arenas with flat floors and a wall all round, such as wells, tanks and small mazes. The height of a wall is not
 * known, so several are tried. Of the layouts in which the animals keep their numbers, the one with the most inhabited
 * arenas wins, and then the one whose arenas are most alike. Patches like the inhabited ones are empty arenas.
 */
record Basins(GradientMap gradients, AnimalPositions seen) {
    /** In grey levels. Arenas must show alike at two of these in a row, which chance patches of a rough floor do not. */
    private static final int[] RIDGE_GREY_LEVELS = {3, 4, 5, 7, 9, 12, 16, 22, 30, 42, 60};

    /** An arena has room for at least this many bodies. */
    private static final double MIN_AREA_BODIES = 5;

    /** An arena covers at most this share of the picture. */
    private static final double MAX_PICTURE_SHARE = 0.55;

    /** The least shares of its convex outline that an arena fills. The first leaves out the spaces between wells, and the second lets in a Y-maze. */
    private static final double[] MIN_SOLIDITIES = {0.7, 0.25};

    /** The cells by which a wall's ridge reaches into its arena. */
    private static final double RIDGE_WIDTH = 1.5;

    /** Animals on a sloping or a clear wall show up to this share of the root of the floor's area outside it. */
    private static final double WALL_SHARE = 0.2;

    /** Outlines are widened alike until they hold this share of the positions. */
    private static final double MIN_ENCLOSED_SHARE = 0.95;

    /** Inhabited arenas differ from the usual one by at most this factor in area. */
    private static final double MAX_AREA_RATIO = 3;

    /** Empty arenas differ from the usual one by at most this factor in each side. */
    private static final double MAX_SIDE_RATIO = 1.2;

    /** Fewer inhabited patches than this must be alike in area, since one shadow across a floor makes two unequal ones. */
    private static final int MIN_UNEQUAL_ARENAS = 4;

    /** {@code reach} is how far outside a basin its animals may be. {@code unevenness} is 0 if the inhabited ones have one area. */
    private record Layout(List<Mask> basins, long inhabited, double reach, double unevenness) {}

    /** In cells. */
    Optional<List<List<Point>>> outlines() {
        Bounds sizes = new Bounds(
                MIN_AREA_BODIES * seen.bodyArea(),
                MAX_PICTURE_SHARE * gradients.heights().pixels().length);
        List<List<Mask>> basins = Arrays.stream(RIDGE_GREY_LEVELS)
                .parallel()
                .mapToObj(ridge -> gradients.basins(ridge, sizes))
                .toList();
        return Arrays.stream(MIN_SOLIDITIES)
                .mapToObj(solidity -> best(basins.parallelStream()
                        .map(ofRidge -> layout(ofRidge, solidity))
                        .toList()))
                .flatMap(Optional::stream)
                .findFirst()
                .map(this::enclosing);
    }

    private static Optional<Layout> best(List<Optional<Layout>> layouts) {
        List<Layout> stable = new ArrayList<>();
        for (int ridge = 0; ridge + 1 < layouts.size(); ridge++) {
            Layout low = layouts.get(ridge).orElse(null);
            Layout high = layouts.get(ridge + 1).orElse(null);
            if (low != null && high != null && low.inhabited == high.inhabited) {
                stable.addAll(List.of(low, high));
            }
        }
        return stable.stream()
                .max(Comparator.comparingLong(Layout::inhabited).thenComparingDouble(layout -> -layout.unevenness));
    }

    private Optional<Layout> layout(List<Mask> all, double solidity) {
        List<Mask> solid = all.stream()
                .filter(basin -> basin.area() >= solidity * Outline.area(Outline.around(basin, 0.5)))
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
        double reach = RIDGE_WIDTH + Math.max(seen.bodyLength(), WALL_SHARE * Math.sqrt(area));
        List<List<Point>> floors = around(basins, 0);
        List<List<Point>> walls = around(basins, reach);
        return seen.keepTheirNumbers(floors, walls)
                ? Optional.of(new Layout(
                        basins,
                        Arrays.stream(seen.counts(floors, walls))
                                .filter(ofBasin -> Allotment.shown(ofBasin) > 0)
                                .count(),
                        reach,
                        lived.stream()
                                .mapToDouble(one -> Math.abs(Math.log(one.area() / area)))
                                .average()
                                .orElse(0)))
                : Optional.empty();
    }

    private List<List<Point>> enclosing(Layout layout) {
        double margin = RIDGE_WIDTH;
        while (margin + 1 < layout.reach
                && seen.shareWithin(around(layout.basins, margin)) < MIN_ENCLOSED_SHARE
                && keepsApart(layout, margin + 1)) {
            margin++;
        }
        return around(layout.basins, margin);
    }

    /** Whether outlines this much wider take no animal from a neighbour. */
    private boolean keepsApart(Layout layout, double margin) {
        List<List<Point>> wide = around(layout.basins, margin);
        return Arrays.deepEquals(seen.counts(around(layout.basins, 0), wide), seen.counts(wide, wide));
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
