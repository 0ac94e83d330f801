package org.shoal.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import org.shoal.model.BadInputException;

/** One message of an object's header, as the HDF5 File Format Specification gives them in section IV.A.2. */
record Hdf5Message(int type, byte[] body) {
    /** The address of nothing. */
    static final long UNDEFINED = -1;

    private static final int DATASPACE = 0x01;
    private static final int LINK_INFO = 0x02;
    private static final int DATATYPE = 0x03;
    private static final int FILL_VALUE = 0x05;
    private static final int LINK = 0x06;
    private static final int LAYOUT = 0x08;
    private static final int GROUP_INFO = 0x0A;
    private static final int ATTRIBUTE = 0x0C;

    private static final byte UTF_8 = 1;

    /** A message's length is 16 bits, and a multiple of 8. */
    private static final int MAX_BYTES = 65_528;

    /** More than the fields of fixed size take in any message here. */
    private static final int FIXED_BYTES = 32;

    /** Version 0 with no heap and no index: the group's links are messages in its own header. */
    static Hdf5Message linksInHeader() {
        return of(
                LINK_INFO,
                0,
                body -> body.putShort((short) 0).putLong(UNDEFINED).putLong(UNDEFINED));
    }

    /** Version 0, with every default. */
    static Hdf5Message groupInfo() {
        return new Hdf5Message(GROUP_INFO, new byte[2]);
    }

    /** Version 1. The flags say that a character set follows, and that the name's length takes two bytes. */
    static Hdf5Message link(String name, long address) {
        byte[] letters = name.getBytes(StandardCharsets.UTF_8);
        checkSize(name, letters.length);
        return of(
                LINK,
                letters.length,
                body -> body.put(new byte[] {1, 0x11, UTF_8})
                        .putShort((short) letters.length)
                        .put(letters)
                        .putLong(address));
    }

    /** Version 2: the rank, no flags, and scalar (0) or simple (1). */
    static Hdf5Message dataspace(int[] shape) {
        return of(DATASPACE, Long.BYTES * shape.length, body -> {
            body.put(new byte[] {2, (byte) shape.length, 0, (byte) Math.min(1, shape.length)});
            Arrays.stream(shape).forEach(body::putLong);
        });
    }

    /** Class 0, signed and little-endian; then the size, and the offset and number of the bits in use. */
    static Hdf5Message integerType(int bytes) {
        return of(
                DATATYPE,
                0,
                body -> body.put(new byte[] {0x10, 0x08, 0, 0})
                        .putInt(bytes)
                        .putShort((short) 0)
                        .putShort((short) (Byte.SIZE * bytes)));
    }

    /** Class 1 as IEEE 754 has it: the sign at bit 63, 11 bits of exponent at 52, and 52 of mantissa at 0. */
    static Hdf5Message doubleType() {
        return of(
                DATATYPE,
                0,
                body -> body.put(new byte[] {0x11, 0x20, 63, 0})
                        .putInt(Double.BYTES)
                        .putShort((short) 0)
                        .putShort((short) Double.SIZE)
                        .put(new byte[] {52, 11, 0, 52})
                        .putInt(Double.MAX_EXPONENT));
    }

    /** Class 3, ended by a zero that {@code bytes} includes. */
    static Hdf5Message stringType(int bytes) {
        return of(
                DATATYPE,
                0,
                body -> body.put(new byte[] {0x13, UTF_8 << 4, 0, 0}).putInt(bytes));
    }

    /** Version 2: space is allocated late, and filled only if a value is defined, which none is. */
    static Hdf5Message noFillValue() {
        return new Hdf5Message(FILL_VALUE, new byte[] {2, 2, 2, 0});
    }

    /** Version 3, class 1: the values are one run of bytes. */
    static Hdf5Message contiguousLayout(long address, long bytes) {
        return of(
                LAYOUT,
                0,
                body -> body.put(new byte[] {3, 1})
                        .putLong(bytes == 0 ? UNDEFINED : address)
                        .putLong(bytes));
    }

    /** Version 2: space is allocated chunk by chunk, and what is not allocated has this value. */
    static Hdf5Message fillValue(byte[] value) {
        return of(
                FILL_VALUE,
                value.length,
                body -> body.put(new byte[] {2, 3, 2, 1}).putInt(value.length).put(value));
    }

    /** Version 3, class 2: the values are in chunks of one shape, which a B-tree finds. The size of a value counts as a last dimension. */
    static Hdf5Message chunkedLayout(long tree, int[] chunk, int valueBytes) {
        return of(LAYOUT, Integer.BYTES * chunk.length, body -> {
            body.put(new byte[] {3, 2, (byte) (chunk.length + 1)}).putLong(tree);
            Arrays.stream(chunk).forEach(body::putInt);
            body.putInt(valueBytes);
        });
    }

    /** Version 3, which pads nothing. */
    static Hdf5Message attribute(String name, Hdf5Array value) {
        byte[] letters = (name + '\0').getBytes(StandardCharsets.UTF_8);
        byte[] type = value.type().body;
        byte[] space = dataspace(value.shape()).body;
        int size = letters.length + type.length + space.length + value.bytes().length;
        checkSize(name, size);
        return of(
                ATTRIBUTE,
                size,
                body -> body.put(new byte[] {3, 0})
                        .putShort((short) letters.length)
                        .putShort((short) type.length)
                        .putShort((short) space.length)
                        .put(UTF_8)
                        .put(letters)
                        .put(type)
                        .put(space)
                        .put(value.bytes()));
    }

    /** All numbers in the file are little-endian. */
    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The bytes that it takes in a header of version 1: 8 for its type, length and flags, and a body padded to 8s. */
    int storedBytes() {
        return Long.BYTES + (body.length + Long.BYTES - 1) / Long.BYTES * Long.BYTES;
    }

    void putInto(ByteBuffer header) {
        int end = header.position() + storedBytes();
        header.putShort((short) type)
                .putShort((short) (storedBytes() - Long.BYTES))
                .putInt(0)
                .put(body)
                .position(end);
    }

    private static Hdf5Message of(int type, int variableBytes, Consumer<ByteBuffer> fields) {
        ByteBuffer body = buffer(FIXED_BYTES + variableBytes);
        fields.accept(body);
        return new Hdf5Message(type, Arrays.copyOf(body.array(), body.position()));
    }

    private static void checkSize(String name, int variableBytes) {
        if (FIXED_BYTES + variableBytes > MAX_BYTES) {
            throw new BadInputException(String.format(
                    "%.40s is too long for trajectories.h5, which has 64 KB for it. Shorten it, or leave h5 out of"
                            + " trajectories_formats.",
                    name));
        }
    }
}
