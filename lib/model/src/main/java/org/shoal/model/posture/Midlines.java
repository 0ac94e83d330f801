package org.shoal.model.posture;

import java.util.stream.IntStream;
import org.shoal.model.column.IntColumn;

/**
 * A midline for each position of some trajectories, nose first.
 *
 * @param points in each; 0 if there are no midlines
 * @param offsets each point from the position, in sixteenths of a pixel: x in the lower 16 bits, and y in the upper
 */
public record Midlines(int points, IntColumn offsets) {
    public static final int MAX_POINTS = 50;

    static final float STEPS_PER_PIXEL = 16;

    private static final int NONE = packed(Short.MIN_VALUE, Short.MIN_VALUE);

    public static Midlines empty(int positions, int points) {
        return new Midlines(points, new IntColumn((long) positions * points, NONE));
    }

    public boolean has(int at) {
        return points > 0 && offsets.get(index(at)) != NONE;
    }

    /** From the position; NaN if it has no midline. {@code axis} is 0 for x and 1 for y. */
    public float offset(int at, int point, int axis) {
        return has(at) ? steps(offsets.get(index(at) + point), axis) / STEPS_PER_PIXEL : Float.NaN;
    }

    /** From the position, which must have one. */
    public Line line(int at) {
        int[] own = offsets.read(index(at), points);
        float[] xy = new float[2 * points];
        for (int value = 0; value < xy.length; value++) {
            xy[value] = steps(own[value / 2], value % 2) / STEPS_PER_PIXEL;
        }
        return new Line(xy);
    }

    /** The line has {@link #points} points, from the position. One that reaches over 2,047 pixels becomes none. */
    public void set(int at, Line line) {
        int[] own = new int[points];
        for (int point = 0; point < points; point++) {
            float x = STEPS_PER_PIXEL * line.x(point);
            float y = STEPS_PER_PIXEL * line.y(point);
            if (!(Math.max(Math.abs(x), Math.abs(y)) < Short.MAX_VALUE)) {
                clear(at);
                return;
            }
            own[point] = packed(Math.round(x), Math.round(y));
        }
        offsets.write(index(at), own);
    }

    public void reverse(int at) {
        if (has(at)) {
            set(at, line(at).reversed());
        }
    }

    /** Of a run of positions. The others have as many points, or none. */
    public void copy(Midlines from, int theirs, int at, int count) {
        if (from.points == points) {
            offsets.copy(from.offsets, from.index(theirs), index(at), (long) count * points);
        } else {
            IntStream.range(at, at + count).forEach(this::clear);
        }
    }

    public void exchange(int at, int other) {
        for (int point = 0; point < points; point++) {
            offsets.swap(index(at) + point, index(other) + point);
        }
    }

    /** One coordinate of an element of the offsets, which is {@link Short#MIN_VALUE} where there is no midline. */
    public static short steps(int offset, int axis) {
        return (short) (offset >> Short.SIZE * axis);
    }

    private static int packed(int x, int y) {
        return y << Short.SIZE | (x & 0xFFFF);
    }

    private void clear(int at) {
        for (int point = 0; point < points; point++) {
            offsets.set(index(at) + point, NONE);
        }
    }

    private long index(int at) {
        return (long) points * at;
    }
}
