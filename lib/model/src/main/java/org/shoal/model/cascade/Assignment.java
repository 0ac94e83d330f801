package org.shoal.model.cascade;

import org.shoal.model.identity.Identities;
import org.shoal.model.identity.Timeline;

/**
 * Who each fragment is after the cascade and the residual identification. Both arrays are indexed by fragment.
 *
 * @param identity counted from 0; -1 is none
 * @param p2 for a fragment that the residual identification took up, the probability of each identity; else empty
 */
public record Assignment(int animals, int[] identity, float[][] p2) {
    /** Whether the fragment was identified during the cascade. */
    public boolean isAccumulated(int fragment) {
        return identity[fragment] != Timeline.NONE && p2[fragment].length == 0;
    }

    /** P2 of the fragment's own identity: 1 if it was accumulated, and 0 if it has none. */
    public float probability(int fragment) {
        if (identity[fragment] == Timeline.NONE) {
            return 0;
        }
        return isAccumulated(fragment) ? 1 : p2[fragment][identity[fragment]];
    }

    public Identities identities() {
        float[] probability = new float[identity.length];
        for (int fragment = 0; fragment < identity.length; fragment++) {
            probability[fragment] = probability(fragment);
        }
        return Identities.settled(animals, identity, probability);
    }
}
