package org.shoal.model.trajectory;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.shoal.model.column.FloatColumn;

/**
 * Finds the frames that a stalled recorder has filled in with the picture before. All animals stop dead there, and then leap to where
 * their pace would have taken them. Pixels cannot tell this, since a codec also repeats the picture of an animal that is still.
 */
public final class RepeatedFrames {
    /** Encoding one picture twice moves a centroid by less than this, in pixels. */
    private static final double MAX_HELD_PIXELS = 0.2;

    /** That is also at most this share of the pace, since an animal that merely falters moves more. */
    private static final double MAX_HELD_PACES = 0.15;

    /** At a lower pace, in pixels a frame, a stall cannot be told from a stop, and does no harm. */
    private static final double MIN_PACE_PIXELS = 0.5;

    /** The pace across a stall is within this factor of that before and after it. */
    private static final double PACE_FACTOR = 2.5;

    /** Before and after a stall the animals move, with a new picture at least this often. An animal that rests between darts does not. */
    private static final int MAX_NEIGHBOUR_FRAMES = 3;

    private RepeatedFrames() {}

    /** {@code x} and {@code y} hold each animal's positions in turn. */
    public static BitSet in(FloatColumn x, FloatColumn y, int animals) {
        BitSet repeated = new BitSet();
        if (animals == 0) {
            return repeated;
        }
        double[] squares = squaredSteps(x, y, x.size() / animals);
        IntToDoubleFunction step = frame -> Math.sqrt(squares[frame]);
        int[] fresh = IntStream.range(0, squares.length)
                .filter(frame -> frame == 0 || !(step.applyAsDouble(frame) < MAX_HELD_PIXELS))
                .toArray();
        IntUnaryOperator frames = at -> fresh[at] - fresh[at - 1];
        IntToDoubleFunction pace = at -> step.applyAsDouble(fresh[at]) / frames.applyAsInt(at);
        for (int at = 2; at + 1 < fresh.length; at++) {
            double own = frames.applyAsInt(at) > 1 ? pace.applyAsDouble(at) : 0;
            if (own >= MIN_PACE_PIXELS
                    && IntStream.range(fresh[at - 1] + 1, fresh[at])
                            .allMatch(frame -> step.applyAsDouble(frame) <= MAX_HELD_PACES * own)
                    && IntStream.of(at - 1, at + 1)
                            .allMatch(other -> frames.applyAsInt(other) <= MAX_NEIGHBOUR_FRAMES
                                    && Math.abs(Math.log(pace.applyAsDouble(other) / own)) <= Math.log(PACE_FACTOR))) {
                repeated.set(fresh[at - 1] + 1, fresh[at]);
            }
        }
        return repeated;
    }

    /** The square of the longest step of any animal into each frame; NaN where none is followed. */
    private static double[] squaredSteps(FloatColumn x, FloatColumn y, int frames) {
        double[] longest = new double[frames];
        Arrays.fill(longest, Double.NaN);
        x.forEachWritten(at -> {
            int frame = at % frames;
            if (frame > 0) {
                double across = x.get(at) - x.get(at - 1);
                double down = y.get(at) - y.get(at - 1);
                double squared = across * across + down * down;
                longest[frame] = Double.isNaN(longest[frame]) || squared > longest[frame] ? squared : longest[frame];
            }
        });
        return longest;
    }
}
