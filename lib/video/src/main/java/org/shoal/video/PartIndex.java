package org.shoal.video;

import java.util.List;

/**
 * Where the frames of one file are.
 *
 * @param width as a player shows it, like {@code height}
 * @param packetFrames for each packet the frame that it shows, or {@link #HIDDEN}
 * @param timestamped whether timestamps gave that order; otherwise it is the packets' own, and the decoder knows better
 * @param reorderDelay the most frames by which a picture is shown before its place among the packets
 * @param keyframes in order; the first is {@link Keyframe#START}
 * @param stack whether the frames are the pages of a TIFF file, each with its keyframe
 */
public record PartIndex(
        String key,
        int width,
        int height,
        Orientation orientation,
        int frameCount,
        int[] packetFrames,
        boolean timestamped,
        int reorderDelay,
        List<Keyframe> keyframes,
        boolean stack) {
    /** A packet that must be decoded but is no frame: cut off by an edit list, or a frame's second field. */
    public static final int HIDDEN = -1;

    /** The place in {@code keyframes} of the last one at or before a frame. */
    int keyframeBefore(int frame) {
        int low = 0;
        int high = keyframes.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (keyframes.get(middle).frame() <= frame) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The index of another file with the same layout. */
    PartIndex withKey(String other) {
        return new PartIndex(
                other,
                width,
                height,
                orientation,
                frameCount,
                packetFrames,
                timestamped,
                reorderDelay,
                keyframes,
                stack);
    }
}
