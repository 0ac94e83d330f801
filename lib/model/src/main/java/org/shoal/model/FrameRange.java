package org.shoal.model;

import java.util.BitSet;

/** The frames from {@code start} up to but not including {@code end}, counted from 0 across the whole recording. */
public record FrameRange(int start, int end) {
    public int length() {
        return end - start;
    }

    public boolean contains(int frame) {
        return frame >= start && frame < end;
    }

    /** Whether any of these frames is set. */
    public boolean meets(BitSet frames) {
        return contains(frames.nextSetBit(start));
    }
}
