package org.shoal.model.identity;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shoal.model.crop.Crops;
import org.shoal.model.math.Matching;
import org.shoal.model.math.Vectors;

/**
 * How much each animal of one tracking looks like each of another.
 *
 * @param shares for each identity of the first and each of the second, the share of images taken for each other
 */
public record Resemblance(double[][] shares) {
    /** Below this confidence a match should be checked. */
    public static final double SURE_CONFIDENCE = 0.5;

    /** Turns similarities into shares. Lower is nearer to a vote of the images, and {@link #SURE_CONFIDENCE} is set for this value. */
    private static final double SOFTMAX_TEMPERATURE = 0.1;

    /** @param confidence the share of the animal's images that are taken for its match */
    public record Match(int first, int second, double confidence) {}

    /** Shows the exemplars of {@code shown}, the first tracking, to the network of {@code judge}, the second. */
    public static Resemblance of(Checkpoint shown, Checkpoint judge, Function<Crops, float[][]> network) {
        double[][] shares = new double[shown.animals()][judge.animals()];
        for (int identity = 0; identity < shares.length; identity++) {
            float[][] embeddings =
                    network.apply(shown.exemplars().get(identity).reframed(judge.cropFor(shown.bodySize())));
            for (float[] embedding : embeddings) {
                double[] odds = Arrays.stream(judge.centres())
                        .mapToDouble(centre -> Math.exp(Vectors.dot(embedding, centre) / SOFTMAX_TEMPERATURE))
                        .toArray();
                double total = Arrays.stream(odds).sum() * embeddings.length;
                for (int other = 0; other < odds.length; other++) {
                    shares[identity][other] += odds[other] / total;
                }
            }
        }
        return new Resemblance(shares);
    }

    /** What this and the judgement in the other direction agree on: their geometric mean. */
    public Resemblance and(Resemblance reverse) {
        double[][] both = new double[shares.length][reverse.shares.length];
        for (int first = 0; first < both.length; first++) {
            for (int second = 0; second < both[first].length; second++) {
                both[first][second] = Math.sqrt(shares[first][second] * reverse.shares[second][first]);
            }
        }
        return new Resemblance(both);
    }

    /** The pairing with the most resemblance in all, by the first identity. The smaller group is wholly paired. */
    public List<Match> matches() {
        int[] seconds = Matching.best(shares);
        return IntStream.range(0, seconds.length)
                .filter(first -> seconds[first] != Matching.NONE)
                .mapToObj(first -> new Match(first, seconds[first], shares[first][seconds[first]]))
                .toList();
    }
}
