package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_BGR24;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY16LE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY8;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.shoal.model.Progress;

/**
 * The header of a Norpix StreamPix sequence. The frames follow it, each as JPEG after its length or as bare pixels, and then with its time.
 *
 * @param start the position of the first frame
 * @param frameBytes the pixels of an uncompressed frame, and {@code stride} the distance to the next one
 * @param promised the frames that the header counts
 */
record SequenceFile(
        int width,
        int height,
        int bits,
        int format,
        long start,
        int frameBytes,
        int stride,
        int promised,
        double rate) {
    private static final int MAGIC = 0xFEED;
    private static final int HEADER_BYTES = 1024;

    /** From version 5 on, the header is padded to this. */
    private static final int LONG_HEADER_BYTES = 8192;

    private static final int TIME_BYTES = 8;
    private static final Set<Integer> JPEG_FORMATS = Set.of(102, 103, 201);

    /** Grey, a Bayer mosaic, and blue, green and red. */
    private static final Set<Integer> BARE_FORMATS = Set.of(100, 101, 200);

    private static final short JPEG_START = (short) 0xD8FF;

    /** Empty if the file is of another format. */
    static Optional<SequenceFile> of(MediaFile file) {
        return read(file, 0, HEADER_BYTES)
                .filter(header -> header.getInt(0) == MAGIC)
                .map(header -> new SequenceFile(
                        header.getInt(548),
                        header.getInt(552),
                        header.getInt(556),
                        header.getInt(568),
                        header.getInt(28) >= 5 ? LONG_HEADER_BYTES : HEADER_BYTES,
                        header.getInt(564),
                        header.getInt(580),
                        header.getInt(572),
                        header.getDouble(584)));
    }

    boolean isJpeg() {
        return JPEG_FORMATS.contains(format);
    }

    int pixelFormat() {
        return bits == 8 ? AV_PIX_FMT_GRAY8 : bits == 16 ? AV_PIX_FMT_GRAY16LE : AV_PIX_FMT_BGR24;
    }

    /** Each frame gets a keyframe with the position and the size of its picture. */
    PartScan scan(String key, MediaFile file, Progress progress) {
        check(file);
        List<Keyframe> frames = new ArrayList<>();
        DoubleArrayList seconds = new DoubleArrayList();
        for (long at = start; promised <= 0 || frames.size() < promised; ) {
            long picture = isJpeg() ? at + Integer.BYTES : at;
            int size = isJpeg()
                    ? read(file, at, Integer.BYTES)
                            .map(bytes -> bytes.getInt() - Integer.BYTES)
                            .orElse(0)
                    : frameBytes;
            Optional<ByteBuffer> time = size > 0 && size <= frameBytes * 2L + HEADER_BYTES
                    ? read(file, picture + size, TIME_BYTES)
                    : Optional.empty();
            if (time.isEmpty()) {
                break;
            }
            frames.add(new Keyframe(frames.size(), frames.size(), picture, 0, size));
            seconds.add(Integer.toUnsignedLong(time.get().getInt())
                    + time.get().getShort() / 1e3
                    + time.get().getShort() / 1e6);
            at = isJpeg() ? afterPadding(file, picture + size + TIME_BYTES) : at + stride;
            VideoLimits.checkFrameCount(frames.size(), key);
            progress.report("Indexing the video", Math.min(at, file.size() - 1), file.size());
        }
        if (frames.isEmpty()) {
            throw file.refusal("holds no frame that can be read. Copy the video again.");
        }
        return new PartScan(
                PartIndex.ofStack(key, width, height, frames),
                FrameTimes.stamped(seconds.toDoubleArray(), rate),
                1,
                promised > frames.size() ? List.of(PacketScan.cutOffWarning(key, frames.size(), promised)) : List.of(),
                List.of());
    }

    private void check(MediaFile file) {
        VideoLimits.checkFrameSize(width, height, file::refusal);
        boolean bare = BARE_FORMATS.contains(format) && Set.of(8, 16, 24).contains(bits);
        if (!bare && !isJpeg()) {
            throw file.refusal(
                    "is a StreamPix sequence of image format " + format + " with " + bits
                            + " bits, which Shoal cannot decode. Export it from StreamPix as AVI, or as an uncompressed or JPEG sequence.");
        }
        if (width <= 0
                || height <= 0
                || (bare && (frameBytes != (long) width * height * bits / Byte.SIZE || stride < frameBytes))) {
            throw file.refusal("has a damaged header. Copy the video again.");
        }
    }

    /** Some versions put eight more bytes after a frame's time. */
    private static long afterPadding(MediaFile file, long position) {
        return read(file, position + Integer.BYTES, Short.BYTES)
                        .filter(bytes -> bytes.getShort() != JPEG_START)
                        .isPresent()
                ? position + TIME_BYTES
                : position;
    }

    private static Optional<ByteBuffer> read(MediaFile file, long position, int length) {
        return file.read(position, length).map(bytes -> bytes.order(ByteOrder.LITTLE_ENDIAN));
    }
}
