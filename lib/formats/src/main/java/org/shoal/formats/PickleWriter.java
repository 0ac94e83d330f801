package org.shoal.formats;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shoal.model.FrameRange;

/**
 * Writes a dictionary with NumPy arrays as a Python pickle of protocol 4, alone or inside a {@code .npy} file.
 * Java's pickle libraries know no NumPy arrays, and would hold them in memory.
 */
final class PickleWriter {
    private static final int PROTO = 0x80;
    private static final int STOP = '.';
    private static final int MARK = '(';
    private static final int NONE = 'N';
    private static final int FALSE = 0x89;
    private static final int TRUE = 0x88;
    private static final int INT = 'J';
    private static final int FLOAT = 'G';
    private static final int STRING = 'X';
    private static final int BYTES = 0x8E;
    private static final int TUPLE = 't';
    private static final int LIST = 'l';
    private static final int DICT = 'd';
    private static final int GLOBAL = 'c';
    private static final int REDUCE = 'R';
    private static final int BUILD = 'b';

    /** NumPy's flags for a type whose items are Python objects. */
    private static final int OBJECT_FLAGS = 63;

    private static final int NPY_HEADER_BYTES = 118;

    private final DataOutputStream out;

    private PickleWriter(DataOutputStream out) {
        this.out = out;
    }

    private interface Part {
        void write(PickleWriter pickle) throws IOException;
    }

    static void pickle(Path file, Map<String, @Nullable Object> dictionary) throws IOException {
        write(file, new byte[0], pickle -> pickle.value(dictionary));
    }

    /** As {@code numpy.save} stores a dictionary: the only item of an array with no axes. */
    static void npy(Path file, Map<String, @Nullable Object> dictionary) throws IOException {
        String description = "{'descr': '|O', 'fortran_order': False, 'shape': (), }";
        String header = "\u0093NUMPY\1\0" + (char) NPY_HEADER_BYTES + "\0" + description
                + " ".repeat(NPY_HEADER_BYTES - description.length() - 1) + "\n";
        write(
                file,
                header.getBytes(StandardCharsets.ISO_8859_1),
                pickle -> pickle.array(new int[0], true, items -> items.value(List.of(dictionary))));
    }

    private static void write(Path file, byte[] header, Part content) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.write(header);
            out.write(PROTO);
            out.write(4);
            content.write(new PickleWriter(out));
            out.write(STOP);
        }
    }

    private void value(@Nullable Object value) throws IOException {
        if (value == null) {
            out.write(NONE);
        } else if (value instanceof Boolean flag) {
            out.write(flag ? TRUE : FALSE);
        } else if (value instanceof Double number) {
            out.write(FLOAT);
            out.writeDouble(number);
        } else if (value instanceof Number whole) {
            out.write(INT);
            out.writeInt(Integer.reverseBytes(whole.intValue()));
        } else if (value instanceof String text) {
            byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
            out.write(STRING);
            out.writeInt(Integer.reverseBytes(encoded.length));
            out.write(encoded);
        } else if (value instanceof List<?> list) {
            sequence(LIST, list.toArray());
        } else if (value instanceof Map<?, ?> map) {
            out.write(MARK);
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                value(entry.getKey());
                value(entry.getValue());
            }
            out.write(DICT);
        } else if (value instanceof double[] numbers) {
            ByteBuffer bytes =
                    ByteBuffer.allocate(numbers.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asDoubleBuffer().put(numbers);
            array(new int[] {numbers.length}, false, pickle -> bytes(bytes.array()));
        } else {
            Block block = (Block) value;
            array(block.shape(), false, pickle -> {
                beginBytes(block.bytes());
                for (FrameRange frames : block.runs()) {
                    out.write(block.bytes(frames).array());
                }
            });
        }
    }

    /** An empty {@code ndarray} and then its state. Unlike NumPy's own helper, that name is the same in NumPy 1 and 2. */
    private void array(int[] shape, boolean objects, Part data) throws IOException {
        call("ndarray", 0);
        out.write(MARK);
        value(1);
        sequence(TUPLE, Arrays.stream(shape).boxed().toArray());
        call("dtype", objects ? "O8" : "f8", false, true);
        sequence(TUPLE, 3, objects ? "|" : "<", null, null, null, -1, -1, objects ? OBJECT_FLAGS : 0);
        out.write(BUILD);
        value(false);
        data.write(this);
        out.write(TUPLE);
        out.write(BUILD);
    }

    private void call(String numpyName, Object... arguments) throws IOException {
        out.write(GLOBAL);
        out.writeBytes("numpy\n" + numpyName + "\n");
        sequence(TUPLE, arguments);
        out.write(REDUCE);
    }

    private void sequence(int kind, @Nullable Object... items) throws IOException {
        out.write(MARK);
        for (Object item : items) {
            value(item);
        }
        out.write(kind);
    }

    private void bytes(byte[] content) throws IOException {
        beginBytes(content.length);
        out.write(content);
    }

    private void beginBytes(long length) throws IOException {
        out.write(BYTES);
        out.writeLong(Long.reverseBytes(length));
    }
}
