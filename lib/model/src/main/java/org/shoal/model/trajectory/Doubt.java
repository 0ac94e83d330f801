package org.shoal.model.trajectory;

import java.util.List;

/**
 * A moment that a person should look at.
 *
 * @param frame where to start looking
 * @param endFrame the frame after the last that is in doubt
 * @param identities the animals concerned, counted from 0
 * @param reason in words for the user
 * @param cost the number of positions expected to be wrong because of it
 */
public record Doubt(int frame, int endFrame, List<Integer> identities, String reason, double cost) {
    /** The same doubt with another cost. */
    public Doubt costing(double positions) {
        return new Doubt(frame, endFrame, identities, reason, positions);
    }
}
