package org.shoal.model.posture;

import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The line through one blob, before it is known which end is the front. All is in segmented pixels, from the blob's centroid.
 *
 * @param trunk {@link #POINTS} evenly spaced points from end to end of the body, without its thin parts
 * @param radius half the body's greatest width
 * @param looks {@link #LOOKS} measures of how its first half differs from its last, which change sign if it is turned round
 * @param first what goes on from the trunk's first point; {@code last} likewise
 */
public record Spine(Line trunk, float radius, float[] looks, Wisp first, Wisp last) {
    public static final int POINTS = 11;
    public static final int LOOKS = 3 * (POINTS / 2);

    /** The numbers that one is stored as. */
    public static final int SIZE = 1 + 2 * POINTS + LOOKS + 2 * (1 + 2 * Wisp.POINTS);

    private static final float FINE = 1000;

    /**
     * A thin or faint line that goes on from the trunk: a fish's tail, or a rodent's, or a cable.
     *
     * @param line {@link #POINTS} points outwards, from the trunk's end
     * @param breadth about 0 if it is a thread beside the body's width, and 1 if it is half as wide
     */
    public record Wisp(Line line, float breadth) {
        public static final int POINTS = 7;
    }

    /** The spine of a blob among those stored; empty if it has none. */
    public static Optional<Spine> read(short[] stored, int blob) {
        if (blob * SIZE >= stored.length || stored[blob * SIZE] == 0) {
            return Optional.empty();
        }
        int at = blob * SIZE + 1;
        int wisps = at + 2 * POINTS + LOOKS;
        return Optional.of(new Spine(
                new Line(read(stored, at, 2 * POINTS, Midlines.STEPS_PER_PIXEL)),
                stored[at - 1] / Midlines.STEPS_PER_PIXEL,
                read(stored, at + 2 * POINTS, LOOKS, FINE),
                wisp(stored, wisps),
                wisp(stored, wisps + 1 + 2 * Wisp.POINTS)));
    }

    public static void write(Optional<Spine> traced, ShortArrayList stored) {
        short[] values = new short[SIZE];
        traced.ifPresent(spine -> {
            int at = write(values, 0, Midlines.STEPS_PER_PIXEL, spine.radius);
            at = write(values, at, Midlines.STEPS_PER_PIXEL, spine.trunk.xy());
            at = write(values, at, FINE, spine.looks);
            for (Wisp wisp : List.of(spine.first, spine.last)) {
                at = write(values, write(values, at, FINE, wisp.breadth), Midlines.STEPS_PER_PIXEL, wisp.line.xy());
            }
        });
        stored.addElements(stored.size(), values);
    }

    public Wisp longerWisp() {
        return first.line.length() > last.line.length() ? first : last;
    }

    private static Wisp wisp(short[] stored, int at) {
        return new Wisp(new Line(read(stored, at + 1, 2 * Wisp.POINTS, Midlines.STEPS_PER_PIXEL)), stored[at] / FINE);
    }

    private static float[] read(short[] stored, int at, int count, float steps) {
        float[] values = new float[count];
        for (int value = 0; value < count; value++) {
            values[value] = stored[at + value] / steps;
        }
        return values;
    }

    private static int write(short[] stored, int at, float steps, float... values) {
        for (int value = 0; value < values.length; value++) {
            stored[at + value] =
                    (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(steps * values[value])));
        }
        return at + values.length;
    }
}
