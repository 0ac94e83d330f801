package org.shoal.identification.assignment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.shoal.identification.appearance.Appearance;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.identity.Timeline;
import org.shoal.model.motion.MotionModel;

/**
 * Frees an identity for a fragment that has none. The identity is missing when the fragment begins, and hands each of its own
 * fragments that is in the way to another identity that is missing by then. Such a chain of exchanges (a Kempe chain) exists whenever no frame shows more
 * animals than the count. It is made only if it costs less than leaving the fragment out.
 */
record Displacement(Timeline timeline, Appearance appearance, MotionModel motion, Exchanges exchanges) {
    private static final int NONE = Timeline.NONE;

    /** A fragment that is worth fewer nats than this displaces no other, and gives way to one that is worth more. */
    private static final double MIN_WORTH_NATS = 60;

    /** Returns whether the fragment is worth a try, after which others may have lost or changed their identities. Where it fails half way, the exchanges that gain something will undo that. */
    boolean admit(int fragment) {
        if (worth(fragment) < MIN_WORTH_NATS) {
            return false;
        }
        Fragments fragments = timeline.fragments();
        IntStream.range(fragments.start(fragment), fragments.end(fragment))
                .flatMap(frame -> Arrays.stream(fragments.individualsIn(frame)))
                .filter(other -> timeline.identity(other) != NONE && worth(other) < MIN_WORTH_NATS)
                .forEach(timeline::release);
        missingAt(fragments.start(fragment))
                .boxed()
                .max(Comparator.comparingDouble(identity -> appearance.score(fragment, identity)
                        - motion.cost(timeline.before(identity, fragments.start(fragment)), fragment)))
                .filter(identity -> clear(identity, fragment))
                .ifPresent(identity -> timeline.assign(fragment, identity));
        return true;
    }

    private boolean clear(int identity, int fragment) {
        Fragments fragments = timeline.fragments();
        double budget = worth(fragment);
        while (!timeline.isFree(identity, fragment)) {
            int blocker = timeline.from(identity, fragments.start(fragment));
            int best = NONE;
            double lowest = budget;
            for (int other : missingAt(fragments.start(blocker)).toArray()) {
                if (exchanges.explore(blocker, other, budget) && exchanges.lowestCost() < lowest) {
                    best = other;
                    lowest = exchanges.lowestCost();
                }
            }
            if (best == NONE) {
                return false;
            }
            exchanges.explore(blocker, best, budget);
            exchanges.makeCheapest();
            budget -= Math.max(0, lowest);
        }
        return true;
    }

    private IntStream missingAt(int frame) {
        return IntStream.range(0, timeline.animals()).filter(identity -> !timeline.isSeen(identity, frame));
    }

    private double worth(int fragment) {
        return -appearance.scoreOfNone(fragment);
    }
}
