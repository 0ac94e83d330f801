package org.shoal.video;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * An uncompressed stack, laid out as ImageJ does: the first directory, all pixels, the other directories.
 *
 * @param listed the pages that get a directory
 */
record StackSample(
        boolean big, ByteOrder order, int bits, int rowsPerStrip, int pages, int listed, String description) {
    static final int WIDTH = 13;
    static final int HEIGHT = 7;
    static final int PIXELS_AT = 1024;

    private static final int DIRECTORY_BYTES = 512;
    private static final int DESCRIPTION_AT = 16 + DIRECTORY_BYTES;

    static StackSample plain(int pages, int listed, String description) {
        return new StackSample(false, ByteOrder.BIG_ENDIAN, 8, HEIGHT, pages, listed, description);
    }

    static byte[] greys(int page) {
        byte[] greys = new byte[WIDTH * HEIGHT];
        for (int i = 0; i < greys.length; i++) {
            greys[i] = (byte) (31 * page + i);
        }
        return greys;
    }

    byte[] bytes() {
        return bytes(-1, Map.of());
    }

    /** With further or other fields in one page. */
    byte[] bytes(int oddPage, Map<Integer, long[]> odd) {
        return bytes(page -> page == oddPage ? odd : Map.of());
    }

    /** The same in every page. */
    byte[] bytesWith(Map<Integer, long[]> fields) {
        return bytes(page -> fields);
    }

    private byte[] bytes(IntFunction<Map<Integer, long[]>> odd) {
        ByteBuffer file = ByteBuffer.allocate(directoryAt(Math.max(1, listed))).order(order);
        file.putShort((short) (order == ByteOrder.BIG_ENDIAN ? 0x4D4D : 0x4949)).putShort((short) (big ? 43 : 42));
        if (big) {
            file.putShort((short) 8).putShort((short) 0);
        }
        put(file, directoryAt(0), word());
        file.put(DESCRIPTION_AT, description.getBytes(StandardCharsets.US_ASCII));
        file.position(PIXELS_AT);
        for (int page = 0; page < pages; page++) {
            for (byte grey : greys(page)) {
                // Unequal bytes, so that a wrong byte order shows.
                put(file, bits == 8 ? grey : Math.max(0, 257 * (grey & 0xFF) - 100), bits / 8);
            }
        }
        for (int page = 0; page < listed; page++) {
            directory(file, page, odd.apply(page));
        }
        return file.array();
    }

    private void directory(ByteBuffer file, int page, Map<Integer, long[]> odd) {
        int row = WIDTH * bits / 8;
        int[] tops = IntStream.iterate(0, top -> top < HEIGHT, top -> top + rowsPerStrip)
                .toArray();
        SortedMap<Integer, long[]> fields = new TreeMap<>();
        Map.of(256, WIDTH, 257, HEIGHT, 258, bits, 262, 1, 278, rowsPerStrip)
                .forEach((tag, value) -> fields.put(tag, new long[] {value}));
        fields.put(
                273,
                Arrays.stream(tops)
                        .mapToLong(top -> PIXELS_AT + (page * HEIGHT + top) * row)
                        .toArray());
        fields.put(
                279,
                Arrays.stream(tops)
                        .mapToLong(top -> Math.min(rowsPerStrip, HEIGHT - top) * row)
                        .toArray());
        fields.putAll(odd);
        put(file.position(directoryAt(page)), fields.size() + 1, big ? 8 : 2);
        ByteBuffer lists = file.duplicate().order(order).position(directoryAt(page) + DIRECTORY_BYTES / 2);
        fields.forEach((tag, values) -> {
            if (tag == 273) {
                // Tags must rise, and this is the description's place among them.
                file.putShort((short) 270).putShort((short) 2);
                put(file, description.length() + 9, word());
                put(file, DESCRIPTION_AT, word());
            }
            file.putShort(tag.shortValue()).putShort((short) (big ? 16 : 4));
            put(file, values.length, word());
            put(file, values.length == 1 ? values[0] : lists.position(), word());
            Arrays.stream(values).forEach(value -> put(lists, value, word()));
        });
        put(file, page + 1 < listed ? directoryAt(page + 1) : 0, word());
    }

    int directoryAt(int page) {
        return page == 0 ? 16 : PIXELS_AT + pages * WIDTH * HEIGHT * bits / 8 + (page - 1) * DIRECTORY_BYTES;
    }

    private int word() {
        return big ? 8 : 4;
    }

    private static void put(ByteBuffer file, long value, int size) {
        switch (size) {
            case 1 -> file.put((byte) value);
            case 2 -> file.putShort((short) value);
            case 4 -> file.putInt((int) value);
            default -> file.putLong(value);
        }
    }
}
