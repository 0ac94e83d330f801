package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_PAL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV444P;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;

/** Takes the upright colour, at half the size, from decoded pictures of one pixel format. */
final class ChromaConverter implements AutoCloseable {
    private static final int CHROMA_STEP = 2;

    private final Orientation orientation;
    private final int storedWidth;
    private final int storedHeight;
    private final Scaler scaler;

    /** {@code width} and {@code height} are those of the brightness that it goes with. */
    ChromaConverter(Orientation orientation, int width, int height) {
        this.orientation = orientation;
        this.storedWidth = halved(orientation.transposed() ? height : width);
        this.storedHeight = halved(orientation.transposed() ? width : height);
        this.scaler = new Scaler(storedWidth, storedHeight, false);
    }

    /** Empty if the picture is grey. */
    Optional<Chroma> convert(AVFrame picture) {
        AVPixFmtDescriptor layout = av_pix_fmt_desc_get(picture.format());
        if (layout.nb_components() < Picture.CHANNELS && (layout.flags() & AV_PIX_FMT_FLAG_PAL) == 0) {
            return Optional.empty();
        }
        boolean direct = picture.format() == AV_PIX_FMT_YUV420P
                && picture.linesize(1) > 0
                && halved(picture.width()) == storedWidth
                && halved(picture.height()) == storedHeight;
        AVFrame source = direct ? picture : scaler.scale(picture, AV_PIX_FMT_YUV444P);
        return Optional.of(new Chroma(plane(source, 1), plane(source, 2), CHROMA_STEP))
                .filter(chroma -> !chroma.isNeutral())
                .map(chroma -> new Chroma(turned(chroma.blueness()), turned(chroma.redness()), CHROMA_STEP));
    }

    @Override
    public void close() {
        scaler.close();
    }

    private GreyImage plane(AVFrame source, int index) {
        int stride = source.linesize(index);
        ByteBuffer rows =
                source.data(index).capacity((long) stride * storedHeight).asByteBuffer();
        GreyImage plane = new GreyImage(storedWidth, storedHeight);
        for (int y = 0; y < storedHeight; y++) {
            rows.get(y * stride, plane.pixels(), y * storedWidth, storedWidth);
        }
        return plane;
    }

    private GreyImage turned(GreyImage stored) {
        if (orientation.equals(Orientation.UPRIGHT)) {
            return stored;
        }
        GreyImage shown = orientation.transposed()
                ? new GreyImage(storedHeight, storedWidth)
                : new GreyImage(storedWidth, storedHeight);
        orientation.turn(stored.pixels(), storedWidth, storedHeight, shown.pixels(), shown.width());
        return shown;
    }

    private static int halved(int side) {
        return (side + CHROMA_STEP - 1) / CHROMA_STEP;
    }
}
