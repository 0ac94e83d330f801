package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AVFMTCTX_NOHEADER;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOTIMESTAMPS;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_DISCONT;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BYTE;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_DEFAULT;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avformat.avio_seek;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;

/** The packets of a file's video stream. Not thread-safe. */
final class Demuxer implements AutoCloseable {
    private static final String NO_INDEX = "is an MP4 or MOV file without its index (the moov atom): the recording or"
            + " the copy was cut short. Copy it again, or repair it with a tool such as untrunc.";

    private static final int[] TRANSPORT_PACKET_SIZES = {188, 192, 204};

    /** More bytes than Matroska puts between two packets. */
    private static final int MAX_OVERHEAD = 100;

    private final MediaFile file;
    private final OptionalInt known;
    private final AVPacket packet;
    private final AVStream stream;
    private final int streamIndex;
    private AVFormatContext container;
    private boolean lastFragmentBroken;
    private boolean contiguous;
    private long readUpTo = -1;
    private boolean skippedDamage;
    private boolean afterCorruptPacket;

    /**
     * {@code known} says which of the video streams an index was made of. Without it, the default one is taken, and a few frames are decoded
     * to learn what the header leaves out.
     */
    Demuxer(String key, Locator locator, OptionalInt known) {
        this.known = known;
        file = new MediaFile(key, locator);
        container = avformat_alloc_context();
        packet = av_packet_alloc();
        try {
            stream = open(known.isEmpty());
            streamIndex = stream.index();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    AVFormatContext container() {
        return container;
    }

    AVStream stream() {
        return stream;
    }

    String formatName() {
        return container.iformat().name().getString();
    }

    /** FFmpeg takes the times at the end of a SER file for more frames. */
    int mostPackets() {
        return formatName().equals("ser") && stream.nb_frames() > 0
                ? (int) Math.min(Integer.MAX_VALUE, stream.nb_frames())
                : Integer.MAX_VALUE;
    }

    MediaFile file() {
        return file;
    }

    /** Its place among the video streams. */
    int streamNumber() {
        return videoStreams().stream().map(AVStream::index).toList().indexOf(streamIndex);
    }

    /** The packet that {@link #next} read. */
    AVPacket packet() {
        return packet;
    }

    /** Reads a packet; false at the end, or where damage stops the reading. */
    boolean next() {
        while (true) {
            av_packet_unref(packet);
            int result = av_read_frame(container, packet);
            file.checkReads();
            if (result < 0) {
                return false;
            }
            noteDamage();
            if (packet.stream_index() == streamIndex && packet.size() > 0) {
                return true;
            }
        }
    }

    /** Makes a keyframe the current packet. After false, the place in the file is unknown. */
    boolean seek(Keyframe keyframe) {
        boolean byBytes = (container.iformat().flags() & (AVFMT_TS_DISCONT | AVFMT_NOTIMESTAMPS)) != 0
                || keyframe.timestamp() == AV_NOPTS_VALUE;
        int result = byBytes
                ? av_seek_frame(container, streamIndex, keyframe.position(), AVSEEK_FLAG_BYTE)
                : av_seek_frame(container, streamIndex, keyframe.timestamp(), AVSEEK_FLAG_BACKWARD);
        while (result >= 0 && next() && packet.pos() <= keyframe.position()) {
            if (packet.pos() == keyframe.position() && packet.size() == keyframe.size()) {
                return true;
            }
        }
        return false;
    }

    /** Whether the packets read since the start had damage between them, in which others may have been lost. */
    boolean skippedDamage() {
        return skippedDamage;
    }

    /** Whether the container itself shows that the file stops short. */
    boolean endsAbruptly() {
        long size = avio_size(file.bytes());
        return lastFragmentBroken
                || (formatName().equals("mpegts")
                        && Arrays.stream(TRANSPORT_PACKET_SIZES).allMatch(unit -> size % unit != 0));
    }

    BadInputException refusal(String complaint) {
        return file.refusal(complaint);
    }

    /** For a file of which FFmpeg makes nothing. That is damage, unless its frames are too large. */
    BadInputException unreadable(String complaint) {
        Optional<StatedSize> stated = StatedSize.of(file);
        stated.ifPresent(size -> VideoLimits.checkFrameSize(size.width(), size.height(), this::refusal));
        return refusal(complaint + ". Copy the video again"
                + (stated.isPresent()
                        ? "."
                        : ", or shrink it if its frames are past the limit of " + VideoLimits.FRAME_LIMIT + "."));
    }

    @Override
    public void close() {
        av_packet_free(packet);
        if (!container.isNull()) {
            avformat_close_input(container);
        }
        file.close();
    }

    private void noteDamage() {
        long position = packet.pos();
        skippedDamage |= afterCorruptPacket || (contiguous && readUpTo >= 0 && position - readUpTo > MAX_OVERHEAD);
        afterCorruptPacket = (packet.flags() & AV_PKT_FLAG_CORRUPT) != 0;
        readUpTo = Math.max(readUpTo, position) + packet.size();
    }

    private AVStream open(boolean inspect) {
        AVInputFormat format = file.format();
        boolean mp4 = format.name().getString().startsWith("mov");
        int result = readHeader(format);
        if (result < 0 && mp4 && file.head().contains("mvex")) {
            // A fragmented file that ends inside a fragment's header: read as a stream, it gives those before.
            avio_seek(file.bytes(), 0, 0);
            file.bytes().seekable(0);
            lastFragmentBroken = true;
            container = avformat_alloc_context();
            result = readHeader(format);
        }
        if (result < 0) {
            throw mp4 ? refusal(NO_INDEX) : unreadable("has a damaged header (" + Ffmpeg.describe(result) + ")");
        }
        AVStream video = videoStream();
        if (video != null) {
            VideoLimits.checkFrameSize(
                    video.codecpar().width(), video.codecpar().height(), this::refusal);
        }
        if (inspect || video == null || !describesItself(video.codecpar())) {
            avformat_find_stream_info(container, (PointerPointer<?>) null);
            file.checkReads();
            video = videoStream();
        }
        if (video == null) {
            throw refusal(
                    container.nb_streams() > 0
                            ? "holds only sound or data, and no video. Give the file with the picture."
                            : mp4 ? NO_INDEX : "holds no video. Copy it again.");
        }
        // Matroska skips damage without a word, but bytes that belong to no stream's packets give it away.
        contiguous = inspect && format.name().getString().startsWith("matroska");
        for (int other = 0; other < container.nb_streams() && !contiguous; other++) {
            if (other != video.index()) {
                container.streams(other).discard(AVDISCARD_ALL);
            }
        }
        return video;
    }

    /** The container may open no other file. If this fails, FFmpeg frees it. */
    private int readHeader(AVInputFormat format) {
        container.pb(file.bytes());
        av_opt_set(container, "protocol_whitelist", "none", 0);
        int result = avformat_open_input(container, "", format, null);
        file.checkReads();
        return result;
    }

    private boolean describesItself(AVCodecParameters codec) {
        return (container.ctx_flags() & AVFMTCTX_NOHEADER) == 0 && codec.width() > 0 && codec.extradata_size() > 0;
    }

    private @Nullable AVStream videoStream() {
        List<AVStream> all = videoStreams();
        return (known.isPresent()
                        ? all.stream().skip(known.getAsInt())
                        : Stream.concat(
                                all.stream().filter(one -> (one.disposition() & AV_DISPOSITION_DEFAULT) != 0),
                                all.stream()))
                .findFirst()
                .orElse(null);
    }

    /** The streams of pictures that are no cover. */
    private List<AVStream> videoStreams() {
        return IntStream.range(0, container.nb_streams())
                .mapToObj(container::streams)
                .filter(one -> one.codecpar().codec_type() == AVMEDIA_TYPE_VIDEO
                        && (one.disposition() & AV_DISPOSITION_ATTACHED_PIC) == 0)
                .toList();
    }
}
