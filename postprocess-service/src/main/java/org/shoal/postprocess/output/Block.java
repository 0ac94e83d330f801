package org.shoal.postprocess.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.WritableByteChannel;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shoal.model.trajectory.Trajectories;

/**
 * Columns of the trajectories as one array of 64-bit floats, shaped (frames, animals, columns), that is streamed
 * to a file and never held whole.
 */
record Block(int frames, int animals, List<IntToDoubleFunction> columns) {
    private static final int BUFFER_BYTES = 1 << 16;

    static Block of(Trajectories trajectories, float[]... columns) {
        return new Block(
                trajectories.frames(),
                trajectories.animals(),
                Arrays.stream(columns)
                        .<IntToDoubleFunction>map(column -> at -> column[at])
                        .toList());
    }

    /** The columns are x and y of each point. */
    static Block ofMidlines(Trajectories all) {
        return new Block(
                all.frames(),
                all.animals(),
                IntStream.range(0, 2 * all.midlines().points())
                        .<IntToDoubleFunction>mapToObj(value -> at -> all.midline(at, value / 2, value % 2))
                        .toList());
    }

    int[] shape() {
        return new int[] {frames, animals, columns.size()};
    }

    long bytes() {
        return (long) Double.BYTES * frames * animals * columns.size();
    }

    /** Little-endian, the last axis changing fastest. */
    void writeTo(WritableByteChannel out) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        double[] values = new double[BUFFER_BYTES / Double.BYTES];
        int step = values.length / columns.size();
        for (long from = 0; from < frames * animals; from += step) {
            int count = (int) Math.min(step, frames * animals - from);
            for (int column = 0; column < columns.size(); column++) {
                IntToDoubleFunction source = columns.get(column);
                for (int i = 0; i < count; i++) {
                    values[i * columns.size() + column] = source.applyAsDouble((int) from + i);
                }
            }
            buffer.clear().asDoubleBuffer().put(values);
            writeFully(out, buffer.limit(count * columns.size() * Double.BYTES));
        }
    }

    static void writeFully(WritableByteChannel out, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes);
        }
    }
}
