package org.shoal.model.trajectory;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.shoal.model.posture.Midlines;

/**
 * Where every animal is in every frame. Each column is indexed by {@link #at}.
 *
 * @param x pixels of the full-size frame, from the centre of its top-left pixel; NaN where missing, like all below
 * @param heading radians from the x axis towards the y axis, pointing to the animal's front; NaN where that is not known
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
        int[] fragment,
        Midlines midlines) {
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
        return empty(frames, animals, 0);
    }

    /** The same, with room for midlines of so many points. */
    public static Trajectories empty(int frames, int animals, int points) {
        int size = Math.multiplyExact(frames, animals);
        int[] fragment = new int[size];
        Arrays.fill(fragment, -1);
        return new Trajectories(
                frames,
                animals,
                nans(size),
                nans(size),
                nans(size),
                nans(size),
                nans(size),
                new byte[size],
                fragment,
                Midlines.empty(size, points));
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
                Arrays.copyOfRange(fragment, first, end),
                midlines.range(first, end));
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
        midlines.copy(from.midlines, theirs, at);
    }

    public void exchange(int at, int other) {
        FloatArrays.swap(x, at, other);
        FloatArrays.swap(y, at, other);
        FloatArrays.swap(heading, at, other);
        FloatArrays.swap(area, at, other);
        FloatArrays.swap(probability, at, other);
        ByteArrays.swap(source, at, other);
        IntArrays.swap(fragment, at, other);
        midlines.exchange(at, other);
    }

    /** These positions with other headings and midlines. */
    public Trajectories posed(float[] headings, Midlines lines) {
        return new Trajectories(frames, animals, x, y, headings, area, probability, source, fragment, lines);
    }

    /** Exchanges front and rear. */
    public void turn(int at) {
        heading[at] += (float) (heading[at] > 0 ? -Math.PI : Math.PI);
        midlines.reverse(at);
    }

    /** A point of a midline in the frame; NaN if there is none. {@code axis} is 0 for x and 1 for y. */
    public float midline(int at, int point, int axis) {
        return (axis == 0 ? x : y)[at] + midlines.offset(at, point, axis);
    }

    /** NaN also where the front is not known. */
    public float nose(int at, int axis) {
        return Float.isNaN(heading[at]) ? Float.NaN : midline(at, 0, axis);
    }

    public float tail(int at, int axis) {
        return Float.isNaN(heading[at]) ? Float.NaN : midline(at, midlines.points() - 1, axis);
    }

    private static float[] nans(int size) {
        float[] values = new float[size];
        Arrays.fill(values, Float.NaN);
        return values;
    }
}
