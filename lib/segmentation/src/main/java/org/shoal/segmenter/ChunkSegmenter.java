package org.shoal.segmenter;

import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.shoal.model.FrameRange;
import org.shoal.model.blob.BlobBlock;
import org.shoal.model.blob.BlobBlockBuilder;
import org.shoal.model.conditions.Condition;
import org.shoal.model.posture.Spine;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.midline.SpineTracer;
import org.shoal.segmenter.score.EvidenceCollector;
import org.shoal.video.Frame;
import org.shoal.video.FrameReader;
import org.shoal.video.Luma;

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
     * @param unsteady the conditions of those that were levelled or set aside
     */
    public record Remarks(
            List<Integer> lost, List<Integer> flooded, List<Integer> crowded, Map<Integer, Condition> unsteady) {}

    /**
     * Hands over blocks that cover every frame of the range, with or without {@code colour}, shows the sampled frames to
     * {@code evidence}, and says after each frame how many are done.
     *
     * @param segmenters is asked for each frame in turn, and gives the same one throughout a stretch
     */
    public static Remarks segment(
            FrameReader reader,
            FrameRange frames,
            IntFunction<Segmenter> segmenters,
            int animals,
            boolean colour,
            EvidenceCollector evidence,
            BiConsumer<BlobBlock, short[]> blocks,
            IntConsumer done) {
        Segmenter segmenter = segmenters.apply(frames.start());
        FrameSegmenter frameSegmenter = segmenter.frames(animals);
        Remarks remarks = new Remarks(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>());
        BlobBlockBuilder block = new BlobBlockBuilder(frames.start(), colour);
        SpineTracer tracer = new SpineTracer();
        ShortArrayList spines = new ShortArrayList();
        for (int frame = frames.start(); frame < frames.end(); frame++) {
            if (!segmenters.apply(frame).equals(segmenter)) {
                segmenter = segmenters.apply(frame);
                frameSegmenter = segmenter.frames(animals);
            }
            Frame decoded = colour || segmenter.needsColour() || evidence.samples(frame)
                    ? reader.frame(frame)
                    : inGrey(reader, frame);
            SegmentedFrame segmented = decoded == null ? null : frameSegmenter.segment(frame, decoded);
            if (segmented == null) {
                remarks.lost.add(frame);
            } else if (segmented.flooded()) {
                remarks.flooded.add(frame);
            } else {
                for (Blob blob : segmented.blobs()) {
                    block.add(blob.mask(), segmented);
                    Spine.write(tracer.trace(blob.mask(), segmented.frame().luma(), segmented.background()), spines);
                }
                if (animals > 0 && segmented.blobs().size() > animals) {
                    remarks.crowded.add(frame);
                }
                if (evidence.samples(frame)) {
                    sample(frame, segmented, evidence);
                }
            }
            if (segmented != null && !segmented.condition().equals(Condition.STEADY)) {
                remarks.unsteady.put(frame, segmented.condition());
            }
            block.endFrame();
            if (block.frameCount() == BLOCK_FRAMES || block.bytes() > BLOCK_BYTES || frame + 1 == frames.end()) {
                blocks.accept(block.build(), spines.toShortArray());
                spines.clear();
                block = new BlobBlockBuilder(frame + 1, colour);
            }
            done.accept(frame + 1 - frames.start());
        }
        return remarks;
    }

    /** Fingers pass for animals, so a frame with a hand is no evidence. */
    private static void sample(int frame, SegmentedFrame segmented, EvidenceCollector evidence) {
        Condition condition = segmented.condition();
        if (!condition.setAside() && condition.intrusion().isEmpty()) {
            evidence.add(
                    frame,
                    condition.backdrop(),
                    segmented.frame(),
                    segmented.blobs().stream().map(Blob::mask).toList());
        }
    }

    private static @Nullable Frame inGrey(FrameReader reader, int frame) {
        Luma luma = reader.luma(frame);
        return luma == null ? null : new Frame(luma);
    }
}
