package org.shoal.video;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the frames of one file are.
 *
 * @param width as a player shows it, like {@code height}
 * @param packetFrames for each packet the frame that it shows, or {@link #HIDDEN}
 * @param timestamped whether timestamps gave that order; otherwise it is the packets' own, and the decoder knows better
 * @param reorderDelay the most frames by which a picture is shown before its place among the packets
 * @param keyframes in order; the first is {@link Keyframe#START}
 * @param stack whether the frames are the pages of a TIFF file or the pictures of a StreamPix sequence, each with its keyframe
 * @param stream which of the file's video streams it is, counted from 0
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
        boolean stack,
        int stream) {
    /** A packet that must be decoded but is no frame: cut off by an edit list, or a frame's second field. */
    public static final int HIDDEN = -1;

    static PartIndex ofStack(String key, int width, int height, List<Keyframe> frames) {
        return new PartIndex(
                key,
                width,
                height,
                Orientation.UPRIGHT,
                frames.size(),
                IntStream.range(0, frames.size()).toArray(),
                false,
                0,
                frames,
                true,
                0);
    }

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
                stack,
                stream);
    }
}
