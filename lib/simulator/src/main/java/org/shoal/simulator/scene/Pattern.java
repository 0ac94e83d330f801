package org.shoal.simulator.scene;

import java.util.SplittableRandom;

/** Soft random blotches over a body, of about unit strength. */
final class Pattern {
    private static final int POINTS_ALONG = 11;
    private static final int POINTS_ACROSS = 5;

    private final double[] knots = new double[POINTS_ALONG * POINTS_ACROSS];

    Pattern(SplittableRandom random) {
        drift(1, random);
    }

    /** Replaces a share of the pattern's variance with new blotches. */
    void drift(double share, SplittableRandom random) {
        for (int knot = 0; knot < knots.length; knot++) {
            knots[knot] = Animal.wander(knots[knot], share, random);
        }
    }

    /** At shares of the body's length and width. Beyond them, the edge goes on. */
    double at(double along, double across) {
        double u = Math.max(0, Math.min(0.999, along)) * (POINTS_ALONG - 1);
        double v = Math.max(0, Math.min(0.999, across)) * (POINTS_ACROSS - 1);
        int knot = (int) u * POINTS_ACROSS + (int) v;
        double du = u - (int) u;
        double dv = v - (int) v;
        return (1 - du) * ((1 - dv) * knots[knot] + dv * knots[knot + 1])
                + du * ((1 - dv) * knots[knot + POINTS_ACROSS] + dv * knots[knot + POINTS_ACROSS + 1]);
    }
}
