package org.shoal.model.trajectory;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/**
 * Blobs that look like one animal and have no identity: debris, or an animal that a person can still name. In columns,
 * in no order, with the units of {@link Trajectories}.
 *
 * @param frame counted from the video's first
 */
public record Strays(int[] frame, int[] fragment, float[] x, float[] y, float[] area) {
    public static final Strays NONE = new Builder().build();

    public int count() {
        return frame.length;
    }

    /** Those from one frame up to but not including another. */
    public Strays within(int from, int to) {
        Builder some = new Builder();
        IntStream.range(0, count())
                .filter(stray -> frame[stray] >= from && frame[stray] < to)
                .forEach(stray -> some.add(this, stray));
        return some.build();
    }

    public static final class Builder {
        private final IntArrayList frames = new IntArrayList();
        private final IntArrayList fragments = new IntArrayList();
        private final FloatArrayList xs = new FloatArrayList();
        private final FloatArrayList ys = new FloatArrayList();
        private final FloatArrayList areas = new FloatArrayList();

        public Builder add(int frame, int fragment, float x, float y, float area) {
            frames.add(frame);
            fragments.add(fragment);
            xs.add(x);
            ys.add(y);
            areas.add(area);
            return this;
        }

        public void add(Strays from, int stray) {
            add(from.frame[stray], from.fragment[stray], from.x[stray], from.y[stray], from.area[stray]);
        }

        public Strays build() {
            return new Strays(
                    frames.toIntArray(),
                    fragments.toIntArray(),
                    xs.toFloatArray(),
                    ys.toFloatArray(),
                    areas.toFloatArray());
        }
    }
}
