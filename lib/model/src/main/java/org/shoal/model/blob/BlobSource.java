package org.shoal.model.blob;

import org.jspecify.annotations.Nullable;
import org.shoal.model.image.GreyImage;

/**
 * A video's blobs, block by block in frame order, so that no stage holds all pixels at once. Thread-safe.
 *
 * <p>Across the video, blobs are numbered from 0 in the order of their blocks.
 */
public interface BlobSource {
    /** The frames of the whole video, tracked or not. */
    int frameCount();

    int blockCount();

    /** The video's number for a block's first blob; for {@link #blockCount()}, the number of blobs. */
    int firstBlob(int block);

    /** A block's masks alone, which are much cheaper to load than the whole of it. */
    Shapes shapes(int block);

    BlobBlock block(int block);

    /** The background model, if segmentation used one. */
    @Nullable
    GreyImage background();

    /** Whether the blobs were kept with their colour. */
    default boolean hasColour() {
        return false;
    }

    default int blobCount() {
        return firstBlob(blockCount());
    }
}
