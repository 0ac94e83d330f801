package org.shoal.identification.assignment;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.shoal.identification.appearance.Appearance;
import org.shoal.model.Progress;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.identity.Identities;
import org.shoal.model.identity.Timeline;
import org.shoal.model.motion.MotionModel;

/**
 * Gives fragments identities by their looks and by where each animal could have gone, one identity to a place and time.
 *
 * <ol>
 *   <li>Fragments take their best free identity, the clearest cases first. Each narrows the choice of the rest.
 *   <li>Pairs of identities exchange stretches of fragments wherever that explains the video better.
 *   <li>Unclear fragments are released and placed again, now that their neighbours are settled.
 *   <li>A fragment that is left over, although the count has room for it, gets an identity that others give up for it.
 *   <li>An identity that only takes turns with others is emptied: see {@link SpareIdentities}.
 *   <li>A fragment's probability comes from the odds of the exchanges that would move it.
 * </ol>
 *
 * Every step takes time in proportion to fragments times animals. An instance makes one assignment.
 */
public final class JointAssignment {
    private static final String ACTIVITY = "Assigning identities";
    private static final int NONE = Timeline.NONE;

    /** The lead in nats over the next best choice that a fragment needs, pass by pass. */
    private static final double[] LEAD_NATS_BY_PASS = {16, 10, 6, 6, 4, 4, 2, 2, 1, 0, 0};

    private static final int ASSIGNMENT_ROUNDS = 2;
    private static final int MAX_EXCHANGE_PASSES = 6;

    /** A fragment with less of a lead than this is placed again. */
    private static final double MIN_LEAD_NATS = 4;

    private final Fragments fragments;
    private final Appearance appearance;
    private final MotionModel motion;
    private final Timeline timeline;
    private final Exchanges exchanges;
    private final int[] longestFirst;

    /** The fragments that were moved against the evidence, to make room. */
    private final BitSet displaced = new BitSet();

    private record Choice(int identity, double lead) {}

    public JointAssignment(Fragments fragments, int animals, Appearance appearance, MotionModel motion) {
        this.fragments = fragments;
        this.appearance = appearance;
        this.motion = motion;
        timeline = new Timeline(fragments, animals);
        exchanges = new Exchanges(timeline, appearance, motion);
        longestFirst = fragments.ofKind(Kind.INDIVIDUAL).toArray();
        IntArrays.mergeSort(longestFirst, (a, b) -> Integer.compare(fragments.length(b), fragments.length(a)));
    }

    public Identities byLooks(Progress progress) {
        for (int round = 0; round < ASSIGNMENT_ROUNDS; round++) {
            progress.report(ACTIVITY, round, ASSIGNMENT_ROUNDS + 1);
            releaseUnclear();
            place();
            exchange();
        }
        makeRoom();
        Identities identities = weigh(SpareIdentities.empty(timeline, motion));
        progress.report(ACTIVITY, ASSIGNMENT_ROUNDS + 1, ASSIGNMENT_ROUNDS + 1);
        return identities;
    }

    /** For looks that tell nothing: each fragment continues the animal that leads to it best, and exchanges mend the rest. */
    public Identities inTimeOrder(Progress progress) {
        progress.report(ACTIVITY, 0, 1);
        place(fragments.ofKind(Kind.INDIVIDUAL).toArray(), 0);
        exchange();
        place();
        makeRoom();
        SpareIdentities.empty(timeline, motion);
        float[] unweighed = new float[fragments.count()];
        Arrays.fill(unweighed, Float.NaN);
        progress.report(ACTIVITY, 1, 1);
        return Identities.settled(timeline.animals(), timeline.identities(), unweighed);
    }

    /** An identity may be missing in every frame of a fragment, and yet none be free for all of it. */
    private void makeRoom() {
        int[] before = timeline.identities();
        Displacement displacement = new Displacement(timeline, appearance, motion, exchanges);
        boolean changed = false;
        for (int fragment : fragments.ofKind(Kind.INDIVIDUAL).toArray()) {
            changed |= timeline.identity(fragment) == NONE && displacement.admit(fragment);
        }
        if (changed) {
            place();
            exchange();
            IntStream.range(0, before.length)
                    .filter(fragment -> timeline.identity(fragment) != before[fragment]
                            && timeline.identity(fragment) != likely(fragment)[0])
                    .forEach(displaced::set);
        }
    }

    private void place() {
        for (double lead : LEAD_NATS_BY_PASS) {
            place(longestFirst, lead);
        }
    }

    private void place(int[] order, double lead) {
        for (int fragment : order) {
            if (timeline.identity(fragment) == NONE) {
                Choice choice = choose(fragment);
                if (choice.identity() != NONE && choice.lead() >= lead) {
                    timeline.assign(fragment, choice.identity());
                }
            }
        }
    }

    private void releaseUnclear() {
        int[] unclear = Arrays.stream(longestFirst)
                .filter(fragment -> timeline.identity(fragment) != NONE)
                .filter(fragment -> {
                    int identity = timeline.identity(fragment);
                    timeline.release(fragment);
                    Choice choice = choose(fragment);
                    timeline.assign(fragment, identity);
                    return choice.identity() != identity
                            || choice.lead() < MIN_LEAD_NATS
                            || likely(fragment)[0] != identity;
                })
                .toArray();
        Arrays.stream(unclear).forEach(timeline::release);
    }

    private Choice choose(int fragment) {
        int best = NONE;
        double bestScore = appearance.scoreOfNone(fragment);
        double secondScore = Double.NEGATIVE_INFINITY;
        for (int identity = 0; identity < timeline.animals(); identity++) {
            if (timeline.isFree(identity, fragment)) {
                double score = score(fragment, identity);
                secondScore = Math.max(secondScore, Math.min(score, bestScore));
                if (score > bestScore) {
                    best = identity;
                    bestScore = score;
                }
            }
        }
        return new Choice(best, bestScore - secondScore);
    }

    /** What the video's explanation gains if the fragment is part of the identity's path. */
    private double score(int fragment, int identity) {
        return appearance.score(fragment, identity) - motion.insertionCost(timeline, fragment, identity);
    }

    private void exchange() {
        boolean improved = true;
        for (int pass = 0; improved && pass < MAX_EXCHANGE_PASSES; pass++) {
            improved = false;
            for (int fragment : assigned()) {
                for (int identity = 0; identity < timeline.animals(); identity++) {
                    improved |= exchanges.explore(fragment, identity) && exchanges.improve();
                }
            }
        }
    }

    /** No fragment is at risk of being one of the {@code spare} identities. */
    private Identities weigh(BitSet spare) {
        int count = fragments.count();
        double[] odds = new double[count];
        double[] rivalOdds = new double[count];
        Identities identities = Identities.settled(timeline.animals(), timeline.identities(), new float[count]);
        Exchanges.Odds collector = (fragment, identity, more) -> {
            odds[fragment] += more;
            if (more > rivalOdds[fragment]) {
                rivalOdds[fragment] = more;
                identities.rival()[fragment] = identity;
            }
        };
        for (int fragment : assigned()) {
            for (int identity = 0; identity < timeline.animals(); identity++) {
                if (!spare.get(identity) && exchanges.explore(fragment, identity)) {
                    exchanges.report(collector);
                }
            }
            collector.add(
                    fragment,
                    NONE,
                    Math.exp(appearance.scoreOfNone(fragment) - score(fragment, timeline.identity(fragment))));
            if (displaced.get(fragment)) {
                collector.add(fragment, likely(fragment)[0], 1);
            }
        }
        for (int fragment : longestFirst) {
            identities.probability()[fragment] =
                    timeline.identity(fragment) == NONE ? 0 : (float) (1 / (1 + odds[fragment]));
            int[] likely = likely(fragment);
            for (int i = 0; i < likely.length; i++) {
                identities.likely()[fragment * Identities.LIKELIEST_KEPT + i] = likely[i];
                identities.misfit()[fragment * Identities.LIKELIEST_KEPT + i] =
                        (float) (appearance.score(fragment, likely[0]) - appearance.score(fragment, likely[i]));
            }
        }
        return identities;
    }

    /** The identities that a fragment looks most like, best first. */
    private int[] likely(int fragment) {
        double[] scores = new double[timeline.animals()];
        Arrays.setAll(scores, identity -> appearance.score(fragment, identity));
        int[] likely = new int[Math.min(Identities.LIKELIEST_KEPT, scores.length)];
        for (int rank = 0; rank < likely.length; rank++) {
            for (int identity = 0; identity < scores.length; identity++) {
                likely[rank] = scores[identity] > scores[likely[rank]] ? identity : likely[rank];
            }
            scores[likely[rank]] = Double.NEGATIVE_INFINITY;
        }
        return likely;
    }

    private int[] assigned() {
        return IntStream.range(0, fragments.count())
                .filter(fragment -> timeline.identity(fragment) != NONE)
                .toArray();
    }
}
