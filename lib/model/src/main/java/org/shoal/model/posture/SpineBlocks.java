package org.shoal.model.posture;

import org.shoal.model.FrameRange;
import org.shoal.model.blob.BlobSource;

/** The spines of a video's blobs, in the blocks of a {@link BlobSource}. Thread-safe. */
public interface SpineBlocks extends BlobSource {
    FrameRange frames(int block);

    /** As {@link Spine#read} takes them. A block that an earlier release segmented has none. */
    short[] spines(int block);
}
