package org.shoal.video;

/** Turns durations into frames, so that constants can be stated in seconds. */
public record FrameRate(double perSecond) {
    /** The frames nearest to a duration, and at least one. */
    public int frames(double seconds) {
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE / 2, Math.round(seconds * perSecond)));
    }
}
