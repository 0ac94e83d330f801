package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_READ;
import static org.bytedeco.ffmpeg.global.avformat.av_probe_input_buffer2;
import static org.bytedeco.ffmpeg.global.avformat.avio_close;
import static org.bytedeco.ffmpeg.global.avformat.avio_open;
import static org.bytedeco.ffmpeg.global.avformat.avio_read;
import static org.bytedeco.ffmpeg.global.avformat.avio_seek;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;

/**
 * The bytes of one file, local or behind a URL.
 *
 * <p>Its format is told from its content alone, and only formats that hold their own pictures are accepted. So a
 * playlist cannot make Shoal open anything else, and a {@code %} in a name is no pattern.
 */
final class MediaFile implements AutoCloseable {
    private static final Set<String> FORMATS = Set.of(("mov avi matroska mpegts mpeg flv asf mxf nut ogg ivf dv wtv rm"
                    + " gif apng cine ser dhav yuv4mpegpipe h264 hevc vvc obu av1 m4v mpegvideo h263 vc1 dirac dnxhd"
                    + " mjpeg mpjpeg jpeg_pipe png_pipe tiff_pipe bmp_pipe pgm_pipe ppm_pipe pbm_pipe webp_pipe j2k_pipe")
            .split(" "));
    private static final Set<String> SOUND = Set.of("wav", "w64", "mp3", "aac", "flac", "aiff", "ac3", "au", "caf");

    private static final int PROBE_BYTES = 1 << 20;
    private static final int HEAD_BYTES = 8192;

    private final String key;
    private final @Nullable RemoteInput remote;
    private final AVIOContext bytes;
    private long size = -1;

    MediaFile(String key, Locator locator) {
        Ffmpeg.load();
        String location = locator.locate(key);
        this.key = key;
        this.remote = location.matches("(?s)https?://.*") ? new RemoteInput(key, locator) : null;
        this.bytes = remote == null ? openLocal(location) : remote.context();
    }

    AVIOContext bytes() {
        return bytes;
    }

    /** The file's format, if Shoal reads it. */
    AVInputFormat format() {
        AVInputFormat format = new AVInputFormat(null);
        int score = av_probe_input_buffer2(bytes, format, "", null, 0, PROBE_BYTES);
        checkReads();
        String name = score < 0 ? "" : format.name().getString().split(",", 2)[0];
        if (FORMATS.contains(name)) {
            return format;
        }
        throw refusal(SOUND.contains(name) ? "holds only sound. Give the file with the picture." : whatItIs());
    }

    /** The file's first bytes, one character each. */
    String head() {
        byte[] head = new byte[HEAD_BYTES];
        avio_seek(bytes, 0, 0);
        int length = avio_read(bytes, head, head.length);
        checkReads();
        return new String(head, 0, Math.max(0, length), StandardCharsets.ISO_8859_1);
    }

    /** In bytes. */
    long size() {
        if (size < 0) {
            size = avio_size(bytes);
            checkReads();
        }
        return size;
    }

    /** The bytes at a position; empty if the file ends before they do. */
    Optional<ByteBuffer> read(long position, int length) {
        if (position > size() - length) {
            return Optional.empty();
        }
        byte[] content = new byte[length];
        boolean whole = avio_seek(bytes, position, 0) >= 0 && avio_read(bytes, content, length) == length;
        checkReads();
        return whole ? Optional.of(ByteBuffer.wrap(content)) : Optional.empty();
    }

    /** Throws if a read has failed, so that an outage of the store is never taken for the video's end. */
    void checkReads() {
        if (remote != null) {
            remote.check();
        }
        int error = bytes.error();
        if (error < 0 && error != AVERROR_EOF) {
            throw unreadable(error);
        }
    }

    /** An error whose message is the file's key and then the complaint. */
    BadInputException refusal(String complaint) {
        return new BadInputException(key + " " + complaint);
    }

    @Override
    public void close() {
        if (remote == null) {
            avio_close(bytes);
        } else {
            remote.close();
        }
    }

    private AVIOContext openLocal(String path) {
        AVIOContext opened = new AVIOContext(null);
        try (BytePointer url = new BytePointer("file:" + path, StandardCharsets.UTF_8)) {
            int result = avio_open(opened, url, AVIO_FLAG_READ);
            if (result < 0) {
                throw unreadable(result);
            }
        }
        return opened;
    }

    private BadInputException unreadable(int error) {
        return refusal("cannot be read: " + Ffmpeg.describe(error) + ".");
    }

    private String whatItIs() {
        String text = head();
        if (text.isEmpty()) {
            return "is empty. Copy the video again.";
        }
        if (text.matches("(?s).*(#EXTM3U|ffconcat|<MPD|\\[playlist]).*|file .*")) {
            return "is a playlist, not a video. Shoal does not follow playlists: list the files under video_paths.";
        }
        if (text.startsWith("version https://git-lfs")) {
            return "is a Git LFS pointer, not the video itself. Run git lfs pull.";
        }
        return text.matches("[^\\x00-\\x08\\x0E-\\x1A]*")
                ? "is text, not a video. Check that the copy or download worked."
                : "is not a video in any format that Shoal reads. Export it as MP4, AVI or MKV.";
    }
}
