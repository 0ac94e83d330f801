package org.shoal.training.contrastive;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.identity.Timeline;
import org.shoal.model.math.Vectors;

/** K-means over fragments' mean embeddings that never gives one identity to two fragments that coexist. */
final class FragmentClustering {
    private static final int K_MEANS_STARTS = 3;
    private static final int K_MEANS_ITERATIONS = 4;

    /** Beyond this many poses a longer fragment says little more about an animal. */
    private static final int FULL_WEIGHT = 150;

    /** A fresh start must fit this much better than the last clustering to replace it and its numbering. */
    private static final double FRESH_MARGIN = 0.002;

    private final Fragments fragments;
    private final int[] members;
    private final int animals;
    private final double[] weights;

    /** The fullest sampled frames with the longest fragments: global fragments, where the video has any. */
    private final List<int[]> seeds = new ArrayList<>();

    /** {@code members} are fragments, and {@code groups} the indices of those that are alive in some frames. A fragment counts by its distinct poses, so a sleeping animal counts for little. */
    FragmentClustering(Fragments fragments, Body body, int[] members, int[][] groups, int animals) {
        this.fragments = fragments;
        this.members = members;
        this.animals = animals;
        weights = IntStream.range(0, members.length)
                .mapToDouble(member -> Math.min(FULL_WEIGHT, 1 + fragments.distinctPoses(members[member], body).length))
                .toArray();

        double[] worth = Arrays.stream(groups)
                .mapToDouble(group -> Arrays.stream(longest(group))
                        .mapToDouble(member -> Math.log(weights[member]))
                        .sum())
                .toArray();
        for (int group : descending(worth)) {
            int[] seed = longest(groups[group]);
            if (seeds.size() < K_MEANS_STARTS
                    && seeds.stream().allMatch(other -> 2 * shared(seed, other) <= seed.length)) {
                seeds.add(seed);
            }
        }
    }

    /**
     * @param points each member's mean embedding, of length 1
     * @param earlier centres to start from too; may be empty
     * @param fresh whether to try the seeds although there are earlier centres
     */
    Clusters cluster(float[][] points, float[][] earlier, boolean fresh) {
        if (earlier.length > 0 && !fresh) {
            return refine(points, earlier);
        }
        Clusters best = seeds.parallelStream()
                .map(seed -> refine(points, complete(points, seed)))
                .max(Comparator.comparing(Clusters::fit))
                .orElseThrow();
        Clusters continued = earlier.length > 0 ? refine(points, earlier) : best;
        return continued.fit() + FRESH_MARGIN >= best.fit() ? continued : best;
    }

    /** Centres for the animals that a seed lacks: each time the long fragment that is least like those so far. */
    private float[][] complete(float[][] points, int[] seed) {
        float[][] centres = new float[animals][];
        double[] nearest = new double[points.length];
        Arrays.fill(nearest, -1);
        for (int identity = 0; identity < animals; identity++) {
            int chosen = identity < seed.length
                    ? seed[identity]
                    : IntStream.range(0, points.length)
                            .boxed()
                            .max(Comparator.comparing(member -> (1 - nearest[member]) * Math.log(weights[member])))
                            .orElseThrow();
            float[] centre = points[chosen];
            centres[identity] = centre;
            Arrays.setAll(nearest, member -> Math.max(nearest[member], Vectors.dot(points[member], centre)));
        }
        return centres;
    }

    private Clusters refine(float[][] points, float[][] start) {
        Clusters clusters = assign(points, start);
        for (int iteration = 0; iteration < K_MEANS_ITERATIONS; iteration++) {
            float[][] sums = new float[animals][points[0].length];
            for (int identity = 0; identity < animals; identity++) {
                Vectors.add(sums[identity], clusters.centres()[identity], 1e-3);
            }
            int[] before = clusters.labels();
            for (int member = 0; member < points.length; member++) {
                if (before[member] != Timeline.NONE) {
                    Vectors.add(sums[before[member]], points[member], weights[member]);
                }
            }
            clusters = assign(points, Arrays.stream(sums).map(Vectors::unit).toArray(float[][]::new));
            if (Arrays.equals(before, clusters.labels())) {
                break;
            }
        }
        return clusters;
    }

    /** The surest fragments choose first, each the nearest centre that is still free while it lasts. */
    private Clusters assign(float[][] points, float[][] centres) {
        int count = points.length;
        double[][] similarities = new double[count][animals];
        double[] sureness = new double[count];
        for (int member = 0; member < count; member++) {
            for (int identity = 0; identity < animals; identity++) {
                similarities[member][identity] = Vectors.dot(points[member], centres[identity]);
            }
            int best = best(similarities[member], identity -> true);
            sureness[member] =
                    (similarities[member][best] + margin(similarities[member], best)) * Math.log(weights[member]);
        }
        Timeline timeline = new Timeline(fragments, animals);
        Clusters clusters = new Clusters(centres, new int[count], new double[count], new double[count], weights);
        for (int member : descending(sureness)) {
            int label = best(similarities[member], identity -> timeline.isFree(identity, members[member]));
            clusters.labels()[member] = label;
            if (label != Timeline.NONE) {
                timeline.assign(members[member], label);
                clusters.similarity()[member] = similarities[member][label];
                clusters.margin()[member] = margin(similarities[member], label);
            }
        }
        return clusters;
    }

    private static double margin(double[] similarities, int label) {
        return similarities[label] - similarities[best(similarities, identity -> identity != label)];
    }

    private static int best(double[] similarities, IntPredicate allowed) {
        int best = Timeline.NONE;
        for (int identity = 0; identity < similarities.length; identity++) {
            if ((best == Timeline.NONE || similarities[identity] > similarities[best]) && allowed.test(identity)) {
                best = identity;
            }
        }
        return best;
    }

    private int[] longest(int[] group) {
        int[] sorted = group.clone();
        IntArrays.mergeSort(
                sorted, (a, b) -> Integer.compare(fragments.length(members[b]), fragments.length(members[a])));
        return Arrays.copyOf(sorted, Math.min(animals, sorted.length));
    }

    private static long shared(int[] some, int[] others) {
        return Arrays.stream(some)
                .filter(member -> Arrays.stream(others).anyMatch(other -> other == member))
                .count();
    }

    private static int[] descending(double[] values) {
        int[] order = IntStream.range(0, values.length).toArray();
        IntArrays.mergeSort(order, (a, b) -> Double.compare(values[b], values[a]));
        return order;
    }
}
