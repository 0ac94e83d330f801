package org.shoal.model;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.shoal.model.math.Statistics;

/** The intervals between the times of successive frames, which are in seconds and never fall. */
public final class FrameIntervals {
    /** A shorter interval is a few dropped frames, across which an animal's path can still be drawn. */
    private static final double MIN_PAUSE_SECONDS = 2;

    /** A pause is also this many times the median interval, so that the slow steps of a time-lapse are none. */
    private static final double MIN_PAUSE_INTERVALS = 10;

    private FrameIntervals() {}

    /** The frames that follow a pause, in which the camera did not record. */
    public static BitSet afterPauses(double[] times) {
        BitSet frames = new BitSet();
        if (intervals(times).noneMatch(frame -> before(times, frame) > MIN_PAUSE_SECONDS)) {
            return frames;
        }
        double median = Statistics.median(
                intervals(times).mapToDouble(frame -> before(times, frame)).toArray());
        double longest = Math.max(MIN_PAUSE_SECONDS, MIN_PAUSE_INTERVALS * median);
        intervals(times).filter(frame -> before(times, frame) > longest).forEach(frames::set);
        return frames;
    }

    /** The mean number of frames a second while the camera recorded. It is not finite if no time passes. */
    public static double rate(double[] times) {
        BitSet pauses = afterPauses(times);
        double paused =
                pauses.stream().mapToDouble(frame -> before(times, frame)).sum();
        return (times.length - 1 - pauses.cardinality()) / (times[times.length - 1] - times[0] - paused);
    }

    /** The seconds from the frame before this one. */
    public static double before(double[] times, int frame) {
        return times[frame] - times[frame - 1];
    }

    private static IntStream intervals(double[] times) {
        return IntStream.range(1, times.length);
    }
}
