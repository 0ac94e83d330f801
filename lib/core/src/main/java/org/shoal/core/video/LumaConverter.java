package org.shoal.core.video;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BITSTREAM;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_FLOAT;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_PAL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY8;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;
import static org.bytedeco.ffmpeg.global.swscale.SWS_ACCURATE_RND;
import static org.bytedeco.ffmpeg.global.swscale.SWS_AREA;
import static org.bytedeco.ffmpeg.global.swscale.SWS_CS_DEFAULT;
import static org.bytedeco.ffmpeg.global.swscale.sws_freeContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_getCoefficients;
import static org.bytedeco.ffmpeg.global.swscale.sws_getContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale;
import static org.bytedeco.ffmpeg.global.swscale.sws_setColorspaceDetails;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.jspecify.annotations.Nullable;
import org.shoal.core.BadInputException;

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
    private final int storedWidth;
    private final int storedHeight;
    private @Nullable SwsContext scaler;
    private @Nullable AVFrame scaled;
    private @Nullable Luma narrowed;
    private @Nullable Luma turned;
    private byte[] narrowing = {};
    private byte[] unturned = {};

    /** For pictures like this one; {@code width} and {@code height} are those of the result. */
    LumaConverter(AVFrame picture, Orientation orientation, int width, int height) {
        this.format = picture.format();
        this.range = picture.color_range();
        this.orientation = orientation;
        this.layout = av_pix_fmt_desc_get(format);
        this.depth = layout.comp(0).depth();
        this.storedWidth = orientation.transposed() ? height : width;
        this.storedHeight = orientation.transposed() ? width : height;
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
        boolean direct =
                hasLumaPlane && stride > 0 && picture.width() == storedWidth && picture.height() == storedHeight;
        Luma stored;
        if (direct && depth > Byte.SIZE) {
            stored = narrow(picture);
        } else if (direct && stride % Long.BYTES == 0) {
            stored = new Luma(storedWidth, storedHeight, plane(picture), stride, limited);
        } else {
            stored = scale(picture);
        }
        return orientation.equals(Orientation.UPRIGHT) ? stored : turn(stored);
    }

    @Override
    public void close() {
        if (scaler != null) {
            sws_freeContext(scaler);
        }
        if (scaled != null) {
            av_frame_free(scaled);
        }
    }

    private static ByteBuffer plane(AVFrame picture) {
        return picture.data(0)
                .capacity((long) picture.linesize(0) * picture.height())
                .asByteBuffer();
    }

    /** Rounds deep samples to 8 bits. FFmpeg's scaler would dither them, and fray the blobs' edges. */
    private Luma narrow(AVFrame picture) {
        if (narrowed == null) {
            narrowed = Luma.blank(storedWidth, storedHeight, false);
            narrowing = new byte[1 << Short.SIZE];
            int black = limited ? 16 << (depth - Byte.SIZE) : 0;
            int white = limited ? 235 << (depth - Byte.SIZE) : (1 << depth) - 1;
            for (int value = black; value < narrowing.length; value++) {
                narrowing[value] = (byte) Math.min(255, Math.round((value - black) * 255.0 / (white - black)));
            }
        }
        ByteOrder order = (layout.flags() & AV_PIX_FMT_FLAG_BE) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        ShortBuffer samples = plane(picture).order(order).asShortBuffer();
        int stride = picture.linesize(0) / Short.BYTES;
        byte[] target = narrowed.plane().array();
        short[] row = new short[storedWidth];
        for (int y = 0; y < storedHeight; y++) {
            samples.get(y * stride, row);
            int start = y * narrowed.stride();
            for (int x = 0; x < row.length; x++) {
                target[start + x] = narrowing[row[x] & 0xFFFF];
            }
        }
        return narrowed;
    }

    private Luma scale(AVFrame picture) {
        if (scaler == null || scaled == null) {
            scaler = sws_getContext(
                    picture.width(),
                    picture.height(),
                    format,
                    storedWidth,
                    storedHeight,
                    AV_PIX_FMT_GRAY8,
                    SWS_AREA | SWS_ACCURATE_RND,
                    null,
                    null,
                    (DoublePointer) null);
            if (scaler == null) {
                throw new BadInputException("Shoal cannot read pictures in the pixel format "
                        + layout.name().getString() + ". Export the video again as H.264.");
            }
            // Equal ranges on both sides leave the levels as they are.
            IntPointer matrix = sws_getCoefficients(SWS_CS_DEFAULT);
            sws_setColorspaceDetails(scaler, matrix, 1, matrix, 1, 0, 1 << 16, 1 << 16);
            scaled =
                    av_frame_alloc().format(AV_PIX_FMT_GRAY8).width(storedWidth).height(storedHeight);
            if (av_frame_get_buffer(scaled, 0) < 0) {
                throw new OutOfMemoryError("No native memory for a frame");
            }
        }
        sws_scale(scaler, picture.data(), picture.linesize(), 0, picture.height(), scaled.data(), scaled.linesize());
        return new Luma(storedWidth, storedHeight, plane(scaled), scaled.linesize(0), limited);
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
