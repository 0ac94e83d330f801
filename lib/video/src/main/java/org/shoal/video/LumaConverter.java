package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BAYER;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BITSTREAM;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_FLOAT;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_PAL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY16LE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY8;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.jspecify.annotations.Nullable;

/** Turns decoded pictures of one pixel format into upright 8-bit brightness. Each result replaces the last. */
final class LumaConverter implements AutoCloseable {
    private static final int NOT_PLAIN_LUMA =
            AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL | AV_PIX_FMT_FLAG_BITSTREAM | AV_PIX_FMT_FLAG_FLOAT;

    private final int format;
    private final int range;
    private final Orientation orientation;
    private final AVPixFmtDescriptor layout;
    private final boolean limited;
    private final boolean hasLumaPlane;
    private final int depth;
    private final boolean deep;
    private final Optional<Integer> whiteLevel;
    private final int storedWidth;
    private final int storedHeight;
    private final Scaler scaler;
    private @Nullable Luma narrowed;
    private @Nullable Luma blended;
    private @Nullable Luma turned;
    private byte[] narrowing = {};
    private byte[] unturned = {};

    /** Brightness in 16 bits a pixel, of which the lowest {@code bits} are used; {@code stride} counts pixels. */
    private record Samples(ShortBuffer values, int stride, int bits) {}

    /** For pictures like this one; {@code width} and {@code height} are those of the result. */
    LumaConverter(AVFrame picture, Orientation orientation, int width, int height, Optional<Integer> whiteLevel) {
        this.format = picture.format();
        this.range = picture.color_range();
        this.orientation = orientation;
        this.layout = av_pix_fmt_desc_get(format);
        // A Bayer mosaic's description shares the bits of its one sample among the three colours.
        this.depth = (layout.flags() & AV_PIX_FMT_FLAG_BAYER) == 0
                ? layout.comp(0).depth()
                : Byte.SIZE * layout.comp(0).step();
        this.deep = depth > Byte.SIZE && depth <= Short.SIZE && (layout.flags() & AV_PIX_FMT_FLAG_FLOAT) == 0;
        this.whiteLevel = whiteLevel;
        this.storedWidth = orientation.transposed() ? height : width;
        this.storedHeight = orientation.transposed() ? width : height;
        this.scaler = new Scaler(storedWidth, storedHeight, true);
        boolean plain = (layout.flags() & NOT_PLAIN_LUMA) == 0;
        boolean fullByDefault =
                layout.nb_components() < 3 || layout.name().getString().startsWith("yuvj");
        this.limited = plain && (fullByDefault ? range == AVCOL_RANGE_MPEG : range != AVCOL_RANGE_JPEG);
        this.hasLumaPlane = plain
                && depth <= Short.SIZE
                && layout.comp(0).step() == (depth + 7) / 8
                && layout.comp(0).shift() == 0;
    }

    boolean fits(AVFrame picture, Orientation other) {
        return picture.format() == format && picture.color_range() == range && orientation.equals(other);
    }

    Luma convert(AVFrame picture) {
        int stride = picture.linesize(0);
        boolean direct = isDirect(picture);
        Luma stored;
        if (deep && (direct || whiteLevel.isPresent())) {
            stored = narrow(samples(picture));
        } else if (direct && stride % Long.BYTES == 0) {
            stored = new Luma(storedWidth, storedHeight, plane(picture), stride, limited);
        } else {
            AVFrame grey = scaler.scale(picture, AV_PIX_FMT_GRAY8);
            stored = new Luma(storedWidth, storedHeight, plane(grey), grey.linesize(0), limited);
        }
        if ((picture.flags() & AVFrame.AV_FRAME_FLAG_INTERLACED) != 0 && storedHeight == picture.height()) {
            stored = blend(stored);
        }
        return orientation.equals(Orientation.UPRIGHT) ? stored : turn(stored);
    }

    /** Limited range states its own black and white, and so counts as fully used, like 8 bits. */
    SampleRange range(AVFrame picture) {
        if (!deep || limited) {
            return SampleRange.FULL;
        }
        Samples samples = samples(picture);
        int brightest = 0;
        for (int y = 0; y < storedHeight; y++) {
            for (int x = 0; x < storedWidth; x++) {
                brightest = Math.max(brightest, samples.values.get(y * samples.stride + x) & 0xFFFF);
            }
        }
        return new SampleRange(depth, brightest >> (samples.bits - depth));
    }

    @Override
    public void close() {
        scaler.close();
    }

    private boolean isDirect(AVFrame picture) {
        return hasLumaPlane
                && picture.linesize(0) > 0
                && picture.width() == storedWidth
                && picture.height() == storedHeight;
    }

    /** Colour and shrinking are dealt with in 16 bits, so that a stretch has the low bits to work with. */
    private Samples samples(AVFrame picture) {
        boolean direct = isDirect(picture);
        AVFrame source = direct ? picture : scaler.scale(picture, AV_PIX_FMT_GRAY16LE);
        boolean big = direct && (layout.flags() & AV_PIX_FMT_FLAG_BE) != 0;
        return new Samples(
                plane(source)
                        .order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                        .asShortBuffer(),
                source.linesize(0) / Short.BYTES,
                direct ? depth : Short.SIZE);
    }

    private static ByteBuffer plane(AVFrame picture) {
        return picture.data(0)
                .capacity((long) picture.linesize(0) * picture.height())
                .asByteBuffer();
    }

    /** Rounds deep samples to 8 bits. FFmpeg's scaler would dither them, and fray the blobs' edges. */
    private Luma narrow(Samples samples) {
        if (narrowed == null) {
            narrowed = Luma.blank(storedWidth, storedHeight, false);
            narrowing = new byte[1 << Short.SIZE];
            int widening = samples.bits - depth;
            int black = limited ? 16 << (samples.bits - Byte.SIZE) : 0;
            int level = whiteLevel.orElse(limited ? 235 << (depth - Byte.SIZE) : (1 << depth) - 1);
            int white = Math.max(black + 1, level << widening);
            for (int value = black; value < narrowing.length; value++) {
                narrowing[value] = (byte) Math.min(255, Math.round((value - black) * 255.0 / (white - black)));
            }
        }
        byte[] target = narrowed.plane().array();
        short[] row = new short[storedWidth];
        for (int y = 0; y < storedHeight; y++) {
            samples.values.get(y * samples.stride, row);
            int start = y * narrowed.stride();
            for (int x = 0; x < row.length; x++) {
                target[start + x] = narrowing[row[x] & 0xFFFF];
            }
        }
        return narrowed;
    }

    /** Each row gets half of its own field and half of the other. Shrinking a frame does the same. */
    private Luma blend(Luma fields) {
        if (blended == null) {
            blended = Luma.blank(storedWidth, storedHeight, fields.limited());
        }
        byte[] target = blended.plane().array();
        byte[][] rows = new byte[3][storedWidth];
        for (int y = 0; y < storedHeight; y++) {
            fields.plane().get(Math.min(storedHeight - 1, Math.abs(y - 1)) * fields.stride(), rows[0]);
            fields.plane().get(y * fields.stride(), rows[1]);
            fields.plane().get((y + 1 < storedHeight ? y + 1 : Math.max(0, y - 1)) * fields.stride(), rows[2]);
            for (int x = 0; x < storedWidth; x++) {
                target[y * blended.stride() + x] =
                        (byte) (((rows[0][x] & 0xFF) + 2 * (rows[1][x] & 0xFF) + (rows[2][x] & 0xFF) + 2) >> 2);
            }
        }
        return blended;
    }

    private Luma turn(Luma stored) {
        if (turned == null || turned.limited() != stored.limited()) {
            turned = orientation.transposed()
                    ? Luma.blank(storedHeight, storedWidth, stored.limited())
                    : Luma.blank(storedWidth, storedHeight, stored.limited());
            unturned = new byte[storedWidth * storedHeight];
        }
        for (int y = 0; y < storedHeight; y++) {
            stored.plane().get(y * stored.stride(), unturned, y * storedWidth, storedWidth);
        }
        orientation.turn(unturned, storedWidth, storedHeight, turned.plane().array(), turned.stride());
        return turned;
    }
}
