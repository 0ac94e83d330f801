package org.shoal.video;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One image file directory of a TIFF file (TIFF 6.0, section 2).
 *
 * @param fields the values of the tags that decoding {@link #needs}; none is empty
 * @param description its ImageDescription, or the start of a long one
 * @param next the position of the next directory; 0 after the last
 */
record TiffPage(Map<Integer, long[]> fields, String description, long next) {
    static final int SUBFILE_TYPE = 254;
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    static final int BITS = 258;
    static final int COMPRESSION = 259;
    static final int PHOTOMETRIC = 262;
    static final int FILL_ORDER = 266;
    static final int STRIP_OFFSETS = 273;
    static final int SAMPLES = 277;
    static final int ROWS_PER_STRIP = 278;
    static final int STRIP_BYTES = 279;
    static final int PLANAR = 284;
    static final int PREDICTOR = 317;
    static final int PALETTE = 320;
    static final int TILE_WIDTH = 322;
    static final int SAMPLE_FORMAT = 339;
    static final int SUBSAMPLING = 530;

    static final int UNCOMPRESSED = 1;

    /** The fields that TIFF stores in 16 bits. */
    private static final Set<Integer> SHORTS = Set.of(
            BITS,
            COMPRESSION,
            PHOTOMETRIC,
            FILL_ORDER,
            SAMPLES,
            PLANAR,
            PREDICTOR,
            PALETTE,
            SAMPLE_FORMAT,
            SUBSAMPLING);

    private static final Set<Integer> LONGS =
            Set.of(SUBFILE_TYPE, WIDTH, HEIGHT, STRIP_OFFSETS, ROWS_PER_STRIP, STRIP_BYTES, TILE_WIDTH);

    private static final int HEADER_BYTES = 8;
    private static final int ENTRY_BYTES = 12;
    private static final long[] NOTHING = {};

    /** Four samples of 16 bits, and as much again for a compression that backfires. */
    private static final int MAX_BYTES_A_PIXEL = 16;

    /** What a strip's compression may add, however small the strip. */
    private static final int MAX_OVERHEAD = 1 << 16;

    /** Whether decoding needs the field. */
    static boolean needs(int tag) {
        return SHORTS.contains(tag) || LONGS.contains(tag);
    }

    long value(int tag, long fallback) {
        return fields.containsKey(tag) ? values(tag)[0] : fallback;
    }

    long[] values(int tag) {
        return fields.getOrDefault(tag, NOTHING);
    }

    int width() {
        return (int) Math.min(Integer.MAX_VALUE, value(WIDTH, 0));
    }

    int height() {
        return (int) Math.min(Integer.MAX_VALUE, value(HEIGHT, 0));
    }

    /** A smaller copy of another page, which is no frame. */
    boolean isThumbnail() {
        return (value(SUBFILE_TYPE, 0) & 1) != 0;
    }

    /** The size of its pixels as stored. */
    long storedBytes() {
        return Arrays.stream(values(STRIP_BYTES)).sum();
    }

    /** The position after its last pixel; {@link Long#MAX_VALUE} if its strips make no sense. */
    long end() {
        long[] offsets = values(STRIP_OFFSETS);
        long[] sizes = values(STRIP_BYTES);
        long pixels = Math.min(VideoLimits.MAX_PIXELS, (long) width() * height());
        long most = MAX_BYTES_A_PIXEL * pixels + MAX_OVERHEAD;
        if (offsets.length != sizes.length
                || Arrays.stream(sizes).anyMatch(size -> size > most)
                || storedBytes() == 0
                || storedBytes() > most) {
            return Long.MAX_VALUE;
        }
        long end = 0;
        for (int strip = 0; strip < offsets.length; strip++) {
            end = Math.max(end, offsets[strip] + sizes[strip]);
        }
        return end;
    }

    /** The start of a classic TIFF file that holds this page alone. Its strips are to follow, one after another. */
    byte[] header(ByteOrder order) {
        SortedMap<Integer, long[]> all = new TreeMap<>(fields);
        // FFmpeg's decoder keeps these from the page before if a page leaves them out.
        all.putIfAbsent(PREDICTOR, new long[] {1});
        all.putIfAbsent(PLANAR, new long[] {1});
        all.put(ROWS_PER_STRIP, new long[] {Math.min(height(), value(ROWS_PER_STRIP, height()))});
        int lists = HEADER_BYTES + Short.BYTES + ENTRY_BYTES * all.size() + Integer.BYTES;
        int length = lists
                + Integer.BYTES
                        * all.values().stream().mapToInt(list -> list.length).sum();
        long[] sizes = values(STRIP_BYTES);
        long[] offsets = new long[sizes.length];
        for (int strip = 0; strip < sizes.length; strip++) {
            offsets[strip] = strip == 0 ? length : offsets[strip - 1] + sizes[strip - 1];
        }
        all.put(STRIP_OFFSETS, offsets);

        ByteBuffer bytes = ByteBuffer.allocate(length).order(order);
        bytes.putShort(order == ByteOrder.LITTLE_ENDIAN ? TiffFile.LITTLE_ENDIAN : TiffFile.BIG_ENDIAN);
        bytes.putShort(TiffFile.CLASSIC).putInt(HEADER_BYTES).putShort((short) all.size());
        ByteBuffer overflow = bytes.duplicate().order(order).position(lists);
        all.forEach((tag, values) -> putField(tag, values, bytes, overflow));
        return bytes.array();
    }

    /** Values that do not fit into the entry's last four bytes go to {@code overflow}. */
    private static void putField(int tag, long[] values, ByteBuffer entries, ByteBuffer overflow) {
        boolean narrow = SHORTS.contains(tag);
        int end = entries.position() + ENTRY_BYTES;
        entries.putShort((short) tag)
                .putShort(narrow ? TiffFile.SHORT : TiffFile.LONG)
                .putInt(values.length);
        ByteBuffer target = entries;
        if (values.length > (narrow ? 2 : 1)) {
            entries.putInt(overflow.position());
            target = overflow;
        }
        for (long value : values) {
            if (narrow) {
                target.putShort((short) value);
            } else {
                target.putInt((int) value);
            }
        }
        entries.position(end);
    }
}
