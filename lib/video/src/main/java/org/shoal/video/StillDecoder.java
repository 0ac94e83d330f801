package org.shoal.video;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/** Decodes pictures that each stand alone. Not thread-safe. */
final class StillDecoder implements AutoCloseable {
    private final AVCodecContext context;
    private final AVPacket packet;
    private final AVFrame picture;

    /** {@code described} tells the decoder what the pictures do not say themselves. */
    StillDecoder(int codec, Consumer<AVCodecContext> described) {
        context = avcodec.avcodec_alloc_context3(avcodec.avcodec_find_decoder(codec));
        described.accept(context.thread_count(1).max_pixels(2 * VideoLimits.MAX_PIXELS));
        packet = avcodec.av_packet_alloc();
        picture = avutil.av_frame_alloc();
        if (avcodec.avcodec_open2(context, null, (AVDictionary) null) < 0) {
            close();
            throw new OutOfMemoryError("No native memory for a decoder");
        }
    }

    /** Room for the bytes of the next picture. */
    ByteBuffer input(int length) {
        avcodec.av_packet_unref(packet);
        if (avcodec.av_new_packet(packet, length) < 0) {
            throw new OutOfMemoryError("No native memory for a picture");
        }
        return packet.data().capacity(length).asByteBuffer();
    }

    /** That picture, valid until the next; null if it is damaged. */
    @Nullable
    AVFrame decoded() {
        return avcodec.avcodec_send_packet(context, packet) >= 0 && avcodec.avcodec_receive_frame(context, picture) >= 0
                ? picture
                : null;
    }

    @Override
    public void close() {
        avutil.av_frame_free(picture);
        avcodec.av_packet_free(packet);
        avcodec.avcodec_free_context(context);
    }
}
