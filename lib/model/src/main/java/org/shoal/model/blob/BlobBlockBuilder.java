package org.shoal.model.blob;

import it.unimi.dsi.fastutil.bytes.ByteArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.util.Arrays;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;

/** Collects blobs frame by frame into a {@link BlobBlock}. Not thread-safe. */
public final class BlobBlockBuilder {
    /** Where a blob's values come from. */
    @FunctionalInterface
    public interface Values {
        /** Copies a span of one row of a {@link Picture}'s channel. Where the span leaves the frame, the frame's edge is repeated. */
        void copy(int channel, int row, int start, int length, byte[] target, int offset);

        static Values of(Picture frame) {
            return (channel, row, start, length, target, offset) -> {
                for (int i = 0; i < length; i++) {
                    target[offset + i] = (byte) frame.at(channel, start + i, row);
                }
            };
        }
    }

    private final int firstFrame;
    private final IntArrayList frameStarts = IntArrayList.of(0);
    private final IntArrayList runStarts = IntArrayList.of(0);
    private final IntArrayList valueStarts = IntArrayList.of(0);
    private final ShortArrayList runs = new ShortArrayList();
    private final ByteArrayList[] channels;

    public BlobBlockBuilder(int firstFrame, boolean colour) {
        channels = new ByteArrayList[colour ? Picture.CHANNELS : 1];
        Arrays.setAll(channels, channel -> new ByteArrayList());
        this.firstFrame = firstFrame;
    }

    /** Adds a blob to the current frame, copying its mask and its values. */
    public void add(Mask mask, Values frame) {
        runs.addElements(runs.size(), mask.runs(), 3 * mask.from(), 3 * mask.runCount());
        runStarts.add(runs.size() / 3);
        Hull hull = Hull.of(mask);
        byte[] span = new byte[mask.right() - mask.left() + 2 * Hull.MARGIN_PIXELS];
        for (int row = 0; row < hull.starts().length; row++) {
            int length = hull.ends()[row] - hull.starts()[row];
            for (int channel = 0; channel < channels.length; channel++) {
                frame.copy(channel, hull.top() + row, hull.starts()[row], length, span, 0);
                channels[channel].addElements(channels[channel].size(), span, 0, length);
            }
        }
        valueStarts.add(channels[0].size());
    }

    /** Closes the current frame, which may be empty. */
    public void endFrame() {
        frameStarts.add(runStarts.size() - 1);
    }

    public int frameCount() {
        return frameStarts.size() - 1;
    }

    /** Roughly the memory that the block takes. */
    public long bytes() {
        return (long) channels.length * channels[0].size() + 2L * runs.size();
    }

    public BlobBlock build() {
        Shapes shapes = new Shapes(firstFrame, frameStarts.toIntArray(), runStarts.toIntArray(), runs.toShortArray());
        return new BlobBlock(
                shapes,
                valueStarts.toIntArray(),
                Arrays.stream(channels).map(ByteArrayList::toByteArray).toArray(byte[][]::new));
    }
}
