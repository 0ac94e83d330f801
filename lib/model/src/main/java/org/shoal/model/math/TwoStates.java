package org.shoal.model.math;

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
        double[] lead = leads(evidence, changeCost);
        boolean[] states = new boolean[steps];
        for (int i = steps - 1; i >= 0; i--) {
            double pull = i == steps - 1 ? 0 : states[i + 1] ? changeCost[i + 1] : -changeCost[i + 1];
            states[i] = lead[i] + pull > 0;
        }
        return states;
    }

    /** For each step, how much more the best sequence in which it is true scores than the best in which it is false. */
    public static double[] margins(double[] evidence, double[] changeCost) {
        double[] margins = leads(evidence, changeCost);
        double later = 0;
        for (int i = evidence.length - 1; i >= 0; i--) {
            margins[i] += later;
            later = passed(later + evidence[i], changeCost[i]);
        }
        return margins;
    }

    private static double[] leads(double[] evidence, double[] changeCost) {
        double[] lead = new double[evidence.length];
        for (int i = 0; i < lead.length; i++) {
            lead[i] = evidence[i] + passed(i == 0 ? 0 : lead[i - 1], changeCost[i]);
        }
        return lead;
    }

    /** What a step's lead is worth to its neighbour. */
    private static double passed(double lead, double changeCost) {
        return Math.max(lead, -changeCost) - Math.max(0, lead - changeCost);
    }
}
