package org.shoal.core.trajectory;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where every animal is in every frame. Each column is indexed by {@link #at}.
 *
 * @param x pixels of the full-size frame, from the centre of its top-left pixel; NaN where missing, like all below
 * @param heading radians from the x axis towards the y axis, pointing to the animal's front
 * @param area full-size pixels of the animal's own blob; NaN inside crossings
 * @param probability that the position belongs to this identity
 * @param source {@link #MISSING}, {@link #SEEN}, {@link #INFERRED} or {@link #PLACED}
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

    /** Put there by a person. */
    public static final byte PLACED = 3;

    private static final Trajectories NOWHERE = empty(1, 1);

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

    /** The number of positions that are not missing. */
    public long found() {
        return IntStream.range(0, source.length)
                .filter(at -> source[at] != MISSING)
                .count();
    }

    /** A copy of the frames from one up to but not including another. */
    public Trajectories frames(int from, int to) {
        int first = at(from, 0);
        int end = at(to, 0);
        return new Trajectories(
                to - from,
                animals,
                Arrays.copyOfRange(x, first, end),
                Arrays.copyOfRange(y, first, end),
                Arrays.copyOfRange(heading, first, end),
                Arrays.copyOfRange(area, first, end),
                Arrays.copyOfRange(probability, first, end),
                Arrays.copyOfRange(source, first, end),
                Arrays.copyOfRange(fragment, first, end));
    }

    /** Makes a position missing. */
    public void clear(int at) {
        copy(NOWHERE, 0, at);
    }

    /** Sets a position to one of other trajectories. */
    public void copy(Trajectories from, int theirs, int at) {
        x[at] = from.x[theirs];
        y[at] = from.y[theirs];
        heading[at] = from.heading[theirs];
        area[at] = from.area[theirs];
        probability[at] = from.probability[theirs];
        source[at] = from.source[theirs];
        fragment[at] = from.fragment[theirs];
    }

    public void exchange(int at, int other) {
        FloatArrays.swap(x, at, other);
        FloatArrays.swap(y, at, other);
        FloatArrays.swap(heading, at, other);
        FloatArrays.swap(area, at, other);
        FloatArrays.swap(probability, at, other);
        ByteArrays.swap(source, at, other);
        IntArrays.swap(fragment, at, other);
    }

    private static float[] nans(int size) {
        float[] values = new float[size];
        Arrays.fill(values, Float.NaN);
        return values;
    }
}
