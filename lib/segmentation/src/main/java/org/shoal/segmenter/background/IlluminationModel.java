package org.shoal.segmenter.background;

/**
 * The light of a frame against a picture of the arena: {@code frame = gain(x, y) * picture + offset(x, y)}. The gain is a
 * quadratic surface, which follows a lamp or a window and is too stiff to follow an animal. The offset is a plane, which
 * follows haze and stray light.
 *
 * @param terms those of the gain and then those of the offset, each in the order of {@link #basis}
 */
record IlluminationModel(double[] terms) {
    static final int GAIN_TERMS = 6;
    static final int OFFSET_TERMS = 3;
    static final int TERMS = GAIN_TERMS + OFFSET_TERMS;
    static final IlluminationModel SAME = even(1);

    /** Beyond this gain or its inverse, levelling would show little but noise. */
    static final double MAX_GAIN = 10;

    /** One gain everywhere, and no offset. */
    static IlluminationModel even(double gain) {
        double[] terms = new double[TERMS];
        terms[0] = gain;
        return new IlluminationModel(terms);
    }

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
        return gain < 1 / MAX_GAIN ? 1 / MAX_GAIN : gain > MAX_GAIN ? MAX_GAIN : gain;
    }

    /** The gain in the middle of the picture. */
    double centralGain() {
        return terms[0];
    }

    double offset(double[] basis) {
        double offset = 0;
        for (int term = 0; term < OFFSET_TERMS; term++) {
            offset += terms[GAIN_TERMS + term] * basis[term];
        }
        return offset;
    }

    boolean changesNothing() {
        return equals(SAME);
    }
}
