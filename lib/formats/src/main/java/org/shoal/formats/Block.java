package org.shoal.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.FrameRange;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.trajectory.Trajectories;

/**
 * Columns of the trajectories as one array of 64-bit floats, shaped (frames, animals, width), that is streamed
 * to a file and never held whole.
 */
record Block(Trajectories all, Passes passes, int width, Values values) {
    /** About so many bytes are written at once. */
    private static final int RUN_BYTES = 1 << 20;

    interface Values {
        /** Puts the {@code width} values of one position into an array. */
        void put(int at, double[] target, int offset);
    }

    static Block of(Trajectories all, Passes passes, FloatColumn... columns) {
        return new Block(all, passes, columns.length, (at, target, offset) -> {
            for (int column = 0; column < columns.length; column++) {
                target[offset + column] = columns[column].get(at);
            }
        });
    }

    /** The values are x and y of each point. */
    static Block ofMidlines(Trajectories all, Passes passes) {
        int width = 2 * all.midlines().points();
        return new Block(all, passes, width, (at, target, offset) -> {
            if (!all.midlines().has(at)) {
                Arrays.fill(target, offset, offset + width, Double.NaN);
                return;
            }
            float[] place = {all.x().get(at), all.y().get(at)};
            float[] line = all.midlines().line(at).xy();
            for (int value = 0; value < width; value++) {
                target[offset + value] = place[value % 2] + line[value];
            }
        });
    }

    int[] shape() {
        return new int[] {all.frames(), all.animals(), width};
    }

    long bytes() {
        return (long) Double.BYTES * all.size() * width;
    }

    /** All frames, in runs that are small enough to hold. All but the last are of one length, and the last is nearly so. */
    List<FrameRange> runs() {
        int count = (int) Math.min(all.frames(), 1 + bytes() / RUN_BYTES);
        int length = (all.frames() + count - 1) / count;
        return IntStream.iterate(0, first -> first < all.frames(), first -> first + length)
                .mapToObj(first -> new FrameRange(first, Math.min(all.frames(), first + length)))
                .toList();
    }

    /** Little-endian, the last axis changing fastest. */
    ByteBuffer bytes(FrameRange frames) {
        double[] run = new double[frames.length() * all.animals() * width];
        for (int animal = 0; animal < all.animals(); animal++) {
            for (int row = 0; row < frames.length(); row++) {
                values.put(all.at(frames.start() + row, animal), run, (row * all.animals() + animal) * width);
            }
        }
        passes.passed(frames);
        ByteBuffer bytes = ByteBuffer.allocate(run.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(run);
        return bytes;
    }
}
