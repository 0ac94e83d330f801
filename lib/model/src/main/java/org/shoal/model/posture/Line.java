package org.shoal.model.posture;

import java.util.Arrays;

/** Points joined by straight pieces. {@code xy} holds x and y by turns. */
public record Line(float[] xy) {
    public int points() {
        return xy.length / 2;
    }

    public float x(int point) {
        return xy[2 * point];
    }

    public float y(int point) {
        return xy[2 * point + 1];
    }

    public float distance(int point, int other) {
        float across = x(other) - x(point);
        float down = y(other) - y(point);
        return (float) Math.sqrt(across * across + down * down);
    }

    /** Radians from the x axis towards the y axis. */
    public double direction(int from, int to) {
        return Math.atan2(y(to) - y(from), x(to) - x(from));
    }

    public float length() {
        float length = 0;
        for (int point = 1; point < points(); point++) {
            length += distance(point - 1, point);
        }
        return length;
    }

    /** The angle from the direction of its last half to that of its first, as seen from behind. It is 0 with two points. */
    public double bend() {
        int last = points() - 1;
        return Math.IEEEremainder(direction((last + 1) / 2, 0) - direction(last, last / 2), 2 * Math.PI);
    }

    public Line reversed() {
        float[] reversed = new float[xy.length];
        for (int at = 0; at < xy.length; at += 2) {
            reversed[xy.length - 2 - at] = xy[at];
            reversed[xy.length - 1 - at] = xy[at + 1];
        }
        return new Line(reversed);
    }

    /** Scaled, and then moved. */
    public Line mapped(float scaleX, float scaleY, float across, float down) {
        float[] mapped = new float[xy.length];
        for (int at = 0; at < xy.length; at += 2) {
            mapped[at] = scaleX * xy[at] + across;
            mapped[at + 1] = scaleY * xy[at + 1] + down;
        }
        return new Line(mapped);
    }

    public Line followedBy(Line next) {
        float[] both = Arrays.copyOf(xy, xy.length + next.xy.length);
        System.arraycopy(next.xy, 0, both, xy.length, next.xy.length);
        return new Line(both);
    }

    /** Evenly spaced points from end to end. */
    public Line spaced(int count) {
        return spaced(count, length());
    }

    /** The same over its first part. */
    public Line spaced(int count, float length) {
        float[] spaced = new float[2 * count];
        int piece = 0;
        float start = 0;
        float size = distance(0, 1);
        for (int point = 0; point < count; point++) {
            float along = length * point / (count - 1);
            while (start + size < along && piece + 2 < points()) {
                start += size;
                piece++;
                size = distance(piece, piece + 1);
            }
            float share = size == 0 ? 0 : (along - start) / size;
            spaced[2 * point] = x(piece) + share * (x(piece + 1) - x(piece));
            spaced[2 * point + 1] = y(piece) + share * (y(piece + 1) - y(piece));
        }
        return new Line(spaced);
    }
}
