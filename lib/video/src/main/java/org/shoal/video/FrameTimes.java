package org.shoal.video;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.FrameIntervals;

/**
 * When each frame was taken.
 *
 * @param seconds from the first frame
 * @param rate the mean number of frames a second
 * @param known false if the files say nothing about time, and the rate is only assumed
 */
public record FrameTimes(double[] seconds, double rate, boolean known) {
    static final double ASSUMED_RATE = 25;

    private static final double MIN_RATE = 1e-6;
    private static final double MAX_RATE = 1e7;

    /** Cameras' clocks round to this. */
    private static final double CLOCK_SECONDS = 0.0011;

    public static FrameTimes even(int frames, double rate) {
        return new FrameTimes(
                IntStream.range(0, frames).mapToDouble(frame -> frame / rate).toArray(), rate, true);
    }

    static FrameTimes unknown(int frames) {
        return new FrameTimes(even(frames, ASSUMED_RATE).seconds(), ASSUMED_RATE, false);
    }

    /**
     * From a camera's clock, in seconds. If those do not rise, the stated rate holds; and if that is not above 0 either, none is known.
     * Times that only round the stated rate are made even.
     */
    public static FrameTimes stamped(double[] clock, double statedRate) {
        int frames = clock.length;
        boolean rising = frames > 1 && IntStream.range(1, frames).allMatch(frame -> clock[frame] > clock[frame - 1]);
        boolean stated = statedRate >= MIN_RATE && statedRate <= MAX_RATE;
        if (!rising) {
            return stated ? even(frames, statedRate) : unknown(frames);
        }
        double[] seconds = Arrays.stream(clock).map(time -> time - clock[0]).toArray();
        double rounding = Math.min(CLOCK_SECONDS, 0.25 / statedRate);
        return stated
                        && IntStream.range(0, frames)
                                .allMatch(frame -> Math.abs(seconds[frame] - frame / statedRate) <= rounding)
                ? even(frames, statedRate)
                : new FrameTimes(seconds, FrameIntervals.rate(seconds), true);
    }

    /** The same frames, taken at another mean rate. */
    FrameTimes at(double other) {
        return new FrameTimes(
                Arrays.stream(seconds).map(time -> time * rate / other).toArray(), other, known);
    }

    /** The times of files that are played one after another. */
    public static FrameTimes joined(List<FrameTimes> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        double[] seconds =
                new double[parts.stream().mapToInt(part -> part.seconds.length).sum()];
        int next = 0;
        double start = 0;
        for (FrameTimes part : parts) {
            double offset = start;
            double[] shifted =
                    Arrays.stream(part.seconds).map(time -> offset + time).toArray();
            System.arraycopy(shifted, 0, seconds, next, shifted.length);
            next += shifted.length;
            start += part.duration();
        }
        double first = parts.get(0).rate;
        double rate = parts.stream().allMatch(part -> part.rate == first) ? first : FrameIntervals.rate(seconds);
        return new FrameTimes(seconds, rate, parts.stream().allMatch(FrameTimes::known));
    }

    /** Up to the end of the last frame. */
    double duration() {
        return seconds[seconds.length - 1] + 1 / rate;
    }
}
