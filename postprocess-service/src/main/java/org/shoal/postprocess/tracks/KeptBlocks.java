package org.shoal.postprocess.tracks;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shoal.model.blob.BlobBlock;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.Shapes;
import org.shoal.model.image.GreyImage;

/** A video's blobs with the blocks that were read last at hand, since every arena asks for the same ones. */
public final class KeptBlocks implements BlobSource {
    private static final int MAX_BLOCKS = 16;

    private final BlobSource source;
    private final Map<Integer, SoftReference<BlobBlock>> kept = new LinkedHashMap<>(MAX_BLOCKS, 1, true);

    public KeptBlocks(BlobSource source) {
        this.source = source;
    }

    @Override
    public synchronized BlobBlock block(int block) {
        BlobBlock known =
                Optional.ofNullable(kept.get(block)).map(SoftReference::get).orElseGet(() -> source.block(block));
        kept.put(block, new SoftReference<>(known));
        if (kept.size() > MAX_BLOCKS) {
            kept.remove(kept.keySet().iterator().next());
        }
        return known;
    }

    @Override
    public int frameCount() {
        return source.frameCount();
    }

    @Override
    public int blockCount() {
        return source.blockCount();
    }

    @Override
    public int firstBlob(int block) {
        return source.firstBlob(block);
    }

    @Override
    public Shapes shapes(int block) {
        return source.shapes(block);
    }

    @Override
    public @Nullable GreyImage background() {
        return source.background();
    }

    @Override
    public boolean hasColour() {
        return source.hasColour();
    }
}
