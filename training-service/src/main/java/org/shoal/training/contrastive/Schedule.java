package org.shoal.training.contrastive;

import java.util.List;

/**
 * What training does next, decided from its curve alone, so that a resumed training decides the same.
 *
 * @param curve the evaluations so far; the trainer appends to it
 * @param group the most animals that share an arena
 * @param fragments those that training sees
 */
record Schedule(List<Evaluation> curve, int animals, int group, int fragments, int maxBatches) {
    private static final int BATCHES_PER_ROUND = 30;

    /** Feeding back clusters that are less separate than this would teach the network their mistakes. */
    private static final double FEEDBACK_SEPARATION = 0.55;

    private static final int UNAIDED_ROUNDS = 2;

    /** Animals that are exactly alike reach about half of this, given many fragments each. */
    private static final double CLEAR_SEPARATION = 0.62;

    /**
     * With fewer fragments than this for each animal, the network soon knows each by heart, and then tells even twins apart by chance.
     * So it stops early, and is not fed its own answers.
     */
    private static final int MANY_FRAGMENTS = 10;

    private static final double FEW_FRAGMENTS_TRUST = 0.9;
    private static final double MIN_TRUST = 0.5;

    private static final double TARGET_SEPARATION = 0.9;
    private static final double TARGET_CONFIDENT = 0.97;

    /** Training gives up after this many rounds that gain less than {@link #MIN_GAIN} in separation. */
    private static final int PATIENCE_ROUNDS = 6;

    private static final double MIN_GAIN = 0.01;

    /** The share of separation that ten times as many animals cost. */
    private static final double CROWDING_SEPARATION_SHARE = 0.2;

    /** The last round runs at this share of the learning rate, to settle the weights. */
    private static final double SETTLING_RATE = 0.25;

    int done() {
        return curve.isEmpty() ? 0 : last().batch();
    }

    /** More animals take more batches for the same gain, and make an evaluation dearer. */
    int roundEnd() {
        return Math.min(maxBatches, done() + BATCHES_PER_ROUND + animals / 2);
    }

    /** A guess for progress bars. */
    int expectedEnd() {
        return Math.min(
                maxBatches, roundEnd() + (roundEnd() - done()) * (isSettling() ? 0 : Math.max(1, 5 - curve.size())));
    }

    double rateFactor() {
        return isSettling() ? SETTLING_RATE : 1;
    }

    boolean isFinished() {
        return done() >= maxBatches || hasConverged(curve.size() - 1);
    }

    boolean feedsBack() {
        return hasManyFragments() && haveComeApart();
    }

    /** Whether clusters came apart, but some fragments fit none. */
    boolean hasStalled() {
        return done() < maxBatches && haveComeApart() && last().confident() < TARGET_CONFIDENT;
    }

    /** Whether clustering should also start afresh, in case it is stuck. */
    boolean reseeds() {
        return curve.isEmpty() || last().confident() < TARGET_CONFIDENT;
    }

    /**
     * 1 if the clusters came apart before any feedback, among so many fragments that the network is unlikely to know them by heart.
     * Feedback separates wrong clusters too, so it earns no trust. Faint looks may leave the clusters close and still be right, so
     * they keep an even chance, and the paths decide later whether they are.
     */
    double trust() {
        double unaided = best(UNAIDED_ROUNDS) / CLEAR_SEPARATION;
        return Math.max(MIN_TRUST, Math.min(unaided, hasManyFragments() ? 1 : FEW_FRAGMENTS_TRUST));
    }

    boolean hasManyFragments() {
        return fragments >= MANY_FRAGMENTS * animals;
    }

    private boolean haveComeApart() {
        return curve.size() >= UNAIDED_ROUNDS && separation(last()) >= FEEDBACK_SEPARATION;
    }

    private boolean isSettling() {
        return hasConverged(curve.size());
    }

    private boolean hasConverged(int rounds) {
        if (rounds < 3) {
            return false;
        }
        Evaluation latest = curve.get(rounds - 1);
        return !hasManyFragments()
                || (separation(latest) >= TARGET_SEPARATION && latest.confident() >= TARGET_CONFIDENT)
                || (rounds > PATIENCE_ROUNDS && best(rounds) < best(rounds - PATIENCE_ROUNDS) + MIN_GAIN);
    }

    private double best(int rounds) {
        return curve.stream().limit(rounds).mapToDouble(this::separation).max().orElse(-1);
    }

    /** As it would be among ten animals: the more there are, the nearer is each one's nearest neighbour. */
    private double separation(Evaluation evaluation) {
        return evaluation.separation() / (1 - CROWDING_SEPARATION_SHARE * Math.log10(Math.max(1, group / 10.0)));
    }

    private Evaluation last() {
        return curve.get(curve.size() - 1);
    }
}
