package org.shoal.simulator.scene;

/**
 * A body plan and a gait. Lengths are in pixels, times in frames.
 *
 * @param outline the half-width at even steps from snout to tail, as a share of half the width
 * @param darkness the share of the light that the body takes, at the same steps
 * @param opaque whether the upper animal hides the lower, rather than darkening it
 * @param squash how much a body stretches and hunches
 * @param tailBeat how far the tail swings for each pixel of speed
 */
record Species(
        double length,
        double width,
        double[] outline,
        double[] darkness,
        boolean opaque,
        double squash,
        double tailBeat,
        double cruiseSpeed) {
    static final Species FISH = new Species(
            46,
            9,
            new double[] {0.15, 0.85, 1, 0.98, 0.85, 0.68, 0.5, 0.36, 0.32, 0.1},
            new double[] {0.55, 0.72, 0.6, 0.6, 0.58, 0.54, 0.5, 0.44, 0.36, 0.26},
            false,
            0,
            1.0,
            2.6);
    static final Species MOUSE = new Species(
            48,
            27,
            new double[] {0.05, 0.38, 0.6, 0.72, 0.86, 0.97, 1, 0.94, 0.72, 0.1},
            new double[] {0.5, 0.62, 0.56, 0.66, 0.68, 0.68, 0.68, 0.67, 0.65, 0.6},
            true,
            0.09,
            0,
            2.2);

    /** A profile's value at a share of the way from snout to tail. */
    static double along(double[] profile, double share) {
        double position = share * (profile.length - 1);
        int step = Math.min((int) position, profile.length - 2);
        return profile[step] + (position - step) * (profile[step + 1] - profile[step]);
    }
}
