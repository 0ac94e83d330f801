package org.shoal.segmenter.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.shoal.core.blob.BlobBlock;
import org.shoal.core.blob.BlobBlockBuilder;
import org.shoal.core.settings.FrameRange;
import org.shoal.core.video.FrameReader;
import org.shoal.core.video.Luma;

/** Segments a stretch of frames into blocks of bounded size. */
public final class ChunkSegmenter {
    private static final int BLOCK_FRAMES = 500;

    /** A block is closed with the frame that takes it past this. */
    private static final long BLOCK_BYTES = 12 << 20;

    private ChunkSegmenter() {}

    /**
     * The frames that need a word. Lost and flooded frames are stored empty.
     *
     * @param crowded those with more blobs than animals
     */
    public record Faults(List<Integer> lost, List<Integer> flooded, List<Integer> crowded) {}

    /** Hands over blocks that cover every frame of the range, and says after each frame how many are done. */
    public static Faults segment(
            FrameReader reader,
            FrameRange frames,
            Segmenter segmenter,
            int animals,
            Consumer<BlobBlock> blocks,
            IntConsumer done) {
        FrameSegmenter frameSegmenter = new FrameSegmenter(segmenter, animals);
        Faults faults = new Faults(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        BlobBlockBuilder block = new BlobBlockBuilder(frames.start());
        for (int frame = frames.start(); frame < frames.end(); frame++) {
            Luma luma = reader.luma(frame);
            SegmentedFrame segmented = luma == null ? null : frameSegmenter.segment(frame, luma);
            if (segmented == null) {
                faults.lost.add(frame);
            } else if (segmented.flooded()) {
                faults.flooded.add(frame);
            } else {
                for (Blob blob : segmented.blobs()) {
                    block.add(blob.mask(), segmented);
                }
                if (animals > 0 && segmented.blobs().size() > animals) {
                    faults.crowded.add(frame);
                }
            }
            block.endFrame();
            if (block.frameCount() == BLOCK_FRAMES || block.bytes() > BLOCK_BYTES || frame + 1 == frames.end()) {
                blocks.accept(block.build());
                block = new BlobBlockBuilder(frame + 1);
            }
            done.accept(frame + 1 - frames.start());
        }
        return faults;
    }
}
