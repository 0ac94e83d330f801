package org.shoal.platform.stored;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.shoal.proto.FloatArray;

/** Primitive arrays to and from repeated fields. */
public final class Columns {
    private Columns() {}

    /** Little-endian. */
    public static ByteString bytes(short[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asShortBuffer().put(values);
        return UnsafeByteOperations.unsafeWrap(bytes);
    }

    public static short[] shorts(ByteString bytes) {
        short[] values = new short[bytes.size() / Short.BYTES];
        bytes.asReadOnlyByteBuffer()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer()
                .get(values);
        return values;
    }

    public static ByteString bytes(int[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(values);
        return UnsafeByteOperations.unsafeWrap(bytes);
    }

    public static int[] ints(ByteString bytes) {
        int[] values = new int[bytes.size() / Integer.BYTES];
        bytes.asReadOnlyByteBuffer()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .get(values);
        return values;
    }

    public static List<Integer> of(int[] values) {
        return IntArrayList.wrap(values);
    }

    public static List<Float> of(float[] values) {
        return FloatArrayList.wrap(values);
    }

    public static List<FloatArray> of(float[][] rows) {
        return Arrays.stream(rows)
                .map(row -> FloatArray.newBuilder().addAllValues(of(row)).build())
                .toList();
    }

    public static int[] ints(List<Integer> values) {
        return values.stream().mapToInt(Integer::intValue).toArray();
    }

    public static float[] floats(List<Float> values) {
        return new FloatArrayList(values).toFloatArray();
    }

    public static float[][] rows(List<FloatArray> rows) {
        return rows.stream().map(row -> floats(row.getValuesList())).toArray(float[][]::new);
    }
}
