package org.shoal.segmenter.background;

/**
 * The light of a frame against a picture of the arena: {@code frame = gain(x, y) * picture + offset}. The gain is a
 * quadratic surface, which follows a lamp or a window and is too stiff to follow an animal.
 *
 * @param terms of the gain, in the order of {@link #basis}
 */
record IlluminationModel(double[] terms, double offset) {
    static final int GAIN_TERMS = 6;
    static final IlluminationModel SAME = new IlluminationModel(new double[] {1, 0, 0, 0, 0, 0}, 0);

    /** Beyond this gain or its inverse, levelling would show little but noise. */
    static final double MAX_GAIN = 10;

    /** Fills in the surface's terms at a place, given as shares of the picture's width and height. */
    static void basis(double across, double down, double[] values) {
        double u = 2 * across - 1;
        double v = 2 * down - 1;
        values[0] = 1;
        values[1] = u;
        values[2] = v;
        values[3] = u * u;
        values[4] = u * v;
        values[5] = v * v;
    }

    double gain(double[] basis) {
        double gain = 0;
        for (int term = 0; term < GAIN_TERMS; term++) {
            gain += terms[term] * basis[term];
        }
        return Math.max(1 / MAX_GAIN, Math.min(MAX_GAIN, gain));
    }

    boolean changesNothing() {
        return equals(SAME);
    }
}
