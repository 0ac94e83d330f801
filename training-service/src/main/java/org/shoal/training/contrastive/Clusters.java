package org.shoal.training.contrastive;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shoal.model.identity.Timeline;

/**
 * The sample's fragments, grouped into identities. Arrays but {@code centres} are indexed by member.
 *
 * @param centres a unit vector for each identity
 * @param labels the identity, or none where every one is taken
 * @param similarity to the own centre
 * @param margin by how much that exceeds the similarity to any other
 * @param weights how much each member counts
 */
record Clusters(float[][] centres, int[] labels, double[] similarity, double[] margin, double[] weights) {
    /** Lower feeds more fragments back into training, and more mistakes with them. */
    private static final double CONFIDENT_SILHOUETTE = 0.5;

    /** What clustering maximises. */
    double fit() {
        return mean(member -> similarity[member]);
    }

    /** The mean silhouette by cosine distance to the centres: 1 where fragments sit on their own, 0 midway to another. */
    double separation() {
        return mean(this::silhouette);
    }

    double confidentShare() {
        return mean(member -> isConfident(member) ? 1 : 0);
    }

    int[] confidentLabels() {
        return IntStream.range(0, labels.length)
                .map(member -> isConfident(member) ? labels[member] : Timeline.NONE)
                .toArray();
    }

    private double silhouette(int member) {
        return margin[member] / Math.max(1e-6, 1 - similarity[member] + Math.max(0, margin[member]));
    }

    private boolean isConfident(int member) {
        return labels[member] != Timeline.NONE && silhouette(member) > CONFIDENT_SILHOUETTE;
    }

    /** Over the members with an identity: a reflection that has none says nothing about the animals. */
    private double mean(IntToDoubleFunction value) {
        int[] placed = IntStream.range(0, labels.length)
                .filter(member -> labels[member] != Timeline.NONE)
                .toArray();
        return Arrays.stream(placed)
                        .mapToDouble(member -> weights[member] * value.applyAsDouble(member))
                        .sum()
                / Arrays.stream(placed).mapToDouble(member -> weights[member]).sum();
    }
}
