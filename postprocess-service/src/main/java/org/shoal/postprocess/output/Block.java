package org.shoal.postprocess.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.WritableByteChannel;
import org.shoal.core.trajectory.Trajectories;

/**
 * Columns of the trajectories as one array of 64-bit floats, shaped (frames, animals, columns), that is streamed
 * to a file and never held whole.
 */
record Block(int frames, int animals, float[][] columns) {
    private static final int BUFFER_BYTES = 1 << 16;

    static Block of(Trajectories trajectories, float[]... columns) {
        return new Block(trajectories.frames(), trajectories.animals(), columns);
    }

    int[] shape() {
        return new int[] {frames, animals, columns.length};
    }

    long bytes() {
        return (long) Double.BYTES * frames * animals * columns.length;
    }

    /** Little-endian, the last axis changing fastest. */
    void writeTo(WritableByteChannel out) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        double[] values = new double[BUFFER_BYTES / Double.BYTES];
        int step = values.length / columns.length;
        for (long from = 0; from < frames * animals; from += step) {
            int count = (int) Math.min(step, frames * animals - from);
            for (int column = 0; column < columns.length; column++) {
                for (int i = 0; i < count; i++) {
                    values[i * columns.length + column] = columns[column][(int) from + i];
                }
            }
            buffer.clear().asDoubleBuffer().put(values);
            writeFully(out, buffer.limit(count * columns.length * Double.BYTES));
        }
    }

    static void writeFully(WritableByteChannel out, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes);
        }
    }
}
