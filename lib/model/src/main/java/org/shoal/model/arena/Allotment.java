package org.shoal.model.arena;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shoal.model.math.Statistics;

/** Shares the animals out among the arenas. */
public final class Allotment {
    /** An arena holds an animal that shows in this share of the frames. */
    public static final double MIN_SHOWN_SHARE = 0.3;

    /** What it adds to that share if most arenas hold as many, so that a lost animal is looked for in its own well. */
    private static final double AS_USUAL = 0.55;

    private record Place(int arena, double support) {}

    private Allotment() {}

    /** What an arena holds, going by the animals that each of some frames shows in it. */
    public static int shown(int[] counts) {
        return (int)
                Statistics.percentile(Arrays.stream(counts).asDoubleStream().toArray(), 100 * (1 - MIN_SHOWN_SHARE));
    }

    /** What most arenas hold. */
    public static int usual(int[][] counts) {
        return (int) Math.max(
                1,
                Statistics.median(
                        Arrays.stream(counts).mapToDouble(Allotment::shown).toArray()));
    }

    /**
     * The arenas with their numbers, which add up to {@code animals}. Those that are given stay.
     *
     * @param counts for each arena, the animals that each of some frames shows in it
     * @param worth for each arena, from 0 to 1: of two that show an animal alike, the worthier gets it
     */
    public static List<Arena> of(List<Arena> arenas, int animals, int[][] counts, double[] worth) {
        int usual = usual(counts);
        int[] held =
                arenas.stream().mapToInt(arena -> arena.animals().orElse(0)).toArray();
        IntFunction<Place> next = arena -> new Place(
                arena,
                Arrays.stream(counts[arena])
                                        .filter(count -> count > held[arena])
                                        .count()
                                * (1 + worth[arena])
                                / (2.0 * counts[arena].length)
                        + (held[arena] < usual ? AS_USUAL : -1e-6 * held[arena]));
        PriorityQueue<Place> open = IntStream.range(0, held.length)
                .filter(arena -> arenas.get(arena).animals().isEmpty())
                .mapToObj(next)
                .collect(Collectors.toCollection(
                        () -> new PriorityQueue<>(Comparator.comparingDouble((Place place) -> -place.support)
                                .thenComparingInt(Place::arena))));
        for (int left = animals - Arrays.stream(held).sum(); left > 0 && !open.isEmpty(); left--) {
            int arena = open.remove().arena;
            held[arena]++;
            open.add(next.apply(arena));
        }
        return IntStream.range(0, held.length)
                .mapToObj(arena -> arenas.get(arena).holding(held[arena]))
                .toList();
    }
}
