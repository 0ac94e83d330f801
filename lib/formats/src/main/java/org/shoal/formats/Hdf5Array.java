package org.shoal.formats;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * A small value as HDF5 stores it.
 *
 * @param shape empty for a scalar
 */
record Hdf5Array(Hdf5Message type, int[] shape, byte[] bytes) {
    /** A {@code Long}, {@code Double} or {@code String}, an array of one of them, or a matrix of doubles. */
    static Hdf5Array of(Object value) {
        if (value instanceof Long number) {
            return longs(new long[] {number});
        }
        if (value instanceof long[] numbers) {
            return longs(numbers, numbers.length);
        }
        if (value instanceof Double number) {
            return doubles(new double[] {number});
        }
        if (value instanceof double[] numbers) {
            return doubles(numbers, numbers.length);
        }
        if (value instanceof double[][] rows) {
            double[] all = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
            return doubles(all, rows.length, rows.length == 0 ? 0 : rows[0].length);
        }
        if (value instanceof String[] texts) {
            return strings(texts, texts.length);
        }
        return strings(new String[] {(String) value});
    }

    private static Hdf5Array longs(long[] values, int... shape) {
        ByteBuffer bytes = Hdf5Message.buffer(Long.BYTES * values.length);
        bytes.asLongBuffer().put(values);
        return new Hdf5Array(Hdf5Message.integerType(Long.BYTES), shape, bytes.array());
    }

    private static Hdf5Array doubles(double[] values, int... shape) {
        ByteBuffer bytes = Hdf5Message.buffer(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        return new Hdf5Array(Hdf5Message.doubleType(), shape, bytes.array());
    }

    /** Each takes the room of the longest and its closing zero. */
    private static Hdf5Array strings(String[] values, int... shape) {
        List<byte[]> encoded = Arrays.stream(values)
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList();
        int each = 1 + encoded.stream().mapToInt(text -> text.length).max().orElse(0);
        ByteBuffer bytes = Hdf5Message.buffer(each * values.length);
        encoded.forEach(text -> bytes.put(Arrays.copyOf(text, each)));
        return new Hdf5Array(Hdf5Message.stringType(each), shape, bytes.array());
    }
}
