package org.shoal.model.posture;

import it.unimi.dsi.fastutil.shorts.ShortArrays;
import java.util.Arrays;

/**
 * A midline for each position of some trajectories, nose first.
 *
 * @param points in each; 0 if there are no midlines
 * @param offsets x and y of each point from the position, in sixteenths of a pixel
 */
public record Midlines(int points, short[] offsets) {
    public static final int MAX_POINTS = 50;

    static final float STEPS_PER_PIXEL = 16;

    private static final short NONE = Short.MIN_VALUE;

    public static Midlines empty(int positions, int points) {
        short[] offsets = new short[Math.multiplyExact(positions, 2 * points)];
        Arrays.fill(offsets, NONE);
        return new Midlines(points, offsets);
    }

    public boolean has(int at) {
        return points > 0 && offsets[index(at)] != NONE;
    }

    /** From the position; NaN if it has no midline. {@code axis} is 0 for x and 1 for y. */
    public float offset(int at, int point, int axis) {
        return has(at) ? offsets[index(at) + 2 * point + axis] / STEPS_PER_PIXEL : Float.NaN;
    }

    /** From the position, which must have one. */
    public Line line(int at) {
        float[] xy = new float[2 * points];
        for (int value = 0; value < xy.length; value++) {
            xy[value] = offsets[index(at) + value] / STEPS_PER_PIXEL;
        }
        return new Line(xy);
    }

    /** The line has {@link #points} points, from the position. One that reaches over 2,047 pixels becomes none. */
    public void set(int at, Line line) {
        boolean fits = true;
        for (int value = 0; value < 2 * points; value++) {
            fits &= Math.abs(STEPS_PER_PIXEL * line.xy()[value]) < Short.MAX_VALUE;
            offsets[index(at) + value] = (short) Math.round(STEPS_PER_PIXEL * line.xy()[value]);
        }
        if (!fits) {
            clear(at);
        }
    }

    public void reverse(int at) {
        if (has(at)) {
            set(at, line(at).reversed());
        }
    }

    /** A copy of those from one position up to another. */
    public Midlines range(int from, int to) {
        return new Midlines(points, Arrays.copyOfRange(offsets, index(from), index(to)));
    }

    /** The others have as many points, or none. */
    public void copy(Midlines from, int theirs, int at) {
        if (from.has(theirs)) {
            System.arraycopy(from.offsets, from.index(theirs), offsets, index(at), 2 * points);
        } else {
            clear(at);
        }
    }

    public void exchange(int at, int other) {
        ShortArrays.swap(offsets, index(at), index(other), 2 * points);
    }

    private void clear(int at) {
        Arrays.fill(offsets, index(at), index(at + 1), NONE);
    }

    private int index(int at) {
        return 2 * points * at;
    }
}
