package org.shoal.postprocess.cascade;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shoal.model.cascade.Assignment;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.SpeedModel;
import org.shoal.model.identity.Timeline;

/**
 * Identifies again those fragments that an animal could reach or leave only at an unrealistic speed (the paper's
 * "Evaluate unrealistic identifications at fragment boundaries").
 */
public final class UnrealisticSpeeds {
    private static final int NONE = Timeline.NONE;

    private final Fragments fragments;
    private final Assignment assignment;
    private final SpeedModel model;
    private final Timeline timeline;
    private final BitSet fixed = new BitSet();

    private UnrealisticSpeeds(Fragments fragments, Assignment assignment, SpeedModel model, double fixedProbability) {
        this.fragments = fragments;
        this.assignment = assignment;
        this.model = model;
        timeline = Timeline.of(fragments, assignment.animals(), assignment.identity());
        IntStream.range(0, fragments.count())
                .filter(fragment -> assignment.probability(fragment) >= (float) fixedProbability)
                .forEach(fixed::set);
    }

    /**
     * Works outwards from the first global fragment, where identities are surest: to the video's start, then to its end.
     *
     * @param fixedProbability the P2 from which a fragment keeps its identity; accumulated ones always do
     */
    public static Assignment correct(
            Fragments fragments, Assignment assignment, SpeedModel model, int firstCore, double fixedProbability) {
        UnrealisticSpeeds speeds = new UnrealisticSpeeds(fragments, assignment, model, fixedProbability);
        IntPredicate isEarlier = fragment -> fragments.end(fragment) <= firstCore;
        IntStream.iterate(fragments.count() - 1, fragment -> fragment >= 0, fragment -> fragment - 1)
                .filter(isEarlier)
                .forEach(speeds::evaluate);
        IntStream.range(0, fragments.count()).filter(isEarlier.negate()).forEach(speeds::evaluate);
        return new Assignment(assignment.animals(), speeds.timeline.identities(), assignment.p2());
    }

    private void evaluate(int fragment) {
        int identity = timeline.identity(fragment);
        if (identity == NONE) {
            return;
        }
        int previous = previous(identity, fragment);
        int next = next(identity, fragment);
        boolean fastIn = !isRealistic(speed(previous, fragment));
        boolean fastOut = !isRealistic(speed(fragment, next));
        if (fastIn && fastOut) {
            boolean neighboursFit = isRealistic(speed(previous(identity, previous), previous))
                    && isRealistic(speed(next, next(identity, next)));
            if (fixed.get(previous) || fixed.get(next) || neighboursFit) {
                reidentify(fragment);
            }
        } else if (fastIn || fastOut) {
            int neighbour = fastIn ? previous : next;
            reidentify(fixed.get(neighbour) ? fragment : neighbour);
        }
    }

    private void reidentify(int fragment) {
        if (fixed.get(fragment)) {
            return;
        }
        int own = timeline.identity(fragment);
        timeline.release(fragment);
        int[] available = IntStream.range(0, timeline.animals())
                .filter(identity -> timeline.isFree(identity, fragment))
                .toArray();
        int chosen = available.length == 1 ? own : slowestCandidate(fragment, available);
        if (chosen != NONE) {
            timeline.assign(fragment, chosen);
        }
    }

    /** The candidates are those in both of the paper's sets: Q, which P2 allows, and S, which speed allows. */
    private int slowestCandidate(int fragment, int[] available) {
        int images = fragments.length(fragment);
        float chance = 1f / (images > 1 ? images : timeline.animals());
        return Arrays.stream(available)
                .filter(identity ->
                        assignment.p2()[fragment][identity] > chance && isRealistic(boundarySpeed(fragment, identity)))
                .boxed()
                .min(Comparator.comparingDouble(identity -> boundarySpeed(fragment, identity)))
                .orElse(NONE);
    }

    /** The higher of the speeds that it would take this animal to reach the fragment and to go on from it. */
    private double boundarySpeed(int fragment, int identity) {
        return Math.max(speed(previous(identity, fragment), fragment), speed(fragment, next(identity, fragment)));
    }

    private int previous(int identity, int fragment) {
        return timeline.before(identity, fragments.start(fragment));
    }

    private int next(int identity, int fragment) {
        return timeline.from(identity, fragments.end(fragment));
    }

    /** In pixels a frame; 0 if either fragment is missing. */
    private double speed(int earlier, int later) {
        if (earlier == NONE || later == NONE) {
            return 0;
        }
        return fragments.table().distance(fragments.lastBlob(earlier), fragments.firstBlob(later))
                / (fragments.start(later) - fragments.end(earlier) + 1);
    }

    private boolean isRealistic(double speed) {
        return model.allows(speed, 1);
    }
}
