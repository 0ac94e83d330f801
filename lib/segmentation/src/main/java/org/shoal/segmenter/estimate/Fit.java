package org.shoal.segmenter.estimate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.core.math.Statistics;
import org.shoal.core.settings.Bounds;
import org.shoal.segmenter.survey.Census;

/**
 * How well some blobs pass for a group of animals.
 *
 * @param area the limits under which they do best, in segmented pixels
 * @param misfit 0 for the right number of equal blobs in every frame
 */
record Fit(Bounds area, double misfit) {
    /** Lower limits of area as shares of one animal. The first keeps an animal that is half hidden. */
    private static final double[] LOWER_LIMITS = {0.25, 0.4, 0.55};

    /** What a higher lower limit has to gain. */
    private static final double LIMIT_COST = 0.03;

    /** The upper limit holds all animals in one heap, each this much larger than usual, and two more. */
    private static final double HEAP = 1.5;

    /** A blob below this share of an animal is a piece of one. */
    private static final double PIECE = 0.6;

    /** Touching animals are dealt with later, so they weigh less than missing or spurious ones. */
    private static final double TOUCHING_COST = 0.3;

    private static final double UNEVEN_COST = 0.5;

    /** Empty if there is no blob within the limits. */
    static Optional<Fit> of(List<double[]> areas, int animals, Optional<Bounds> given) {
        if (given.isPresent()) {
            return under(given.get(), 0, areas, animals).findFirst();
        }
        Census all = Census.of(areas, animals);
        if (all.isEmpty()) {
            return Optional.empty();
        }
        double upper = HEAP * (animals + 2) * all.single();
        return IntStream.range(0, LOWER_LIMITS.length)
                .boxed()
                .flatMap(step ->
                        under(new Bounds(LOWER_LIMITS[step] * all.single(), upper), step * LIMIT_COST, areas, animals))
                .min(Comparator.comparingDouble(Fit::misfit));
    }

    /** The animals in the fuller frames, for when their number is not given. */
    static int likelyCount(List<double[]> areas) {
        Census all = Census.of(areas, 0);
        if (all.isEmpty()) {
            return 0;
        }
        Bounds bodies = new Bounds(LOWER_LIMITS[0] * all.single(), Double.POSITIVE_INFINITY);
        int[] counts = Census.of(within(bodies, areas), 0).animals();
        return (int) Math.max(
                1,
                Math.round(Statistics.percentile(
                        Arrays.stream(counts).asDoubleStream().toArray(), 75)));
    }

    private static Stream<Fit> under(Bounds limits, double cost, List<double[]> areas, int animals) {
        Census census = Census.of(within(limits, areas), animals);
        return census.isEmpty() ? Stream.empty() : Stream.of(new Fit(limits, cost + misfit(census, animals)));
    }

    static List<double[]> within(Bounds limits, List<double[]> areas) {
        return areas.stream()
                .map(frame -> Arrays.stream(frame).filter(limits::contains).toArray())
                .toList();
    }

    /** Animals may hide, so half the cost of missing ones is taken in the fullest frame. Debris cannot fill in for them. */
    private static double misfit(Census census, int animals) {
        int[] blobs = census.blobs();
        int[] seen = census.animals();
        double[] missing = Arrays.stream(seen)
                .mapToDouble(count -> Math.max(0, animals - count))
                .toArray();
        double[] extra = Arrays.stream(blobs)
                .mapToDouble(count -> Math.max(0, count - animals))
                .toArray();
        double miscount = (mean(missing) + Arrays.stream(missing).min().orElseThrow()) / 2
                + mean(extra)
                + Statistics.percentile(extra, 90);
        double touching = mean(IntStream.range(0, blobs.length)
                .mapToDouble(frame -> Math.max(0, Math.min(animals, seen[frame]) - blobs[frame]))
                .toArray());
        double pieces = mean(census.allAreas()
                .map(area -> area < PIECE * census.single() ? 1 : 0)
                .toArray());
        return miscount / Math.sqrt(animals)
                + TOUCHING_COST * touching / animals
                + UNEVEN_COST * (census.spread() + pieces);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(0);
    }
}
