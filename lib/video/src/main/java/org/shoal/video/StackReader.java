package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_TIFF;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/**
 * The pages of a TIFF stack. Each is handed to FFmpeg's decoder as a TIFF file of its own, so one page is in memory.
 *
 * <p>A frame's keyframe has the position of its directory, or 0 for the first directory. A later frame with 0 has none
 * of its own: its pixels follow those of the frame before.
 */
final class StackReader implements PictureSource {
    private final PartIndex index;

    /** Directories may lie far from their pixels, so the file is open twice, and each keeps its read-ahead. */
    private final MediaFile directories;

    private final MediaFile pixels;
    private final AVCodecContext context;
    private final AVPacket packet;
    private final AVFrame picture;
    private @Nullable TiffFile tiff;

    StackReader(PartIndex index, Locator locator) {
        this.index = index;
        directories = new MediaFile(index.key(), locator);
        try {
            pixels = new MediaFile(index.key(), locator);
        } catch (RuntimeException e) {
            directories.close();
            throw e;
        }
        context = avcodec.avcodec_alloc_context3(avcodec.avcodec_find_decoder(AV_CODEC_ID_TIFF));
        context.thread_count(1).max_pixels(2 * VideoLimits.MAX_PIXELS);
        packet = avcodec.av_packet_alloc();
        picture = avutil.av_frame_alloc();
        if (avcodec.avcodec_open2(context, null, (AVDictionary) null) < 0) {
            close();
            throw new OutOfMemoryError("No native memory for a decoder");
        }
    }

    @Override
    public @Nullable AVFrame read(int frame) {
        if (tiff == null) {
            tiff = TiffFile.of(directories).orElse(null);
        }
        if (tiff == null) {
            return null;
        }
        long position = index.keyframes().get(frame).position();
        TiffPage page = tiff.page(position).orElse(null);
        boolean whole = page != null
                && page.end() <= pixels.size()
                && pack(page, page.header(tiff.order()), position == 0 ? frame * page.storedBytes() : 0)
                && avcodec.avcodec_send_packet(context, packet) >= 0
                && avcodec.avcodec_receive_frame(context, picture) >= 0;
        return whole ? picture : null;
    }

    @Override
    public void close() {
        avutil.av_frame_free(picture);
        avcodec.av_packet_free(packet);
        avcodec.avcodec_free_context(context);
        pixels.close();
        directories.close();
    }

    /** Fills the packet with the header and the page's strips, which lie {@code shift} bytes further than it says. */
    private boolean pack(TiffPage page, byte[] header, long shift) {
        avcodec.av_packet_unref(packet);
        if (avcodec.av_new_packet(packet, header.length + (int) page.storedBytes()) < 0) {
            throw new OutOfMemoryError("No native memory for a page");
        }
        ByteBuffer target = packet.data().capacity(packet.size()).asByteBuffer().put(header);
        long[] offsets = page.values(TiffPage.STRIP_OFFSETS);
        long[] sizes = page.values(TiffPage.STRIP_BYTES);
        for (int strip = 0; strip < offsets.length; strip++) {
            Optional<ByteBuffer> bytes = pixels.read(offsets[strip] + shift, (int) sizes[strip]);
            if (bytes.isEmpty()) {
                return false;
            }
            target.put(bytes.get());
        }
        return true;
    }
}
