package org.shoal.model.blob;

/**
 * A blob's pixels in a box around it, row after row.
 *
 * @param left the box's first column in the frame; with {@code top}, it may lie outside
 * @param channels raw values, as in {@link BlobBlock}; 0 where none was kept
 * @param zones for each pixel {@link #MASK}, {@link #RIM}, {@link #MARGIN} or {@link #UNKNOWN}
 */
public record Patch(int left, int top, int width, int height, byte[][] channels, byte[] zones) {
    /** No grey value was kept. */
    public static final byte UNKNOWN = 0;

    /** Near the mask without touching it: mostly what the animal is seen against. */
    public static final byte MARGIN = 1;

    /** Next to the mask: the body's blurred edge. */
    public static final byte RIM = 2;

    public static final byte MASK = 3;
}
