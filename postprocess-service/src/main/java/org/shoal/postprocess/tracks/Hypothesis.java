package org.shoal.postprocess.tracks;

import java.util.List;
import org.shoal.postprocess.bodies.Encounter;
import org.shoal.postprocess.bodies.Poses;
import org.shoal.postprocess.bodies.Templates;
import org.shoal.postprocess.gaps.Jumps.Jump;
import org.shoal.postprocess.gaps.Occupancy;

/** One account of who is where throughout the video, with the moments that speak against it. */
record Hypothesis(Occupancy occupancy, Poses poses, Templates portraits, List<Encounter> encounters, List<Jump> jumps) {
    /** Whether the animals' paths contradict their names anywhere. */
    boolean isContradicted() {
        return !jumps.isEmpty() || encounters.stream().anyMatch(Encounter::contradictsNames);
    }
}
