package org.shoal.cli.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;

import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.shoal.model.image.GreyImage;
import org.shoal.video.Ffmpeg;

/** An encoded video in memory, to be damaged, retimed and written into any container. */
public record Clip(AVCodecParameters codec, List<Packet> packets, AVRational tick) {
    private static final int RATE = 25;

    /** Timestamps are in the clip's ticks. */
    record Packet(byte[] bytes, long pts, long dts, long duration, int flags) {}

    /** Lossless, with a keyframe every ten frames. */
    public static Clip lossless(int frames, IntFunction<GreyImage> picture) {
        return encode(frames, picture, "ffv1", "gray", "g=10");
    }

    /** {@code options} are the encoder's, as {@code key=value:key=value}. */
    public static Clip encode(
            int frames, IntFunction<GreyImage> picture, String encoder, String pixels, String options) {
        Ffmpeg.load();
        GreyImage first = picture.apply(0);
        int format = avutil.av_get_pix_fmt(pixels);
        AVCodecContext context = avcodec.avcodec_alloc_context3(avcodec.avcodec_find_encoder_by_name(encoder));
        context.width(first.width()).height(first.height()).pix_fmt(format).thread_count(1);
        context.time_base(avutil.av_make_q(1, RATE))
                .flags(AV_CODEC_FLAG_GLOBAL_HEADER)
                .qmin(2)
                .qmax(encoder.contains("264") ? 16 : 2);
        check(avcodec.avcodec_open2(context, null, dictionary(options)));
        SwsContext scaler = swscale.sws_getContext(
                first.width(),
                first.height(),
                avutil.AV_PIX_FMT_GRAY8,
                first.width(),
                first.height(),
                format,
                swscale.SWS_POINT | swscale.SWS_ACCURATE_RND,
                null,
                null,
                (DoublePointer) null);
        if (context.color_range() == avutil.AVCOL_RANGE_JPEG) {
            IntPointer matrix = swscale.sws_getCoefficients(swscale.SWS_CS_DEFAULT);
            swscale.sws_setColorspaceDetails(scaler, matrix, 1, matrix, 1, 0, 1 << 16, 1 << 16);
        }
        AVFrame frame =
                avutil.av_frame_alloc().format(format).width(first.width()).height(first.height());
        check(avutil.av_frame_get_buffer(frame, 0));
        BytePointer grey = new BytePointer(first.pixels().length + 64L);
        PointerPointer<BytePointer> planes = new PointerPointer<>(grey, null, null, null);
        IntPointer strides = new IntPointer(first.width(), 0, 0, 0);
        List<Packet> packets = new ArrayList<>();
        AVPacket packet = avcodec.av_packet_alloc();
        for (int number = 0; number <= frames; number++) {
            if (number < frames) {
                check(avutil.av_frame_make_writable(frame));
                grey.put(picture.apply(number).pixels());
                swscale.sws_scale(scaler, planes, strides, 0, first.height(), frame.data(), frame.linesize());
            }
            check(avcodec.avcodec_send_frame(context, number < frames ? frame.pts(number) : null));
            while (avcodec.avcodec_receive_packet(context, packet) >= 0) {
                packets.add(copy(packet.duration(1)));
            }
        }
        AVCodecParameters codec = avcodec.avcodec_parameters_alloc();
        avcodec.avcodec_parameters_from_context(codec, context);
        avcodec.avcodec_free_context(context);
        avutil.av_frame_free(frame);
        swscale.sws_freeContext(scaler);
        grey.close();
        return new Clip(codec, packets, avutil.av_make_q(1, RATE));
    }

    /** One of the stored H.264 videos with B-frames, which show {@link Walker}. */
    public static Clip stored(String name) throws URISyntaxException {
        return read(Path.of(Clip.class.getResource(name).toURI()));
    }

    public static Clip read(Path file) {
        Ffmpeg.load();
        AVFormatContext container = new AVFormatContext(null);
        check(avformat.avformat_open_input(container, file.toString(), null, null));
        check(avformat.avformat_find_stream_info(container, (PointerPointer<?>) null));
        AVCodecParameters codec = avcodec.avcodec_parameters_alloc();
        avcodec.avcodec_parameters_copy(codec, container.streams(0).codecpar());
        AVRational tick = avutil.av_make_q(1, RATE);
        List<Packet> packets = new ArrayList<>();
        AVPacket packet = avcodec.av_packet_alloc();
        while (avformat.av_read_frame(container, packet) >= 0) {
            avcodec.av_packet_rescale_ts(packet, container.streams(0).time_base(), tick);
            packets.add(copy(packet));
        }
        avformat.avformat_close_input(container);
        return new Clip(codec.codec_tag(0), packets, tick);
    }

    /** Frame n at {@code stamp(n)} ticks of {@code numerator / denominator} seconds. */
    public Clip timed(int numerator, int denominator, LongUnaryOperator stamp) {
        List<Packet> timed = packets.stream()
                .map(packet -> new Packet(
                        packet.bytes,
                        stamp.applyAsLong(packet.pts),
                        stamp.applyAsLong(packet.dts),
                        stamp.applyAsLong(packet.pts + 1) - stamp.applyAsLong(packet.pts),
                        packet.flags))
                .toList();
        return new Clip(codec, timed, avutil.av_make_q(numerator, denominator));
    }

    /** With the packets of these frames overwritten. */
    public Clip damaged(int... frames) {
        List<Packet> damaged = new ArrayList<>();
        for (Packet packet : packets) {
            byte[] bytes = packet.bytes.clone();
            if (Arrays.stream(frames).anyMatch(frame -> frame == packet.pts)) {
                Arrays.fill(bytes, (byte) 0x7F);
            }
            damaged.add(new Packet(bytes, packet.pts, packet.dts, packet.duration, packet.flags));
        }
        return new Clip(codec, damaged, tick);
    }

    /** With metadata that makes a player turn the picture clockwise. */
    public Clip turned(int degrees) {
        AVCodecParameters turned = avcodec.avcodec_parameters_alloc();
        avcodec.avcodec_parameters_copy(turned, codec);
        var side = new org.bytedeco.ffmpeg.avcodec.AVPacketSideData(null);
        int[] count = {0};
        BytePointer matrix = avcodec.av_packet_side_data_new(side, count, AV_PKT_DATA_DISPLAYMATRIX, 36, 0)
                .data();
        avutil.av_display_rotation_set(new IntPointer(matrix), degrees);
        return new Clip(turned.coded_side_data(side).nb_coded_side_data(count[0]), packets, tick);
    }

    public Path write(Path file) {
        return write(file, "");
    }

    /** The file's extension chooses the container; {@code options} are the muxer's. */
    public Path write(Path file, String options) {
        return write(file, options, "");
    }

    Path write(Path file, String options, String tags) {
        BytePointer url = new BytePointer(file.toString(), StandardCharsets.UTF_8);
        AVFormatContext container = new AVFormatContext(null);
        check(avformat.avformat_alloc_output_context2(container, null, null, url));
        AVStream stream = avformat.avformat_new_stream(container, null).time_base(tick);
        avcodec.avcodec_parameters_copy(stream.codecpar(), codec);
        stream.avg_frame_rate(avutil.av_inv_q(tick));
        container.metadata(dictionary(tags));
        AVIOContext output = new AVIOContext(null);
        check(avformat.avio_open(output, url, avformat.AVIO_FLAG_WRITE));
        check(avformat.avformat_write_header(container.pb(output), dictionary(options)));
        AVPacket packet = avcodec.av_packet_alloc();
        for (Packet stored : packets) {
            check(avcodec.av_new_packet(packet, stored.bytes.length));
            packet.data().put(stored.bytes);
            packet.pts(stored.pts).dts(stored.dts).duration(stored.duration).flags(stored.flags);
            avcodec.av_packet_rescale_ts(packet, tick, stream.time_base());
            check(avformat.av_interleaved_write_frame(container, packet));
        }
        check(avformat.av_write_trailer(container));
        avformat.avio_close(output);
        avformat.avformat_free_context(container);
        return file;
    }

    private static Packet copy(AVPacket packet) {
        byte[] bytes = new byte[packet.size()];
        packet.data().get(bytes);
        Packet copy = new Packet(bytes, packet.pts(), packet.dts(), packet.duration(), packet.flags());
        avcodec.av_packet_unref(packet);
        return copy;
    }

    private static AVDictionary dictionary(String options) {
        AVDictionary dictionary = new AVDictionary(null);
        check(avutil.av_dict_parse_string(dictionary, options, "=", ":", 0));
        return dictionary;
    }

    private static void check(int status) {
        if (status < 0) {
            throw new IllegalStateException(Ffmpeg.describe(status));
        }
    }
}
