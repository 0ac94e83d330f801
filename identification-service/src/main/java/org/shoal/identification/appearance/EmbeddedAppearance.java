package org.shoal.identification.appearance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shoal.model.arena.Compartment;
import org.shoal.model.math.Vectors;

/**
 * Appearance from the similarity of a fragment's mean embedding to the identities' centres.
 *
 * @param sums for each fragment, the weighted sum of its images' embeddings; empty if none is recognisable
 * @param images the weight of each sum, in images of a whole body
 * @param trust in the embedding, from 0 to 1
 */
public record EmbeddedAppearance(float[][] sums, float[] images, float[][] centres, double trust)
        implements Appearance {
    /** Nats for a unit of similarity in one image: a little less than in training, as unseen images fit less well. */
    private static final double NATS_PER_SIMILARITY = 6;

    /** Neighbouring frames share their faults, so evidence grows only with the root of their number, and only so far. */
    private static final int MAX_IMAGES = 36;

    /** A blob that is less like every identity than this is more likely something else. */
    private static final double MIN_SIMILARITY = 0.25;

    /** How unlikely it is, in nats, that a blob of an animal's size is no animal. */
    private static final double STRANGER_PRIOR = 7;

    @Override
    public double score(int fragment, int identity) {
        return images[fragment] == 0
                ? 0
                : strength(fragment) * Vectors.dot(sums[fragment], centres[identity]) / images[fragment];
    }

    /** A scrap that cannot be recognised gets an identity only if an animal's path leads through it. */
    @Override
    public double scoreOfNone(int fragment) {
        return images[fragment] == 0 ? 1 : strength(fragment) * MIN_SIMILARITY - STRANGER_PRIOR;
    }

    /** That of one arena, in its own numbers. */
    public EmbeddedAppearance of(Compartment part) {
        int[] fragments = part.fragmentsOfVideo();
        float[] weights = new float[fragments.length];
        IntStream.range(0, weights.length).forEach(fragment -> weights[fragment] = images[fragments[fragment]]);
        return new EmbeddedAppearance(
                Arrays.stream(fragments).mapToObj(fragment -> sums[fragment]).toArray(float[][]::new),
                weights,
                part.centres(centres),
                trust);
    }

    /** False for identities that the network has not learnt. */
    public boolean tellsAnything() {
        return Arrays.stream(centres).anyMatch(centre -> Vectors.dot(centre, centre) > 0);
    }

    private double strength(int fragment) {
        return trust * NATS_PER_SIMILARITY * Math.sqrt(Math.min(images[fragment], MAX_IMAGES));
    }
}
