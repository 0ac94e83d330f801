package org.shoal.model.identity;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Who each fragment is. Every array is indexed by fragment; identities count from 0, and -1 is none.
 *
 * @param probability that the identity is right
 * @param rival the identity that the fragment is most easily confused with
 * @param likely {@link #LIKELIEST_KEPT} for each fragment: the identities that it looks most like, best first
 * @param misfit for each of those, how much worse than the best it fits, in nats
 */
public record Identities(int animals, int[] identity, float[] probability, int[] rival, int[] likely, float[] misfit) {
    public static final int LIKELIEST_KEPT = 4;

    /** Identities that later stages may take away but not exchange. */
    public static Identities settled(int animals, int[] identity, float[] probability) {
        return new Identities(
                animals,
                identity,
                probability,
                none(identity.length),
                none(identity.length * LIKELIEST_KEPT),
                new float[identity.length * LIKELIEST_KEPT]);
    }

    /** What it costs, in nats, to take a fragment for an identity. Infinite if the identities are settled. */
    public double misfit(int fragment, int candidate) {
        double worst = Double.POSITIVE_INFINITY;
        for (int i = fragment * LIKELIEST_KEPT;
                i < (fragment + 1) * LIKELIEST_KEPT && likely[i] != Timeline.NONE;
                i++) {
            if (likely[i] == candidate) {
                return misfit[i];
            }
            worst = misfit[i];
        }
        return worst;
    }

    /** Whether the probabilities are known. They are not where paths alone gave the identities. */
    public boolean areWeighed() {
        return probability.length == 0 || !Float.isNaN(probability[0]);
    }

    /** Sets a fragment to one of other identities, which are renumbered. */
    public void copy(Identities from, int theirs, int fragment, IntUnaryOperator renumbered) {
        identity[fragment] = renumbered.applyAsInt(from.identity[theirs]);
        probability[fragment] = from.probability[theirs];
        rival[fragment] = renumbered.applyAsInt(from.rival[theirs]);
        for (int rank = 0; rank < LIKELIEST_KEPT; rank++) {
            likely[fragment * LIKELIEST_KEPT + rank] =
                    renumbered.applyAsInt(from.likely[theirs * LIKELIEST_KEPT + rank]);
            misfit[fragment * LIKELIEST_KEPT + rank] = from.misfit[theirs * LIKELIEST_KEPT + rank];
        }
    }

    private static int[] none(int count) {
        int[] none = new int[count];
        Arrays.fill(none, Timeline.NONE);
        return none;
    }
}
