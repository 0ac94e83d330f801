package org.shoal.postprocess.bodies;

import java.util.List;
import org.shoal.postprocess.gaps.Occupancy;

/** One account of who is where throughout the video, with the moments that speak against it. */
public record Hypothesis(
        Occupancy occupancy, Poses poses, Templates portraits, List<Encounter> encounters, List<Jump> jumps) {
    /**
     * The same, with looks as further evidence: an encounter is less sure if the looks on its two sides say that the animals were exchanged.
     *
     * @param byLooks the identity that each fragment has by its looks, in any numbering
     * @param nats the log odds that the looks are right
     */
    public Hypothesis weighedAgainst(int[] byLooks, double nats) {
        List<Encounter> weighed = encounters.stream()
                .map(met -> passes(byLooks, met.frame(), met.animal(), met.other())
                                || passes(byLooks, met.frame(), met.other(), met.animal())
                        ? new Encounter(met.frame(), met.animal(), met.other(), met.margin() - nats)
                        : met)
                .toList();
        return new Hypothesis(occupancy, poses, portraits, weighed, jumps);
    }

    /** Whether the looks that one animal had before a frame are another's afterwards. */
    private boolean passes(int[] byLooks, int frame, int from, int to) {
        int before = nearestLooks(byLooks, frame - 1, -1, from);
        return before != Occupancy.NONE
                && before == nearestLooks(byLooks, frame, 1, to)
                && before != nearestLooks(byLooks, frame, 1, from);
    }

    private int nearestLooks(int[] byLooks, int start, int direction, int animal) {
        for (int frame = start; frame >= 0 && frame < occupancy.frames(); frame += direction) {
            if (occupancy.isAlone(frame, animal)) {
                int looks = byLooks[occupancy.fragments().of(occupancy.blob(frame, animal))];
                if (looks != Occupancy.NONE) {
                    return looks;
                }
            }
        }
        return Occupancy.NONE;
    }
}
