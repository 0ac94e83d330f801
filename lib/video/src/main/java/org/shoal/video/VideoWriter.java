package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_rescale_ts;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_WRITE;
import static org.bytedeco.ffmpeg.global.avformat.av_interleaved_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avformat.avio_close;
import static org.bytedeco.ffmpeg.global.avformat.avio_open;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE170M;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.av_d2q;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_make_writable;
import static org.bytedeco.ffmpeg.global.avutil.av_inv_q;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;

/** Writes an MP4 that browsers and pose tools play: H.264 in 4:2:0, a keyframe every few seconds, the index first. */
public final class VideoWriter implements Closeable {
    /** Keeps the faint marks that tell animals apart. */
    public static final int FINE_CRF = 18;

    /** Good enough to watch. */
    public static final int PLAIN_CRF = 25;

    /** The encoder takes no smaller frame. */
    public static final int MIN_SIDE = 16;

    /** Nor a larger square one. */
    public static final int MAX_SIDE = 3072;

    public static final int KEYFRAME_INTERVAL = 100;

    private static final byte[] LIMITED = limitedLevels();

    private final Path file;
    private final int width;
    private final int height;
    private final AVFormatContext container;
    private final AVCodecContext encoder;
    private final AVFrame frame;
    private final AVPacket packet;
    private long frames;

    /**
     * Opens the file.
     *
     * @param width even, like the height
     * @param quantiser from 1 to 51: lower is finer
     */
    public VideoWriter(Path file, int width, int height, double framesPerSecond, int quantiser) throws IOException {
        this(file, width, height, framesPerSecond, quantiser, KEYFRAME_INTERVAL);
    }

    /** Between keyframes the encoder misses what changes in colour alone. */
    public VideoWriter(Path file, int width, int height, double framesPerSecond, int quantiser, int keyframeInterval)
            throws IOException {
        Ffmpeg.load();
        this.file = file;
        this.width = width;
        this.height = height;
        AVCodec codec = avcodec_find_encoder_by_name("libopenh264");
        container = new AVFormatContext(null);
        encoder = avcodec_alloc_context3(codec);
        frame = av_frame_alloc().format(AV_PIX_FMT_YUV420P).width(width).height(height);
        packet = av_packet_alloc();
        try {
            encoder.gop_size(keyframeInterval);
            openEncoder(codec, framesPerSecond, quantiser);
            openFile();
        } catch (IOException e) {
            free();
            throw e;
        }
    }

    public void write(GreyImage image) throws IOException {
        write(new Picture(image));
    }

    public void write(Picture picture) throws IOException {
        check(av_frame_make_writable(frame));
        byte[] pixels = picture.grey().pixels();
        byte[] row = new byte[width];
        ByteBuffer luma = plane(0, height);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                row[x] = LIMITED[pixels[y * width + x] & 0xFF];
            }
            luma.put(y * frame.linesize(0), row);
        }
        for (int channel = 1; channel < Picture.CHANNELS; channel++) {
            ByteBuffer colour = plane(channel, height / 2);
            Arrays.fill(row, (byte) Chroma.NEUTRAL);
            for (int y = 0; y < height / 2; y++) {
                for (int x = 0; x < width / 2 && picture.chroma().isPresent(); x++) {
                    row[x] = (byte) picture.at(channel, 2 * x, 2 * y);
                }
                colour.put(y * frame.linesize(channel), row, 0, width / 2);
            }
        }
        send();
    }

    /** Pixels as 0xRRGGBB, row after row. They are converted by BT.601; each 2 x 2 block takes its first pixel's hue. */
    public void write(int[] rgb) throws IOException {
        check(av_frame_make_writable(frame));
        ByteBuffer[] planes = {plane(0, height), plane(1, height / 2), plane(2, height / 2)};
        byte[] luma = new byte[width];
        byte[] blueness = new byte[width / 2];
        byte[] redness = new byte[width / 2];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int pixel = rgb[y * width + x];
                luma[x] = (byte) (16 + weigh(pixel, 66, 129, 25));
            }
            planes[0].put(y * frame.linesize(0), luma);
            if (y % 2 == 0) {
                for (int x = 0; x < width / 2; x++) {
                    int pixel = rgb[y * width + 2 * x];
                    blueness[x] = (byte) (Chroma.NEUTRAL + weigh(pixel, -38, -74, 112));
                    redness[x] = (byte) (Chroma.NEUTRAL + weigh(pixel, 112, -94, -18));
                }
                planes[1].put(y / 2 * frame.linesize(1), blueness);
                planes[2].put(y / 2 * frame.linesize(2), redness);
            }
        }
        send();
    }

    @Override
    public void close() throws IOException {
        try {
            check(avcodec_send_frame(encoder, null));
            drain();
            check(av_write_trailer(container));
        } finally {
            free();
        }
    }

    private void openEncoder(AVCodec codec, double framesPerSecond, int quantiser) throws IOException {
        encoder.width(width).height(height).pix_fmt(AV_PIX_FMT_YUV420P);
        encoder.color_range(AVCOL_RANGE_MPEG).colorspace(AVCOL_SPC_SMPTE170M);
        encoder.framerate(av_d2q(framesPerSecond, 100_000)).time_base(av_inv_q(encoder.framerate()));
        encoder.flags(encoder.flags() | AV_CODEC_FLAG_GLOBAL_HEADER);
        // One thread gives the same bytes on any machine. The quantiser is pinned, so the bit rate has no say.
        encoder.thread_count(1).qmin(quantiser).qmax(quantiser);
        check(avcodec_open2(encoder, codec, (AVDictionary) null));
        check(av_frame_get_buffer(frame, 0));
    }

    private void openFile() throws IOException {
        try (BytePointer url = new BytePointer("file:" + file.toAbsolutePath(), StandardCharsets.UTF_8);
                BytePointer format = new BytePointer("mp4")) {
            check(avformat_alloc_output_context2(container, null, format, url));
            avformat_new_stream(container, null).time_base(encoder.time_base());
            check(avcodec_parameters_from_context(container.streams(0).codecpar(), encoder));
            AVIOContext output = new AVIOContext(null);
            check(avio_open(output, url, AVIO_FLAG_WRITE));
            container.pb(output);
        }
        check(av_opt_set(container, "movflags", "+faststart", AV_OPT_SEARCH_CHILDREN));
        check(avformat_write_header(container, (AVDictionary) null));
    }

    private ByteBuffer plane(int index, int rows) {
        return frame.data(index).capacity((long) frame.linesize(index) * rows).asByteBuffer();
    }

    private void send() throws IOException {
        check(avcodec_send_frame(encoder, frame.pts(frames++)));
        drain();
    }

    private void drain() throws IOException {
        while (avcodec_receive_packet(encoder, packet) >= 0) {
            av_packet_rescale_ts(
                    packet.duration(1),
                    encoder.time_base(),
                    container.streams(0).time_base());
            check(av_interleaved_write_frame(container, packet));
        }
    }

    private void free() {
        if (!container.isNull()) {
            avio_close(container.pb());
            avformat_free_context(container);
        }
        avcodec_free_context(encoder);
        av_frame_free(frame);
        av_packet_free(packet);
    }

    private void check(int status) throws IOException {
        if (status < 0) {
            throw new IOException(file + ": " + Ffmpeg.describe(status));
        }
    }

    private static int weigh(int rgb, int red, int green, int blue) {
        return (red * (rgb >> 16 & 0xFF) + green * (rgb >> 8 & 0xFF) + blue * (rgb & 0xFF) + 128) >> 8;
    }

    private static byte[] limitedLevels() {
        byte[] levels = new byte[256];
        for (int grey = 0; grey < levels.length; grey++) {
            levels[grey] = (byte) Math.round(16 + grey * 219.0 / 255);
        }
        return levels;
    }
}
