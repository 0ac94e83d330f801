package org.shoal.segmenter.detect;

import java.util.List;
import org.shoal.core.blob.BlobBlockBuilder;
import org.shoal.core.video.Luma;

/**
 * The blobs of one frame.
 *
 * @param luma the frame on the background's scale of grey; valid until the next frame is read
 * @param flooded whether the thresholds select so much that the blobs cannot be animals
 */
public record SegmentedFrame(Luma luma, List<Blob> blobs, boolean flooded) implements BlobBlockBuilder.Greys {
    @Override
    public void copy(int row, int start, int length, byte[] target, int offset) {
        int line = Math.max(0, Math.min(luma.height() - 1, row)) * luma.stride();
        int last = luma.width() - 1;
        byte[] greys = luma.greys();
        for (int i = 0; i < length; i++) {
            target[offset + i] = greys[luma.plane().get(line + Math.max(0, Math.min(last, start + i))) & 0xFF];
        }
    }
}
