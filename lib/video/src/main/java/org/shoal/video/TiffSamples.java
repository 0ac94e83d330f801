package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY10LE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY14LE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY16BE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/** The values of the grey TIFF pages that FFmpeg gets wrong: those with a look-up table, with a sign, or with 10 or 14 bits. Not thread-safe. */
final class TiffSamples implements AutoCloseable {
    private static final long BLACK_IS_ZERO = 1;
    private static final long SIGNED = 2;

    private final AVFrame unpacked = avutil.av_frame_alloc();

    /** The page as FFmpeg should take it: without a table that only tints it, and with packed samples as bytes. */
    static TiffPage decodable(TiffPage page) {
        Map<Integer, long[]> fields = new HashMap<>(page.fields());
        fields.remove(TiffPage.SAMPLE_FORMAT);
        if (isTint(page)) {
            fields.remove(TiffPage.PALETTE);
            fields.put(TiffPage.PHOTOMETRIC, new long[] {BLACK_IS_ZERO});
        }
        if (isPacked(page)) {
            fields.put(TiffPage.WIDTH, new long[] {rowBytes(page)});
            fields.put(TiffPage.BITS, new long[] {Byte.SIZE});
        }
        return new TiffPage(fields, page.description(), page.next());
    }

    /** From what FFmpeg has made of the {@link #decodable} page; valid until the next call. Values below zero are black. */
    @Nullable
    AVFrame values(TiffPage page, AVFrame decoded) {
        if (isPacked(page)) {
            return decoded.width() == rowBytes(page) ? unpack(page, decoded) : null;
        }
        if (page.value(TiffPage.SAMPLE_FORMAT, 1) == SIGNED
                && isGrey(page)
                && avutil.av_frame_make_writable(decoded) >= 0) {
            ByteBuffer plane = plane(decoded)
                    .order(decoded.format() == AV_PIX_FMT_GRAY16BE ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            boolean deep = page.value(TiffPage.BITS, 1) == Short.SIZE;
            for (int at = 0; at + (deep ? 1 : 0) < plane.limit(); at += deep ? Short.BYTES : 1) {
                if (deep) {
                    plane.putShort(at, (short) Math.max(0, plane.getShort(at)));
                } else {
                    plane.put(at, (byte) Math.max(0, plane.get(at)));
                }
            }
        }
        return decoded;
    }

    @Override
    public void close() {
        avutil.av_frame_free(unpacked);
    }

    /** Samples follow each other from the highest bit on, and each row starts a new byte. */
    private AVFrame unpack(TiffPage page, AVFrame bytes) {
        int bits = (int) page.value(TiffPage.BITS, 1);
        avutil.av_frame_unref(unpacked);
        unpacked.width(page.width())
                .height(bytes.height())
                .format(bits == 10 ? AV_PIX_FMT_GRAY10LE : AV_PIX_FMT_GRAY14LE);
        if (avutil.av_frame_get_buffer(unpacked, 0) < 0) {
            throw new OutOfMemoryError("No native memory for a page");
        }
        ByteBuffer source = plane(bytes);
        ByteBuffer target = plane(unpacked).order(ByteOrder.LITTLE_ENDIAN);
        for (int y = 0; y < bytes.height(); y++) {
            source.position(y * bytes.linesize(0));
            target.position(y * unpacked.linesize(0));
            for (int x = 0, held = 0, count = 0; x < page.width(); x++) {
                for (; count < bits; count += Byte.SIZE) {
                    held = held << Byte.SIZE | source.get() & 0xFF;
                }
                count -= bits;
                target.putShort((short) (held >>> count & (1 << bits) - 1));
            }
        }
        return unpacked;
    }

    /** A table in which each colour only rises or only falls shows a camera's values. Any other is a picture's true colours. */
    private static boolean isTint(TiffPage page) {
        long[] table = page.values(TiffPage.PALETTE);
        int entries = table.length / 3;
        return entries > 1
                && (page.value(TiffPage.BITS, 1) > Byte.SIZE
                        || IntStream.range(0, 3).allMatch(colour -> {
                            IntSummaryStatistics steps = IntStream.range(colour * entries + 1, (colour + 1) * entries)
                                    .map(at -> Long.compare(table[at], table[at - 1]))
                                    .summaryStatistics();
                            return steps.getMin() >= 0 || steps.getMax() <= 0;
                        }));
    }

    private static boolean isPacked(TiffPage page) {
        return isGrey(page) && (page.value(TiffPage.BITS, 1) == 10 || page.value(TiffPage.BITS, 1) == 14);
    }

    private static boolean isGrey(TiffPage page) {
        return page.value(TiffPage.SAMPLES, 1) == 1;
    }

    private static long rowBytes(TiffPage page) {
        return (page.width() * page.value(TiffPage.BITS, 1) + Byte.SIZE - 1) / Byte.SIZE;
    }

    private static ByteBuffer plane(AVFrame picture) {
        return picture.data(0)
                .capacity((long) picture.linesize(0) * picture.height())
                .asByteBuffer();
    }
}
