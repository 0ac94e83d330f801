package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_DEFAULT;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_flush_buffers;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/**
 * A file's pictures from a keyframe on, in the order in which they are shown. Not thread-safe.
 *
 * <p>Each packet goes in with its number as its timestamp, so every picture says which packet it came from, whatever
 * was lost before it. It decodes on the calling thread alone: work is spread by chunks, which costs less than
 * FFmpeg's own threads and treats damage the same way every time.
 */
final class Decoder implements AutoCloseable {
    /** More errors in a row than a decoder has pictures to hold back. */
    private static final int MAX_ERRORS_AT_END = 64;

    /** Codecs in which a header within the stream holds until the next one, across keyframes. */
    private static final Set<String> LASTING_HEADERS =
            Set.of("h264", "hevc", "vvc", "av1", "mpeg4", "mpeg1video", "mpeg2video");

    private final PartIndex index;
    private final Locator locator;
    private final AVCodecContext context;
    private final AVFrame picture;
    private Demuxer demuxer;
    private boolean untouched = true;
    private boolean packetWaiting;
    private int nextPacket;

    Decoder(PartIndex index, Locator locator) {
        this.index = index;
        this.locator = locator;
        demuxer = new Demuxer(index.key(), locator, OptionalInt.of(index.stream()));
        AVCodec codec = avcodec_find_decoder(demuxer.stream().codecpar().codec_id());
        context = avcodec_alloc_context3(codec);
        picture = av_frame_alloc();
        avcodec_parameters_to_context(context, demuxer.stream().codecpar());
        context.thread_count(1).has_b_frames(index.reorderDelay()).max_pixels(2 * VideoLimits.MAX_PIXELS);
        int result = avcodec_open2(context, codec, (AVDictionary) null);
        if (result < 0) {
            close();
            throw demuxer.refusal("cannot be decoded (" + Ffmpeg.describe(result) + "). Export it again as H.264.");
        }
    }

    static void checkSupported(Demuxer demuxer) {
        int codec = demuxer.stream().codecpar().codec_id();
        if (avcodec_find_decoder(codec) == null) {
            throw demuxer.refusal("uses a codec that Shoal cannot decode ("
                    + avcodec_get_name(codec).getString() + "). Export it again as H.264.");
        }
    }

    /** Where seeking fails, the packets before the keyframe are read and dropped. */
    void start(Keyframe keyframe) {
        if (keyframe.packet() > 0) {
            learnBeginning();
        }
        avcodec_flush_buffers(context);
        nextPacket = keyframe.packet();
        packetWaiting = keyframe.packet() > 0 && demuxer.seek(keyframe);
        if (!packetWaiting) {
            if (!untouched || keyframe.packet() > 0) {
                Demuxer fresh = new Demuxer(index.key(), locator, OptionalInt.of(index.stream()));
                demuxer.close();
                demuxer = fresh;
            }
            for (int skipped = 0; skipped < keyframe.packet(); skipped++) {
                readPacket();
            }
        }
        untouched = false;
    }

    /** Reads the headers that come with these keyframes, without decoding their pictures. Call {@link #start} next. */
    void learnHeaders(List<Keyframe> keyframes) {
        if (keyframes.isEmpty()
                || !LASTING_HEADERS.contains(
                        avcodec_get_name(context.codec_id()).getString())) {
            return;
        }
        learnBeginning();
        context.skip_frame(AVDISCARD_ALL);
        for (Keyframe keyframe : keyframes) {
            if (keyframe.packet() > 0 && demuxer.seek(keyframe)) {
                avcodec_flush_buffers(context);
                avcodec_send_packet(context, demuxer.packet());
            }
        }
        context.skip_frame(AVDISCARD_DEFAULT);
    }

    /** Decodes the next picture that can be decoded; false at the end. */
    boolean next() {
        int errorsAtEnd = 0;
        while (errorsAtEnd < MAX_ERRORS_AT_END) {
            int result = avcodec_receive_frame(context, picture);
            if (result == AVERROR_EOF) {
                return false;
            }
            if (result >= 0 && picture.pts() >= 0 && picture.pts() < index.packetFrames().length) {
                return true;
            }
            if (nextPacket < index.packetFrames().length) {
                send();
            } else {
                avcodec_send_packet(context, null);
                errorsAtEnd++;
            }
        }
        return false;
    }

    /** Valid until the next call of {@link #next} or {@link #start}. */
    AVFrame picture() {
        return picture;
    }

    /** The packet that the picture came from. */
    int packet() {
        return (int) picture.pts();
    }

    boolean isUntouched() {
        return untouched;
    }

    int reorderDelay() {
        return context.has_b_frames();
    }

    @Override
    public void close() {
        av_frame_free(picture);
        avcodec_free_context(context);
        demuxer.close();
    }

    /**
     * Decodes the first picture, for what may come with it alone: a palette, parameter sets, or the note of the
     * encoder's version, by which FFmpeg makes up for that encoder's faults. A flush keeps all of these.
     */
    private void learnBeginning() {
        if (untouched) {
            next();
            untouched = false;
        }
    }

    private void send() {
        if (!packetWaiting) {
            readPacket();
        }
        AVPacket packet = demuxer.packet().pts(nextPacket).dts(AV_NOPTS_VALUE);
        packetWaiting = avcodec_send_packet(context, packet) == AVERROR_EAGAIN();
        if (!packetWaiting) {
            nextPacket++;
        }
    }

    private void readPacket() {
        if (!demuxer.next()) {
            throw demuxer.refusal("has become shorter while it was tracked. Track it again once it is complete.");
        }
    }
}
