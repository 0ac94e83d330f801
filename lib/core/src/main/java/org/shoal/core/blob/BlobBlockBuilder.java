package org.shoal.core.blob;

import it.unimi.dsi.fastutil.bytes.ByteArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import org.shoal.core.image.GreyImage;

/** Collects blobs frame by frame into a {@link BlobBlock}. Not thread-safe. */
public final class BlobBlockBuilder {
    /** Where a blob's grey values come from. */
    @FunctionalInterface
    public interface Greys {
        /** Copies a span of one row. Where the span leaves the frame, the frame's edge is repeated. */
        void copy(int row, int start, int length, byte[] target, int offset);

        static Greys of(GreyImage frame) {
            return (row, start, length, target, offset) -> {
                for (int i = 0; i < length; i++) {
                    target[offset + i] = (byte) frame.atClamped(start + i, row);
                }
            };
        }
    }

    private final int firstFrame;
    private final IntArrayList frameStarts = IntArrayList.of(0);
    private final IntArrayList runStarts = IntArrayList.of(0);
    private final IntArrayList greyStarts = IntArrayList.of(0);
    private final ShortArrayList runs = new ShortArrayList();
    private final ByteArrayList greys = new ByteArrayList();

    public BlobBlockBuilder(int firstFrame) {
        this.firstFrame = firstFrame;
    }

    /** Adds a blob to the current frame, copying its mask and its grey values. */
    public void add(Mask mask, Greys frame) {
        runs.addElements(runs.size(), mask.runs(), 3 * mask.from(), 3 * mask.runCount());
        runStarts.add(runs.size() / 3);
        Hull hull = Hull.of(mask);
        byte[] span = new byte[mask.right() - mask.left() + 2 * Hull.MARGIN];
        for (int row = 0; row < hull.starts().length; row++) {
            int length = hull.ends()[row] - hull.starts()[row];
            frame.copy(hull.top() + row, hull.starts()[row], length, span, 0);
            greys.addElements(greys.size(), span, 0, length);
        }
        greyStarts.add(greys.size());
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
        return greys.size() + 2L * runs.size();
    }

    public BlobBlock build() {
        Shapes shapes = new Shapes(firstFrame, frameStarts.toIntArray(), runStarts.toIntArray(), runs.toShortArray());
        return new BlobBlock(shapes, greyStarts.toIntArray(), greys.toByteArray());
    }
}
