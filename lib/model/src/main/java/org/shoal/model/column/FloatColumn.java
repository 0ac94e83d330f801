package org.shoal.model.column;

import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;

/** An array of floats in pages, as an {@link IntColumn} of their bits. */
public record FloatColumn(IntColumn bits) {
    /** Every element starts as {@code initial}. */
    public FloatColumn(int size, float initial) {
        this(new IntColumn(size, Float.floatToRawIntBits(initial)));
    }

    /** Every element starts as NaN. */
    public static FloatColumn unknown(int size) {
        return new FloatColumn(size, Float.NaN);
    }

    public static FloatColumn of(float... values) {
        FloatColumn column = unknown(values.length);
        column.write(0, values);
        return column;
    }

    public int size() {
        return bits.size();
    }

    public float get(int index) {
        return Float.intBitsToFloat(bits.get(index));
    }

    public void set(int index, float value) {
        bits.set(index, Float.floatToIntBits(value));
    }

    public float[] read(int from, int count) {
        return floats(bits.read(from, count));
    }

    public static float[] floats(int[] bits) {
        float[] values = new float[bits.length];
        for (int i = 0; i < bits.length; i++) {
            values[i] = Float.intBitsToFloat(bits[i]);
        }
        return values;
    }

    public void write(int from, float[] values) {
        int[] raw = new int[values.length];
        for (int i = 0; i < raw.length; i++) {
            raw[i] = Float.floatToIntBits(values[i]);
        }
        bits.write(from, raw);
    }

    public FloatColumn copy() {
        return new FloatColumn(bits.copy());
    }

    /** In order, the indices but those in pages that have never been written. */
    public void forEachWritten(IntConsumer action) {
        bits.forEachWritten(0, size(), action);
    }

    public DoubleStream stream() {
        return bits.stream().mapToDouble(Float::intBitsToFloat);
    }

    public float[] toArray() {
        return read(0, size());
    }

    /** Makes a column from its elements in order. Not thread-safe. */
    public static final class Builder {
        private final IntColumn.Builder bits = new IntColumn.Builder();

        public void add(float value) {
            bits.accept(Float.floatToIntBits(value));
        }

        public FloatColumn build() {
            return new FloatColumn(bits.build());
        }
    }
}
