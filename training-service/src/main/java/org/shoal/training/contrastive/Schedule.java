package org.shoal.training.contrastive;

import java.util.List;

/**
 * What training does next, decided from its curve alone, so that a resumed training decides the same.
 *
 * @param curve the evaluations so far; the trainer appends to it
 */
record Schedule(List<Evaluation> curve, int animals, int maxBatches) {
    private static final int ROUND = 30;

    /** Feeding back clusters that are less separate than this would teach the network their mistakes. */
    private static final double FEEDBACK_SEPARATION = 0.55;

    /** About what fragments of animals that are exactly alike reach, and what leaves no doubt. */
    private static final double CHANCE_SEPARATION = 0.35;

    private static final double CLEAR_SEPARATION = 0.9;
    private static final double TARGET_SEPARATION = 0.92;
    private static final double TARGET_CONFIDENT = 0.96;

    /** Training gives up after this many rounds that gain less than {@link #MIN_GAIN} in separation. */
    private static final int PATIENCE = 6;

    private static final double MIN_GAIN = 0.01;

    /** The last round runs at this share of the learning rate, to settle the weights. */
    private static final double SETTLING_RATE = 0.25;

    int done() {
        return curve.isEmpty() ? 0 : last().batch();
    }

    /** More animals take more batches for the same gain, and make an evaluation dearer. */
    int roundEnd() {
        return Math.min(maxBatches, done() + ROUND + animals / 2);
    }

    /** A guess for progress bars. */
    int expectedEnd() {
        return Math.min(maxBatches, roundEnd() + (roundEnd() - done()) * (isSettling() ? 0 : Math.max(1, 5 - curve.size())));
    }

    double rateFactor() {
        return isSettling() ? SETTLING_RATE : 1;
    }

    boolean isFinished() {
        return done() >= maxBatches || hasConverged(curve.size() - 1);
    }

    boolean feedsBack() {
        return curve.size() >= 2 && last().separation() >= FEEDBACK_SEPARATION;
    }

    /** Whether clustering should also start afresh, in case it is stuck. */
    boolean reseeds() {
        return curve.isEmpty() || last().confident() < TARGET_CONFIDENT;
    }

    /** 0 unless the clusters came far enough apart to be fed back; 1 once they are clear. */
    double trust() {
        double separation = last().separation();
        return separation < FEEDBACK_SEPARATION ? 0 : Math.min(1, (separation - CHANCE_SEPARATION) / (CLEAR_SEPARATION - CHANCE_SEPARATION));
    }

    private boolean isSettling() {
        return hasConverged(curve.size());
    }

    private boolean hasConverged(int rounds) {
        if (rounds < 3) {
            return false;
        }
        Evaluation latest = curve.get(rounds - 1);
        return (latest.separation() >= TARGET_SEPARATION && latest.confident() >= TARGET_CONFIDENT)
                || (rounds > PATIENCE && best(rounds) < best(rounds - PATIENCE) + MIN_GAIN);
    }

    private double best(int rounds) {
        return curve.stream().limit(rounds).mapToDouble(Evaluation::separation).max().orElse(-1);
    }

    private Evaluation last() {
        return curve.get(curve.size() - 1);
    }
}
