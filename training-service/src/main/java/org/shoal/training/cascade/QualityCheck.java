package org.shoal.training.cascade;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shoal.model.cascade.Coexistence;
import org.shoal.model.cascade.Votes;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.GlobalFragment;
import org.shoal.model.identity.Timeline;

/**
 * Decides which fragments to accumulate, from a network's votes (the paper's "Model quality check" and "Partial
 * accumulation"). Each one that it accepts binds those that it checks later.
 */
final class QualityCheck {
    private final Fragments fragments;
    private final Timeline timeline;
    private final IntFunction<Votes> votes;
    private final double minCertainty;
    private final IntArrayList accepted = new IntArrayList();
    private final Map<QualityFinding, Integer> verdicts = new EnumMap<>(QualityFinding.class);
    private int partial;

    /** {@code timeline} holds the fragments accumulated so far, and is added to. */
    QualityCheck(Timeline timeline, IntFunction<Votes> votes, double minCertainty) {
        this.fragments = timeline.fragments();
        this.timeline = timeline;
        this.votes = votes;
        this.minCertainty = minCertainty;
    }

    /** Accepts all of a global fragment's members that have no identity yet, or none of them. */
    void checkGlobal(GlobalFragment global) {
        int[] open = Arrays.stream(global.members()).filter(this::isOpen).toArray();
        if (open.length > 0) {
            QualityFinding verdict = verdict(open);
            verdicts.merge(verdict, 1, Integer::sum);
            if (verdict == QualityFinding.ACCEPTABLE) {
                Arrays.stream(open).forEach(this::accept);
            }
        }
    }

    /** Accepts single fragments. Where two want one identity at the same time, the higher P1 has it. */
    void checkSingly(IntStream candidates) {
        List<Integer> supported = candidates
                .filter(fragment -> isOpen(fragment)
                        && votes.apply(fragment).certainty() > minCertainty
                        && isAmongAccumulated(fragment))
                .boxed()
                .sorted(Comparator.comparingDouble(
                        fragment -> votes.apply(fragment).logNotP1()[identity(fragment)]))
                .toList();
        for (int fragment : supported) {
            if (timeline.isFree(identity(fragment), fragment)) {
                accept(fragment);
                partial++;
            }
        }
    }

    Acceptance acceptance() {
        return new Acceptance(
                accepted.toIntArray(),
                accepted.intStream().map(timeline::identity).toArray(),
                partial,
                Map.copyOf(verdicts));
    }

    /** The paper takes the members in the order of their P1. One failure rejects them all, so any order will do. */
    private QualityFinding verdict(int[] open) {
        if (Arrays.stream(open).anyMatch(member -> votes.apply(member).certainty() < minCertainty)) {
            return QualityFinding.UNCERTAIN;
        }
        if (!Arrays.stream(open).allMatch(this::isConsistent)) {
            return QualityFinding.INCONSISTENT;
        }
        return Arrays.stream(open).map(this::identity).distinct().count() == open.length
                ? QualityFinding.ACCEPTABLE
                : QualityFinding.NOT_UNIQUE;
    }

    private boolean isConsistent(int fragment) {
        return timeline.isFree(identity(fragment), fragment)
                && votes.apply(fragment).highestP1() > 1.0 / fragments.length(fragment);
    }

    private boolean isAmongAccumulated(int fragment) {
        int[] others = Coexistence.of(fragments, fragment);
        return 2 * Arrays.stream(others).filter(other -> !isOpen(other)).count() >= others.length;
    }

    private boolean isOpen(int fragment) {
        return timeline.identity(fragment) == Timeline.NONE;
    }

    private int identity(int fragment) {
        return votes.apply(fragment).identity();
    }

    private void accept(int fragment) {
        timeline.assign(fragment, identity(fragment));
        accepted.add(fragment);
    }
}
