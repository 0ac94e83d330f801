package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_RAWVIDEO;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** The frames of a {@link SequenceFile}. */
final class SequenceReader implements PictureSource {
    private final PartIndex index;
    private final MediaFile file;
    private final StillDecoder decoder;

    /** It closes the file. */
    SequenceReader(PartIndex index, MediaFile file, SequenceFile header) {
        this.index = index;
        this.file = file;
        decoder = header.isJpeg()
                ? new StillDecoder(AV_CODEC_ID_MJPEG, context -> {})
                : new StillDecoder(
                        AV_CODEC_ID_RAWVIDEO,
                        context -> context.width(header.width())
                                .height(header.height())
                                .pix_fmt(header.pixelFormat()));
    }

    @Override
    public @Nullable AVFrame read(int frame) {
        Keyframe place = index.keyframes().get(frame);
        Optional<ByteBuffer> bytes = file.read(place.position(), place.size());
        bytes.ifPresent(decoder.input(place.size())::put);
        return bytes.isPresent() ? decoder.decoded() : null;
    }

    @Override
    public void close() {
        decoder.close();
        file.close();
    }
}
