package org.shoal.postprocess.quality;

import java.util.Arrays;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shoal.core.fragment.Fragments;
import org.shoal.core.identity.Identities;
import org.shoal.core.identity.Timeline;
import org.shoal.core.trajectory.Doubt;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.gaps.Jumps.Jump;
import org.shoal.postprocess.gaps.Whereabouts;

/** Lists the moments at which an identity is most likely to have gone wrong, by the positions that it would spoil. */
public final class Doubts {
    private static final int MAX_DOUBTS = 500;
    private static final double SURE = 0.98;
    private static final double MIN_COST = 0.2;

    /** The chance that an impossible jump is a wrong identity, rather than a real dart. */
    private static final double JUMP_RISK = 0.5;

    /** Doubts about the same animals that are at most this many frames apart are one. */
    private static final int SAME_MOMENT = 30;

    private Doubts() {}

    public static List<Doubt> list(Whereabouts whereabouts, Identities identities, List<Jump> jumps, Confidence confidence) {
        Fragments fragments = whereabouts.fragments();
        List<Doubt> doubts = new ArrayList<>(lookAlikes(fragments, identities));
        for (Jump jump : jumps) {
            doubts.add(new Doubt(
                    fragments.end(jump.earlier()) - 1,
                    fragments.start(jump.later()) + 1,
                    List.of(jump.identity()),
                    "jumps faster than these animals move",
                    JUMP_RISK * Math.min(fragments.length(jump.earlier()), fragments.length(jump.later()))));
        }
        doubts.addAll(lost(whereabouts, confidence));
        return doubts.stream()
                .filter(doubt -> doubt.cost() >= MIN_COST)
                .sorted(Comparator.comparingDouble(Doubt::cost).reversed())
                .limit(MAX_DOUBTS)
                .toList();
    }

    private static List<Doubt> lookAlikes(Fragments fragments, Identities identities) {
        List<Doubt> doubts = new ArrayList<>();
        Map<List<Integer>, Integer> latest = new HashMap<>();
        for (int fragment = 0; fragment < fragments.count(); fragment++) {
            int identity = identities.identity()[fragment];
            int rival = identities.rival()[fragment];
            if (identity == Timeline.NONE || identities.probability()[fragment] >= SURE) {
                continue;
            }
            List<Integer> animals = rival == Timeline.NONE ? List.of(identity) : List.of(Math.min(identity, rival), Math.max(identity, rival));
            String reason = rival == Timeline.NONE ? "may not be this animal" : "may be swapped: neither looks nor motion tell them apart";
            double cost = (1 - identities.probability()[fragment]) * fragments.length(fragment);
            Integer open = latest.get(animals);
            if (open != null && doubts.get(open).endFrame() + SAME_MOMENT >= fragments.start(fragment)) {
                Doubt first = doubts.get(open);
                doubts.set(open, new Doubt(first.frame(), Math.max(first.endFrame(), fragments.end(fragment)), animals, reason, first.cost() + cost));
            } else {
                latest.put(animals, doubts.size());
                doubts.add(new Doubt(fragments.start(fragment), fragments.end(fragment), animals, reason, cost));
            }
        }
        return doubts;
    }

    private static List<Doubt> lost(Whereabouts whereabouts, Confidence confidence) {
        Gap.Known placed = (frame, animal) -> !Float.isNaN(confidence.probability()[whereabouts.cell(frame, animal)]);
        double[] blame = IntStream.range(0, whereabouts.frames())
                .mapToDouble(frame -> confidence.missedIn(frame)
                        / Math.max(1.0, IntStream.range(0, whereabouts.animals()).filter(animal -> !placed.at(frame, animal)).count()))
                .toArray();
        return Gap.find(whereabouts.frames(), whereabouts.animals(), placed).stream()
                .map(gap -> new Doubt(
                        gap.start(),
                        gap.end(),
                        List.of(gap.animal()),
                        "is lost while an animal in view has no identity",
                        Arrays.stream(blame, gap.start(), gap.end()).sum()))
                .filter(doubt -> doubt.cost() >= 1)
                .toList();
    }
}
