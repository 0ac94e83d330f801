package org.shoal.video;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;

/** One pass over the pages of a TIFF stack, without decoding. Each page is a frame, and a keyframe. */
public final class StackScan {
    /** None, LZW, Deflate under both of its numbers, and PackBits. */
    private static final Set<Long> COMPRESSIONS = Set.of(1L, 5L, 8L, 32_946L, 32_773L);

    private final String key;
    private final MediaFile file;
    private final TiffFile tiff;
    private final TiffPage first;
    private final StackDescription described;

    /** Of each frame's directory, as {@link StackReader} takes them. */
    private final LongArrayList positions = new LongArrayList();

    private boolean cutOff;

    private StackScan(String key, MediaFile file, TiffFile tiff, TiffPage first) {
        this.key = key;
        this.file = file;
        this.tiff = tiff;
        this.first = first;
        this.described = StackDescription.of(first.description(), first.value(TiffPage.SAMPLES, 1));
    }

    /** Whether the file is a TIFF of several frames. It reads little more than the first two directories. */
    public static boolean isStack(String key, Locator locator) {
        try (MediaFile file = new MediaFile(key, locator)) {
            return open(key, file).filter(StackScan::hasSeveralFrames).isPresent();
        } catch (BadInputException e) {
            // What is gone or unreadable is no recording.
            return false;
        }
    }

    /** Empty unless the file is a stack, a BigTIFF or a StreamPix sequence: FFmpeg reads a classic TIFF of one picture by itself. */
    static Optional<PartScan> of(String key, Locator locator, Progress progress) {
        try (MediaFile file = new MediaFile(key, locator)) {
            Optional<SequenceFile> sequence = SequenceFile.of(file);
            if (sequence.isPresent()) {
                return Optional.of(sequence.get().scan(key, file, progress));
            }
            Optional<StackScan> found = open(key, file);
            found.ifPresent(scan -> VideoLimits.checkFrameSize(scan.first.width(), scan.first.height(), file::refusal));
            return found.filter(scan -> scan.tiff.isBig() || scan.hasSeveralFrames())
                    .map(scan -> scan.read(progress));
        }
    }

    private static Optional<StackScan> open(String key, MediaFile file) {
        return TiffFile.of(file).flatMap(tiff -> tiff.page(0).map(first -> new StackScan(key, file, tiff, first)));
    }

    private boolean hasSeveralFrames() {
        LongSet seen = new LongOpenHashSet();
        Optional<TiffPage> page = after(first, seen);
        while (page.isPresent() && page.get().isThumbnail()) {
            page = after(page.get(), seen);
        }
        return page.isPresent() || described.images() > 1;
    }

    /** Empty at the end of the chain, and where it is broken or runs in a circle. */
    private Optional<TiffPage> after(TiffPage page, LongSet seen) {
        return page.next() != 0 && seen.add(page.next()) ? tiff.page(page.next()) : Optional.empty();
    }

    private PartScan read(Progress progress) {
        checkSupported();
        followChain(progress);
        if (positions.size() < described.images() && isContiguous()) {
            countContiguous();
        }
        int frames = positions.size();
        if (described.firstSeries() > 1 && frames > described.firstSeries()) {
            throw file.refusal("holds several series of pictures, of which the first has " + described.firstSeries()
                    + ". Save one of them as a stack of its own; in ImageJ, open it with Bio-Formats.");
        }
        PartIndex index = PartIndex.ofStack(
                key,
                first.width(),
                first.height(),
                IntStream.range(0, frames)
                        .mapToObj(frame -> new Keyframe(frame, frame, positions.getLong(frame), 0, 0))
                        .toList());
        FrameTimes times = StackTimes.of(
                tiff.text(0, TiffFile.DESCRIPTION),
                frames,
                frame -> tiff.text(positions.getLong(frame), TiffFile.MICRO_MANAGER));
        int promised = described.images() > frames ? described.images() : 0;
        return new PartScan(
                index,
                times,
                1,
                cutOff || promised > 0 ? List.of(PacketScan.cutOffWarning(key, frames, promised)) : List.of(),
                List.of());
    }

    private void checkSupported() {
        if (described.channels() > 1 || described.depths() > 1) {
            throw file.refusal("is a hyperstack: its pages take turns among "
                    + (described.channels() > 1 ? described.channels() + " channels" : described.depths() + " depths")
                    + ". Save one of them as a stack of its own; in ImageJ, use Image > Duplicate.");
        }
        if (first.value(TiffPage.BITS, 1) > Short.SIZE) {
            throw file.refusal("has samples of " + first.value(TiffPage.BITS, 1)
                    + " bits. Convert the stack to 8 or 16 bits; in ImageJ, use Image > Type.");
        }
        long compression = first.value(TiffPage.COMPRESSION, TiffPage.UNCOMPRESSED);
        boolean tiled = first.value(TiffPage.TILE_WIDTH, 0) > 0;
        if (tiled || !COMPRESSIONS.contains(compression)) {
            throw file.refusal((tiled ? "is stored in tiles" : "uses TIFF compression " + compression)
                    + ", which Shoal cannot decode. Save it in strips: uncompressed, or with LZW or Deflate.");
        }
        if (first.width() == 0 || first.height() == 0 || first.end() > file.size()) {
            throw file.refusal("holds no frame that can be read. Copy the stack again.");
        }
    }

    /** A page whose pixels are missing keeps its place if a whole one follows, and is a damaged frame. */
    private void followChain(Progress progress) {
        LongSet seen = new LongOpenHashSet();
        positions.add(0);
        int whole = 1;
        TiffPage last = first;
        for (Optional<TiffPage> page = after(last, seen); page.isPresent(); page = after(last, seen)) {
            long position = last.next();
            last = page.get();
            if (!last.isThumbnail()) {
                positions.add(position);
                if (last.end() <= file.size()) {
                    checkSameSize(last);
                    whole = positions.size();
                }
            }
            VideoLimits.checkFrameCount(seen.size(), key);
            progress.report("Indexing the video", Math.min(position, file.size() - 1), file.size());
        }
        cutOff = last.next() != 0 || whole < positions.size();
        positions.size(whole);
    }

    private void checkSameSize(TiffPage page) {
        if (page.width() != first.width() || page.height() != first.height()) {
            throw file.refusal("changes size: frame " + (positions.size() - 1) + " is " + page.width() + " x "
                    + page.height() + " pixels, and those before it " + first.width() + " x " + first.height()
                    + ". Save pages of one size as a stack of their own.");
        }
    }

    /**
     * ImageJ puts all pixels in one run, and the later directories after it. Beyond 4 GB it leaves those out, and a
     * cut takes them first.
     */
    private boolean isContiguous() {
        return first.value(TiffPage.COMPRESSION, TiffPage.UNCOMPRESSED) == TiffPage.UNCOMPRESSED
                && (positions.size() == 1
                        || tiff.page(positions.getLong(1))
                                .filter(second -> second.end() == first.end() + first.storedBytes())
                                .isPresent());
    }

    private void countContiguous() {
        long frames = Math.min(described.images(), 1 + (file.size() - first.end()) / first.storedBytes());
        VideoLimits.checkFrameCount(frames, key);
        positions.clear();
        positions.size((int) frames);
        cutOff = false;
    }
}
