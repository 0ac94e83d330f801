package org.shoal.model.math;

/** Embeddings as arrays of floats. */
public final class Vectors {
    private Vectors() {}

    public static double dot(float[] a, float[] b) {
        float sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds a multiple of {@code values} to {@code sum}. */
    public static void add(float[] sum, float[] values, double factor) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += (float) factor * values[i];
        }
    }

    /** A copy of length 1; a zero vector stays zero. */
    public static float[] unit(float[] values) {
        float[] unit = new float[values.length];
        add(unit, values, 1 / Math.max(Math.sqrt(dot(values, values)), 1e-12));
        return unit;
    }

    /** The index of the centre with the largest dot product. */
    public static int nearest(float[] vector, float[][] centres) {
        int nearest = 0;
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < centres.length; i++) {
            double similarity = dot(vector, centres[i]);
            if (similarity > best) {
                best = similarity;
                nearest = i;
            }
        }
        return nearest;
    }
}
