package org.shoal.postprocess.bodies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Two animals meeting, so that they could have changed names.
 *
 * @param frame the first after the cut at which that is likeliest
 * @param margin by how many nats their paths are smoother as they are; negative if they would be smoother exchanged
 */
public record Encounter(int frame, int animal, int other, double margin) {
    /** Paths that would be this much smoother exchanged contradict the names. */
    private static final double CONTRADICTION_NATS = -4;

    /** The share of encounters in which a fitted path runs smoothly from one animal to the other. */
    public static final double ASTRAY_SHARE = 1.0 / 300;

    /** All encounters, in time order. */
    public static List<Encounter> all(Continuity continuity) {
        List<Encounter> ended = new ArrayList<>();
        Map<List<Integer>, Encounter> open = new HashMap<>();
        for (int frame : continuity.cuts()) {
            Map<List<Integer>, Encounter> continuing = new HashMap<>();
            int[] loose = continuity.loose(frame);
            for (int i = 0; i < loose.length; i++) {
                for (int j = 0; j < i; j++) {
                    Encounter now =
                            new Encounter(frame, loose[j], loose[i], continuity.cutCost(frame, loose[j], loose[i]));
                    if (Double.isFinite(now.margin)) {
                        Encounter before = open.remove(now.pair());
                        continuing.put(now.pair(), before != null && before.margin <= now.margin ? before : now);
                    }
                }
            }
            ended.addAll(open.values());
            open = continuing;
        }
        ended.addAll(open.values());
        ended.sort(Comparator.comparingInt(Encounter::frame)
                .thenComparingInt(Encounter::animal)
                .thenComparingInt(Encounter::other));
        return ended;
    }

    public List<Integer> pair() {
        return List.of(animal, other);
    }

    /** The chance of a swap, judged by the paths alone. */
    public double risk() {
        return 1 / (1 + Math.exp(margin));
    }

    /** The chance that the names are right, judged by paths that may have gone astray. */
    public double support() {
        return ASTRAY_SHARE + (1 - 2 * ASTRAY_SHARE) * (1 - risk());
    }

    public boolean contradictsNames() {
        return margin < CONTRADICTION_NATS;
    }
}
