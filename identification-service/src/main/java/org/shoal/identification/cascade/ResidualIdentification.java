package org.shoal.identification.cascade;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.shoal.model.Progress;
import org.shoal.model.cascade.Assignment;
import org.shoal.model.cascade.Coexistence;
import org.shoal.model.cascade.LogSpace;
import org.shoal.model.cascade.Votes;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.identity.Timeline;

/**
 * Identifies the individual fragments that the cascade left over (the paper's "Residual identification").
 *
 * <p>A fragment's P2 is its own P1 times the chance that no coexisting fragment has that identity. The most certain
 * fragment takes its likeliest identity, which then becomes impossible for all that coexist with it, and so on.
 */
public final class ResidualIdentification {
    /** Logarithms that are closer than this differ by rounding alone. */
    private static final double TIE_TOLERANCE = 1e-9;

    private final Fragments fragments;
    private final int[] identities;
    private final float[][] p2;
    private final Map<Integer, Candidate> open = new HashMap<>();
    private final NavigableSet<Candidate> queue =
            new TreeSet<>(Comparator.<Candidate>comparingDouble(candidate -> -candidate.logCertainty)
                    .thenComparingInt(candidate -> candidate.fragment));

    private ResidualIdentification(Fragments fragments, int[] accumulated) {
        this.fragments = fragments;
        identities = accumulated.clone();
        p2 = new float[accumulated.length][0];
    }

    /** The individual fragments that have no identity in {@code accumulated}. */
    public static int[] residual(Fragments fragments, int[] accumulated) {
        return fragments
                .ofKind(Kind.INDIVIDUAL)
                .filter(fragment -> accumulated[fragment] == Timeline.NONE)
                .toArray();
    }

    /**
     * @param accumulated for each fragment, its identity from the cascade or none
     * @param votes of each {@link #residual} fragment
     */
    public static Assignment assign(
            Fragments fragments, int animals, int[] accumulated, Map<Integer, Votes> votes, Progress progress) {
        ResidualIdentification identification = new ResidualIdentification(fragments, accumulated);
        votes.forEach((fragment, own) -> identification.open.put(fragment, new Candidate(fragment, own)));
        identification.run(progress);
        return new Assignment(animals, identification.identities, identification.p2);
    }

    private void run(Progress progress) {
        int total = open.size();
        open.values().forEach(this::enqueue);
        for (Candidate next = queue.pollFirst(); next != null; next = queue.pollFirst()) {
            p2[next.fragment] = next.p2();
            int identity = next.likeliest();
            if (identity != Timeline.NONE) {
                identify(next, identity);
            }
            progress.report("Residual identification", total - queue.size(), total);
        }
    }

    private void enqueue(Candidate candidate) {
        for (int other : Coexistence.of(fragments, candidate.fragment)) {
            Candidate rival = open.get(other);
            if (rival == null) {
                candidate.logP2[identities[other]] = Double.NEGATIVE_INFINITY;
            } else {
                candidate.weigh(rival, 1);
            }
        }
        candidate.rank();
        queue.add(candidate);
    }

    /** A fragment that was passed over for a tie returns to the queue here, as the tie may now be broken. */
    private void identify(Candidate chosen, int identity) {
        identities[chosen.fragment] = identity;
        open.remove(chosen.fragment);
        for (int other : Coexistence.of(fragments, chosen.fragment)) {
            Candidate rival = open.get(other);
            if (rival != null) {
                queue.remove(rival);
                rival.weigh(chosen, -1);
                rival.logP2[identity] = Double.NEGATIVE_INFINITY;
                rival.rank();
                queue.add(rival);
            }
        }
    }

    /** A fragment with no identity yet. */
    private static final class Candidate {
        private final int fragment;
        private final int[] frequencies;
        private final double[] logNotP1;

        /** The logarithm of P2's numerator. */
        private final double[] logP2;

        private double logCertainty;

        Candidate(int fragment, Votes votes) {
            this.fragment = fragment;
            frequencies = votes.frequencies();
            logNotP1 = votes.logNotP1();
            logP2 = votes.logP1();
        }

        /** Puts a rival's 1 - P1 into the product, or with a power of -1 takes it out again. */
        void weigh(Candidate rival, int power) {
            for (int identity = 0; identity < logP2.length; identity++) {
                logP2[identity] += power * rival.logNotP1[identity];
            }
        }

        /** The ratio of P2 between the two identities with the highest P1; 0 if the first is impossible. */
        void rank() {
            int first = highestP1(Timeline.NONE);
            logCertainty = logP2[first] == Double.NEGATIVE_INFINITY
                    ? Double.NEGATIVE_INFINITY
                    : logP2[first] - logP2[highestP1(first)];
        }

        /** None if two identities share the highest P2, or all are impossible. */
        int likeliest() {
            int best = LogSpace.argMax(logP2);
            return Arrays.stream(logP2)
                                    .filter(log -> log >= logP2[best] - TIE_TOLERANCE)
                                    .count()
                            == 1
                    ? best
                    : Timeline.NONE;
        }

        float[] p2() {
            double total = LogSpace.sum(logP2);
            float[] p2 = new float[logP2.length];
            for (int identity = 0; identity < p2.length; identity++) {
                p2[identity] = Double.isInfinite(total) ? 0 : (float) Math.exp(logP2[identity] - total);
            }
            return p2;
        }

        /** P2 decides between identities with the same P1. */
        private int highestP1(int except) {
            int best = except == 0 ? 1 : 0;
            for (int identity = best + 1; identity < logP2.length; identity++) {
                int lead = frequencies[identity] - frequencies[best];
                if (identity != except && (lead > 0 || (lead == 0 && logP2[identity] > logP2[best]))) {
                    best = identity;
                }
            }
            return best;
        }
    }
}
