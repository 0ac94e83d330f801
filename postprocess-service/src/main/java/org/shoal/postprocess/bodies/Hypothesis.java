package org.shoal.postprocess.bodies;

import java.util.List;
import org.shoal.postprocess.gaps.Occupancy;

/** One account of who is where throughout the video, with the moments that speak against it. */
public record Hypothesis(
        Occupancy occupancy, Poses poses, Templates portraits, List<Encounter> encounters, List<Jump> jumps) {
    /** Whether the animals' paths contradict their names anywhere. */
    public boolean isContradicted() {
        return jumps.stream().anyMatch(Jump::betweenFragments)
                || encounters.stream().anyMatch(Encounter::contradictsNames);
    }
}
