package org.shoal.core.math;

/** The Viterbi algorithm for a sequence of yes-or-no states. */
public final class TwoStates {
    private TwoStates() {}

    /**
     * The states with the most evidence, less the cost of their changes.
     *
     * @param evidence what each step gains by being true
     * @param changeCost what each step pays for differing from the one before; it may be negative
     */
    public static boolean[] likeliest(double[] evidence, double[] changeCost) {
        int steps = evidence.length;
        double[] lead = new double[steps];
        for (int i = 0; i < steps; i++) {
            double before = i == 0 ? 0 : lead[i - 1];
            lead[i] = evidence[i] + Math.max(before, -changeCost[i]) - Math.max(0, before - changeCost[i]);
        }
        boolean[] states = new boolean[steps];
        for (int i = steps - 1; i >= 0; i--) {
            double pull = i == steps - 1 ? 0 : states[i + 1] ? changeCost[i + 1] : -changeCost[i + 1];
            states[i] = lead[i] + pull > 0;
        }
        return states;
    }
}
