package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_TIFF;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVFrame;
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
    private final StillDecoder decoder;
    private final TiffSamples samples;
    private @Nullable TiffFile tiff;

    private StackReader(PartIndex index, MediaFile directories, MediaFile pixels) {
        this.index = index;
        this.directories = directories;
        this.pixels = pixels;
        decoder = new StillDecoder(AV_CODEC_ID_TIFF, context -> {});
        samples = new TiffSamples();
    }

    /** For a TIFF stack, or a StreamPix sequence. */
    static PictureSource open(PartIndex index, Locator locator) {
        MediaFile file = new MediaFile(index.key(), locator);
        try {
            return SequenceFile.of(file)
                    .<PictureSource>map(header -> new SequenceReader(index, file, header))
                    .orElseGet(() -> new StackReader(index, file, new MediaFile(index.key(), locator)));
        } catch (RuntimeException e) {
            file.close();
            throw e;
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
        if (page == null
                || page.end() > pixels.size()
                || !pack(
                        page,
                        TiffSamples.decodable(page).header(tiff.order()),
                        position == 0 ? frame * page.storedBytes() : 0)) {
            return null;
        }
        AVFrame picture = decoder.decoded();
        return picture == null ? null : samples.values(page, picture);
    }

    @Override
    public void close() {
        samples.close();
        decoder.close();
        pixels.close();
        directories.close();
    }

    /** Gives the decoder the header and the page's strips, which lie {@code shift} bytes further than it says. */
    private boolean pack(TiffPage page, byte[] header, long shift) {
        ByteBuffer target =
                decoder.input(header.length + (int) page.storedBytes()).put(header);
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
