package org.shoal.platform.stored;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shoal.model.FrameRange;
import org.shoal.model.blob.BlobBlock;
import org.shoal.model.blob.Shapes;
import org.shoal.model.conditions.Conditions;
import org.shoal.model.evidence.FrameEvidence;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.posture.SpineBlocks;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.proto.BlockRef;
import org.shoal.proto.SegmentedChunk;
import org.shoal.proto.StoredEvidence;
import org.shoal.proto.StoredGreys;
import org.shoal.proto.StoredImage;
import org.shoal.proto.StoredShapes;
import org.shoal.proto.StoredSpines;
import org.shoal.proto.VideoPlan;

/** The blobs of a job whose chunks are all segmented, read from the store as they are needed. */
public final class SegmentedVideo implements SpineBlocks {
    /** Bounds the memory of the verdict. A plate of 96 reaches it after three hours. */
    private static final int MAX_EVIDENCE_REGIONS = 500_000;

    private final Job job;
    private final VideoPlan plan;
    private final List<SegmentedChunk> chunks;
    private final List<BlockRef> blocks;
    private final int[] blockStarts;
    private @Nullable GreyImage background;

    public SegmentedVideo(Job job) {
        this.job = job;
        this.plan = job.manifest(Steps.PLAN);
        this.chunks = IntStream.range(0, plan.getChunksCount())
                .mapToObj(chunk -> job.manifest(Steps.chunk(chunk)))
                .toList();
        List<BlockRef> all =
                chunks.stream().flatMap(chunk -> chunk.getBlocksList().stream()).toList();
        this.blocks = all;
        this.blockStarts =
                BlobRecords.starts(all.size(), block -> all.get(block).getBlobCount());
    }

    public VideoPlan plan() {
        return plan;
    }

    public List<SegmentedChunk> chunks() {
        return chunks;
    }

    public Conditions conditions() {
        return ConditionRecords.conditions(frameCount(), chunks);
    }

    /** Of the sampled frames, in order, or in a very long video of an even part of them. Empty if an earlier release segmented any part of the video. */
    public Optional<List<FrameEvidence>> evidence() {
        return chunks.stream().anyMatch(chunk -> chunk.getEvidenceKey().isEmpty())
                ? Optional.empty()
                : Optional.of(FrameEvidence.thinned(
                        chunks.stream()
                                .map(chunk -> EvidenceRecords.evidence(
                                        job.load(chunk.getEvidenceKey(), StoredEvidence.parser())))
                                .iterator(),
                        MAX_EVIDENCE_REGIONS));
    }

    /** The blobs of one frame, in the arena's own coordinates. */
    public List<Mask> masks(int frame) {
        return IntStream.range(0, blocks.size())
                .filter(block -> frame >= blocks.get(block).getFirstFrame()
                        && frame - blocks.get(block).getFirstFrame()
                                < blocks.get(block).getFrameCount())
                .mapToObj(this::shapes)
                .flatMap(shapes -> IntStream.range(shapes.firstBlob(frame), shapes.firstBlob(frame + 1))
                        .mapToObj(shapes::mask))
                .toList();
    }

    @Override
    public int frameCount() {
        return plan.getFrameTimesCount();
    }

    @Override
    public boolean hasColour() {
        return plan.getColour();
    }

    @Override
    public int blockCount() {
        return blocks.size();
    }

    @Override
    public int firstBlob(int block) {
        return blockStarts[block];
    }

    @Override
    public Shapes shapes(int block) {
        return BlobRecords.shapes(
                blocks.get(block).getFirstFrame(), job.load(blocks.get(block).getShapesKey(), StoredShapes.parser()));
    }

    @Override
    public BlobBlock block(int block) {
        return BlobRecords.block(shapes(block), job.load(blocks.get(block).getGreysKey(), StoredGreys.parser()));
    }

    @Override
    public FrameRange frames(int block) {
        BlockRef ref = blocks.get(block);
        return new FrameRange(ref.getFirstFrame(), ref.getFirstFrame() + ref.getFrameCount());
    }

    @Override
    public short[] spines(int block) {
        String key = blocks.get(block).getSpinesKey();
        return key.isEmpty()
                ? new short[0]
                : Columns.shorts(job.load(key, StoredSpines.parser()).getValues());
    }

    @Override
    public synchronized @Nullable GreyImage background() {
        if (background == null && !plan.getBackgroundKey().isEmpty()) {
            background = BlobRecords.image(job.load(plan.getBackgroundKey(), StoredImage.parser()));
        }
        return background;
    }
}
