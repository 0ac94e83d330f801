package org.shoal.video;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The directories of a TIFF or BigTIFF file, read one at a time. FFmpeg decodes a page's pixels, but knows neither a
 * second page nor BigTIFF. Not thread-safe.
 */
final class TiffFile {
    static final short LITTLE_ENDIAN = 0x4949;
    static final short BIG_ENDIAN = 0x4D4D;
    static final short CLASSIC = 42;
    static final short SHORT = 3;
    static final short LONG = 4;
    static final int DESCRIPTION = 270;

    /** The tag of Micro-Manager's notes about a page. */
    static final int MICRO_MANAGER = 51_123;

    private static final short BIG = 43;
    private static final short BYTE = 1;
    private static final short LONG8 = 16;
    private static final int HEADER_BYTES = 16;
    private static final int MAX_ENTRIES = 4096;

    /** Enough for a palette of 16 bits, and for a strip for each row of each colour. */
    private static final int MAX_VALUES = 3 << 16;

    /** OME's XML can run to megabytes, but has the stack's shape near its start. */
    private static final int MAX_DESCRIPTION_BYTES = 1 << 16;

    /** Its times are read from this much of it. */
    private static final int MAX_TEXT_BYTES = 64 << 20;

    /** Larger numbers are damage, and are cut to this so that sums of them cannot overflow. */
    private static final long MAX_NUMBER = 1L << 60;

    private final MediaFile file;
    private final ByteOrder order;

    /** The size of a position or a count: 4 bytes, or 8 in BigTIFF. */
    private final int word;

    private final long first;

    private TiffFile(MediaFile file, ByteBuffer header, int word) {
        this.file = file;
        this.order = header.order();
        this.word = word;
        this.first = number(header.position(word), word);
    }

    /** Empty if the file is of another format. The file stays the caller's to close. */
    static Optional<TiffFile> of(MediaFile file) {
        return file.read(0, HEADER_BYTES).flatMap(header -> {
            short mark = header.getShort(0);
            short version = header.order(mark == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                    .getShort(Short.BYTES);
            return (mark == BIG_ENDIAN || mark == LITTLE_ENDIAN) && (version == CLASSIC || version == BIG)
                    ? Optional.of(new TiffFile(file, header, version == BIG ? Long.BYTES : Integer.BYTES))
                    : Optional.empty();
        });
    }

    ByteOrder order() {
        return order;
    }

    boolean isBig() {
        return word == Long.BYTES;
    }

    /** The directory at a position, where 0 stands for the first; empty if it is damaged or past the file's end. */
    Optional<TiffPage> page(long position) {
        return entries(position).map(entries -> page(entries, position == 0));
    }

    /** The text under a tag of that directory, with a character for each byte; empty if there is none. */
    String text(long position, int tag) {
        ByteBuffer entries = entries(position).orElse(ByteBuffer.allocate(0));
        while (entries.remaining() > word) {
            boolean wanted = number(entries, Short.BYTES) == tag;
            long count = number(entries.position(entries.position() + Short.BYTES), word);
            if (wanted) {
                return text(entries.slice(entries.position(), word).order(order), Math.min(count, MAX_TEXT_BYTES));
            }
            entries.position(entries.position() + word);
        }
        return "";
    }

    private String text(ByteBuffer slot, long length) {
        return content(slot, (int) length)
                .map(text -> StandardCharsets.ISO_8859_1.decode(text).toString())
                .orElse("");
    }

    private Optional<ByteBuffer> entries(long position) {
        long start = position == 0 ? first : position;
        int countBytes = isBig() ? Long.BYTES : Short.BYTES;
        long count =
                read(start, countBytes).map(bytes -> number(bytes, countBytes)).orElse(0L);
        if (count == 0 || count > MAX_ENTRIES) {
            return Optional.empty();
        }
        return read(start + countBytes, (int) count * (2 * Short.BYTES + 2 * word) + word);
    }

    private TiffPage page(ByteBuffer entries, boolean described) {
        Map<Integer, long[]> fields = new HashMap<>();
        String description = "";
        while (entries.remaining() > word) {
            int tag = (int) number(entries, Short.BYTES);
            int size = bytesOf(entries.getShort());
            long count = number(entries, word);
            ByteBuffer slot = entries.slice(entries.position(), word).order(order);
            entries.position(entries.position() + word);
            if (tag == DESCRIPTION && described && description.isEmpty()) {
                description = text(slot, Math.min(count, MAX_DESCRIPTION_BYTES));
            } else if (TiffPage.needs(tag) && size > 0 && count > 0 && count <= MAX_VALUES) {
                content(slot, (int) count * size)
                        .ifPresent(bytes -> fields.put(tag, numbers(bytes, (int) count, size)));
            }
        }
        return new TiffPage(fields, description, number(entries, word));
    }

    /** An entry holds its values if they fit, and otherwise their position. */
    private Optional<ByteBuffer> content(ByteBuffer slot, int length) {
        return length <= word ? Optional.of(slot.limit(length)) : read(number(slot, word), length);
    }

    private Optional<ByteBuffer> read(long position, int length) {
        return file.read(position, length).map(bytes -> bytes.order(order));
    }

    /** 0 for a type that is no unsigned whole number. */
    private static int bytesOf(short type) {
        return switch (type) {
            case BYTE -> Byte.BYTES;
            case SHORT -> Short.BYTES;
            case LONG -> Integer.BYTES;
            case LONG8 -> Long.BYTES;
            default -> 0;
        };
    }

    private static long[] numbers(ByteBuffer bytes, int count, int size) {
        long[] values = new long[count];
        for (int i = 0; i < count; i++) {
            values[i] = number(bytes, size);
        }
        return values;
    }

    private static long number(ByteBuffer bytes, int size) {
        long value = switch (size) {
            case Byte.BYTES -> Byte.toUnsignedLong(bytes.get());
            case Short.BYTES -> Short.toUnsignedLong(bytes.getShort());
            case Integer.BYTES -> Integer.toUnsignedLong(bytes.getInt());
            default -> bytes.getLong();
        };
        return value < 0 ? MAX_NUMBER : Math.min(value, MAX_NUMBER);
    }
}
