package org.shoal.simulator.sketch;

import java.util.Arrays;
import org.shoal.model.fragment.Fragments;

/**
 * A fragment for a worked example: a small figure that is seen from frame {@code start} up to {@code end}.
 *
 * @param x where it is at first, in pixels; {@code y} likewise
 * @param step the pixels that it moves to the right in each frame
 */
public record SketchedPath(int start, int end, int x, int y, int step) {
    private static final int SIZE = 10;

    /** One that stands still in a lane of its own, counted from 0. */
    public static SketchedPath inLane(int lane, int start, int end) {
        return new SketchedPath(start, end, 0, SIZE * lane, 0);
    }

    /** Stretches that do not touch and come in the order of their starts keep their index as fragments. */
    public static Fragments fragments(SketchedPath... stretches) {
        int frames = Arrays.stream(stretches).mapToInt(SketchedPath::end).max().orElse(0);
        int side = Arrays.stream(stretches)
                .mapToInt(one -> Math.max(one.y, one.x + one.step * (one.end - one.start)))
                .max()
                .orElse(0);
        return new Sketch(
                        side + 2 * SIZE,
                        frames,
                        Arrays.stream(stretches).map(SketchedPath::figure).toList())
                .fragments();
    }

    private Figure figure() {
        return Figure.swimming(0, SIZE + x - start * step, SIZE + y, step, 0)
                .resized(SIZE)
                .hidden(0, start)
                .hidden(end, Integer.MAX_VALUE);
    }
}
