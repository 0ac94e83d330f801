package org.shoal.model.blob;

import org.shoal.model.image.Mask;

/**
 * The masks of all blobs in a block of consecutive frames. Blobs are numbered from 0, in frame order.
 *
 * @param frameStarts for each frame of the block its first blob, and last the number of blobs
 * @param runStarts for each blob its first run, and last the number of runs
 */
public record Shapes(int firstFrame, int[] frameStarts, int[] runStarts, short[] runs) {
    public int frameCount() {
        return frameStarts.length - 1;
    }

    /** The frame after the block's last. */
    public int endFrame() {
        return firstFrame + frameCount();
    }

    public int blobCount() {
        return runStarts.length - 1;
    }

    /** The first blob of a frame of the video. That of the next frame ends its blobs. */
    public int firstBlob(int frame) {
        return frameStarts[frame - firstFrame];
    }

    public Mask mask(int blob) {
        return new Mask(runs, runStarts[blob], runStarts[blob + 1]);
    }
}
