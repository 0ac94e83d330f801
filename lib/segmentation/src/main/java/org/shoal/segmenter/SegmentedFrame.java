package org.shoal.segmenter;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shoal.model.blob.BlobBlockBuilder;
import org.shoal.model.conditions.Condition;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.segmenter.blob.Blob;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

/**
 * The blobs of one frame, in the arena's own coordinates: the frame's, less the condition's shift.
 *
 * @param frame at the background's place and light; valid until the next frame is read
 * @param flooded whether so much is selected that the blobs cannot be animals
 * @param background what the blobs were found against
 * @param firstBackground what later stages take them to be seen against, whichever scene and stretch the frame is of
 */
public record SegmentedFrame(
        Frame frame,
        Condition condition,
        List<Blob> blobs,
        boolean flooded,
        @Nullable GreyImage background,
        @Nullable GreyImage firstBackground)
        implements BlobBlockBuilder.Values {

    SegmentedFrame under(Condition other) {
        return new SegmentedFrame(frame, other, blobs, flooded, background, firstBackground);
    }

    @Override
    public void copy(int channel, int row, int start, int length, byte[] target, int offset) {
        if (channel > 0) {
            Chroma chroma = frame.chroma().orElse(null);
            for (int i = 0; i < length; i++) {
                target[offset + i] = (byte)
                        (chroma == null
                                ? Chroma.NEUTRAL
                                : channel == 1 ? chroma.blue(start + i, row) : chroma.red(start + i, row));
            }
            return;
        }
        Luma luma = frame.luma();
        int y = Math.max(0, Math.min(luma.height() - 1, row));
        luma.copyRow(y, start, length, target, offset);
        if (background != null && firstBackground != null && !background.equals(firstBackground)) {
            for (int i = 0; i < length; i++) {
                target[offset + i] = (byte) transplanted(
                        target[offset + i] & 0xFF,
                        background.atClamped(start + i, y),
                        firstBackground.atClamped(start + i, y));
            }
        }
    }

    /** The grey that lies as far towards black or white from one background as this does from another. */
    private static int transplanted(int grey, int from, int to) {
        return grey < from ? grey * to / from : 255 - (255 - grey) * (255 - to) / Math.max(1, 255 - from);
    }
}
