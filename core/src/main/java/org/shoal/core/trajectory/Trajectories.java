package org.shoal.core.trajectory;

import java.util.Arrays;

/**
 * Where every animal is in every frame. Each column is indexed by {@link #at}.
 *
 * @param x pixels of the full-size frame, from the centre of its top-left pixel; NaN where missing, like all below
 * @param heading radians from the x axis towards the y axis, pointing to the animal's front
 * @param area full-size pixels of the animal's own blob; NaN inside crossings
 * @param probability that the position belongs to this identity
 * @param source {@link #MISSING}, {@link #SEEN} or {@link #INFERRED}
 * @param fragment the fragment, individual or crossing, whose blob holds the position; -1 if none does
 */
public record Trajectories(
        int frames,
        int animals,
        float[] x,
        float[] y,
        float[] heading,
        float[] area,
        float[] probability,
        byte[] source,
        int[] fragment) {
    public static final byte MISSING = 0;

    /** The centroid of a blob that shows this animal alone. */
    public static final byte SEEN = 1;

    /** Placed inside a crossing, or across a short gap. */
    public static final byte INFERRED = 2;

    /** Trajectories with every position missing. */
    public static Trajectories empty(int frames, int animals) {
        int size = Math.multiplyExact(frames, animals);
        int[] fragment = new int[size];
        Arrays.fill(fragment, -1);
        return new Trajectories(
                frames, animals, nans(size), nans(size), nans(size), nans(size), nans(size), new byte[size], fragment);
    }

    /** The index of a frame and an animal, both counted from 0. */
    public int at(int frame, int animal) {
        return frame * animals + animal;
    }

    private static float[] nans(int size) {
        float[] values = new float[size];
        Arrays.fill(values, Float.NaN);
        return values;
    }
}
