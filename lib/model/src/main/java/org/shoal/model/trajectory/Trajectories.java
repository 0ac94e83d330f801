package org.shoal.model.trajectory;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shoal.model.FrameRange;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.column.IntColumn;
import org.shoal.model.posture.Midlines;

/**
 * Where every animal is in every frame. Each column is indexed by {@link #at}, and holds one animal after another. So work that goes
 * along one animal reads few pages, and work that goes frame by frame needs one page of each animal.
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
        FloatColumn x,
        FloatColumn y,
        FloatColumn heading,
        FloatColumn area,
        FloatColumn probability,
        IntColumn source,
        IntColumn fragment,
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
        return new Trajectories(
                frames,
                animals,
                FloatColumn.unknown(size),
                FloatColumn.unknown(size),
                FloatColumn.unknown(size),
                FloatColumn.unknown(size),
                FloatColumn.unknown(size),
                new IntColumn(size, MISSING),
                new IntColumn(size, -1),
                Midlines.empty(size, points));
    }

    /** The index of a frame and an animal, both counted from 0. */
    public int at(int frame, int animal) {
        return animal * frames + frame;
    }

    public int frameOf(int at) {
        return at % frames;
    }

    public int animalOf(int at) {
        return at / frames;
    }

    /** The number of positions, missing or not. */
    public int size() {
        return frames * animals;
    }

    /** Visits the positions that are not missing, animal by animal. Frames that were never tracked cost next to nothing. */
    public void forEachFound(IntConsumer action) {
        source.forEachWritten(0, size(), at -> {
            if (source.get(at) != MISSING) {
                action.accept(at);
            }
        });
    }

    /** The frames in which an animal has a position. */
    public BitSet framesFound(int animal) {
        BitSet found = new BitSet();
        int first = at(0, animal);
        source.forEachWritten(first, first + frames, at -> {
            if (source.get(at) != MISSING) {
                found.set(at - first);
            }
        });
        return found;
    }

    /** The number of positions that are not missing, and pass a test. */
    public long count(IntPredicate test) {
        long[] count = {0};
        forEachFound(at -> count[0] += test.test(at) ? 1 : 0);
        return count[0];
    }

    /** True only if no animal has a position in these frames. It may miss that near frames in which one has. */
    public boolean isBlank(FrameRange range) {
        return IntStream.range(0, animals)
                .allMatch(animal -> source.isBlank(at(range.start(), animal), range.length()));
    }

    /** The number of positions that are not missing. */
    public long found() {
        return count(at -> true);
    }

    /** A copy of the frames from one up to but not including another. */
    public Trajectories frames(int from, int to) {
        Trajectories some = empty(to - from, animals, midlines.points());
        for (int animal = 0; animal < animals; animal++) {
            some.copy(this, at(from, animal), some.at(0, animal), to - from);
        }
        return some;
    }

    /** Some frames of one of the columns as files and messages have them: all animals of a frame, and then those of the next. */
    public int[] byFrame(IntColumn column, FrameRange range) {
        int width = widthOf(column);
        int[] values = new int[range.length() * animals * width];
        for (int animal = 0; animal < animals; animal++) {
            int[] own = column.read((long) at(range.start(), animal) * width, range.length() * width);
            for (int frame = 0; frame < range.length(); frame++) {
                System.arraycopy(own, frame * width, values, (frame * animals + animal) * width, width);
            }
        }
        return values;
    }

    public float[] byFrame(FloatColumn column, FrameRange range) {
        return FloatColumn.floats(byFrame(column.bits(), range));
    }

    public byte[] sourcesByFrame(FrameRange range) {
        int[] wide = byFrame(source, range);
        byte[] sources = new byte[wide.length];
        for (int at = 0; at < sources.length; at++) {
            sources[at] = (byte) wide[at];
        }
        return sources;
    }

    /** The reverse of {@link #byFrame}. */
    public void setByFrame(IntColumn column, FrameRange range, int[] values) {
        int width = widthOf(column);
        int[] own = new int[range.length() * width];
        for (int animal = 0; animal < animals; animal++) {
            for (int frame = 0; frame < range.length(); frame++) {
                System.arraycopy(values, (frame * animals + animal) * width, own, frame * width, width);
            }
            column.write((long) at(range.start(), animal) * width, own);
        }
    }

    /** Makes a position missing. */
    public void clear(int at) {
        copy(NOWHERE, 0, at);
    }

    /** Sets a position to one of other trajectories. */
    public void copy(Trajectories from, int theirs, int at) {
        copy(from, theirs, at, 1);
    }

    /** The same for a run of consecutive indices. The other midlines have as many points as these, or none. */
    public void copy(Trajectories from, int theirs, int at, int count) {
        List<IntColumn> sources = from.columns();
        List<IntColumn> targets = columns();
        for (int column = 0; column < targets.size(); column++) {
            targets.get(column).copy(sources.get(column), theirs, at, count);
        }
        midlines.copy(from.midlines, theirs, at, count);
    }

    public void exchange(int at, int other) {
        columns().forEach(column -> column.swap(at, other));
        midlines.exchange(at, other);
    }

    /** These positions with other headings and midlines. */
    public Trajectories posed(FloatColumn headings, Midlines lines) {
        return new Trajectories(frames, animals, x, y, headings, area, probability, source, fragment, lines);
    }

    /** Exchanges front and rear. */
    public void turn(int at) {
        heading.set(at, heading.get(at) + (float) (heading.get(at) > 0 ? -Math.PI : Math.PI));
        midlines.reverse(at);
    }

    /** A point of a midline in the frame; NaN if there is none. {@code axis} is 0 for x and 1 for y. */
    public float midline(int at, int point, int axis) {
        return (axis == 0 ? x : y).get(at) + midlines.offset(at, point, axis);
    }

    /** NaN also where the front is not known. */
    public float nose(int at, int axis) {
        return Float.isNaN(heading.get(at)) ? Float.NaN : midline(at, 0, axis);
    }

    public float tail(int at, int axis) {
        return Float.isNaN(heading.get(at)) ? Float.NaN : midline(at, midlines.points() - 1, axis);
    }

    private List<IntColumn> columns() {
        return List.of(x.bits(), y.bits(), heading.bits(), area.bits(), probability.bits(), source, fragment);
    }

    private int widthOf(IntColumn column) {
        return column.equals(midlines.offsets()) ? midlines.points() : 1;
    }
}
