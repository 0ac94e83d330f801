package org.shoal.segmenter.arena;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.ArenaMap;
import org.shoal.model.blob.Body;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.Mask;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Region.Point;

/**
 * Where the animals are in some frames. All is in the cells of a {@link GradientMap}.
 */
record AnimalPositions(List<List<Sighting>> frames, double bodyArea, int width, int height) {
    /** This share of the animals must lie in an arena, or within a body's length of one. */
    private static final double MIN_INSIDE_SHARE = 0.95;

    /** The arenas' highest numbers may add up to this many times the animals in view. */
    private static final double MAX_COUNT_RATIO = 1.25;

    /** Their usual numbers must add up to this share of the animals in view. */
    private static final double MIN_COUNT_RATIO = 0.75;

    /** A blob's place, and the animals in it. */
    record Sighting(double x, double y, int animals) {}

    /** The blobs and the area are in segmented pixels. */
    static AnimalPositions of(List<List<Mask>> blobs, double bodyArea, GradientMap gradients) {
        return new AnimalPositions(
                blobs.stream()
                        .map(ofFrame -> ofFrame.stream()
                                .map(Moments::of)
                                .map(blob -> new Sighting(
                                        (blob.x() + 0.5) / gradients.cell() - 0.5,
                                        (blob.y() + 0.5) / gradients.cell() - 0.5,
                                        Math.max(1, Body.animalsIn(blob.area() / bodyArea))))
                                .toList())
                        .toList(),
                bodyArea / (gradients.cell() * gradients.cell()),
                gradients.heights().width(),
                gradients.heights().height());
    }

    /** Roughly: it is not known yet how slender the animals are. */
    double bodyLength() {
        return 2 * Math.sqrt(bodyArea);
    }

    /** @param reach the outlines again, a body's length wider */
    boolean keepTheirNumbers(List<List<Point>> outlines, List<List<Point>> reach) {
        int[][] counts = counts(outlines, reach);
        double[] totals = frames.stream()
                .mapToDouble(frame -> frame.stream().mapToInt(Sighting::animals).sum())
                .toArray();
        DoubleUnaryOperator sum = percent -> Arrays.stream(counts)
                .mapToDouble(ofArena -> Statistics.percentile(
                        Arrays.stream(ofArena).asDoubleStream().toArray(), percent))
                .sum();
        return Arrays.stream(counts).flatMapToInt(Arrays::stream).sum()
                        >= MIN_INSIDE_SHARE * Arrays.stream(totals).sum()
                && sum.applyAsDouble(90) <= MAX_COUNT_RATIO * Statistics.percentile(totals, 90)
                && sum.applyAsDouble(25) >= MIN_COUNT_RATIO * Statistics.percentile(totals, 25);
    }

    /** The share of the positions that lie within some outline. */
    double shareWithin(List<List<Point>> outlines) {
        ArenaMap map = map(outlines);
        return frames.stream()
                .flatMap(List::stream)
                .mapToInt(one -> map.isInside(one.x, one.y) ? 1 : 0)
                .average()
                .orElse(1);
    }

    /** For each outline and frame, the animals that are nearest to it and within some outline of {@code reach}. */
    int[][] counts(List<List<Point>> outlines, List<List<Point>> reach) {
        ArenaMap nearest = map(outlines);
        ArenaMap reached = map(reach);
        int[][] counts = new int[outlines.size()][frames.size()];
        for (int frame = 0; frame < frames.size(); frame++) {
            for (Sighting one : frames.get(frame)) {
                counts[nearest.at(one.x, one.y)][frame] += reached.isInside(one.x, one.y) ? one.animals : 0;
            }
        }
        return counts;
    }

    private ArenaMap map(List<List<Point>> outlines) {
        return ArenaMap.of(
                outlines.stream()
                        .map(outline -> new Arena("", outline, OptionalInt.empty()))
                        .toList(),
                width,
                height);
    }
}
