package org.shoal.model.trajectory;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.column.IntColumn;

/**
 * Blobs that look like one animal and have no identity: debris, or an animal that a person can still name. In columns,
 * in the order of their frames, with the units of {@link Trajectories}.
 *
 * @param frame counted from the video's first
 */
public record Strays(IntColumn frame, IntColumn fragment, FloatColumn x, FloatColumn y, FloatColumn area) {
    public static final Strays NONE = new Builder().build();

    /** Within a frame, those of the first come first. */
    public static Strays merged(List<Strays> each) {
        Builder all = new Builder();
        int[] next = new int[each.size()];
        IntUnaryOperator frame = one -> each.get(one).frame.get(next[one]);
        Queue<Integer> open = new PriorityQueue<>(
                Comparator.<Integer>comparingInt(frame::applyAsInt).thenComparingInt(one -> one));
        IntStream.range(0, next.length).filter(one -> each.get(one).count() > 0).forEach(open::add);
        while (!open.isEmpty()) {
            int one = open.remove();
            all.add(each.get(one), next[one]++);
            if (next[one] < each.get(one).count()) {
                open.add(one);
            }
        }
        return all.build();
    }

    public int count() {
        return frame.size();
    }

    /** Those from one frame up to but not including another. */
    public Strays within(int from, int to) {
        Builder some = new Builder();
        IntStream.range(frame.countBelow(from), frame.countBelow(to)).forEach(stray -> some.add(this, stray));
        return some.build();
    }

    /** The same blobs, with other numbers for their fragments. */
    public Strays renumbered(int[] fragments) {
        return new Strays(frame, IntColumn.generate(count(), stray -> fragments[fragment.get(stray)]), x, y, area);
    }

    /** Takes them in the order of their frames. */
    public static final class Builder {
        private final IntColumn.Builder frames = new IntColumn.Builder();
        private final IntColumn.Builder fragments = new IntColumn.Builder();
        private final FloatColumn.Builder xs = new FloatColumn.Builder();
        private final FloatColumn.Builder ys = new FloatColumn.Builder();
        private final FloatColumn.Builder areas = new FloatColumn.Builder();

        public Builder add(int frame, int fragment, float x, float y, float area) {
            frames.accept(frame);
            fragments.accept(fragment);
            xs.add(x);
            ys.add(y);
            areas.add(area);
            return this;
        }

        public void add(Strays from, int stray) {
            add(
                    from.frame.get(stray),
                    from.fragment.get(stray),
                    from.x.get(stray),
                    from.y.get(stray),
                    from.area.get(stray));
        }

        public Strays build() {
            return new Strays(frames.build(), fragments.build(), xs.build(), ys.build(), areas.build());
        }
    }
}
