package org.shoal.video;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * When each frame was taken.
 *
 * @param seconds from the first frame
 * @param rate the mean number of frames a second
 * @param known false if the files say nothing about time, and the rate is only assumed
 */
public record FrameTimes(double[] seconds, double rate, boolean known) {
    static final double ASSUMED_RATE = 25;

    public static FrameTimes even(int frames, double rate) {
        return new FrameTimes(
                IntStream.range(0, frames).mapToDouble(frame -> frame / rate).toArray(), rate, true);
    }

    static FrameTimes unknown(int frames) {
        return new FrameTimes(even(frames, ASSUMED_RATE).seconds(), ASSUMED_RATE, false);
    }

    /** The times of files that are played one after another. */
    static FrameTimes joined(List<FrameTimes> parts) {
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
        double rate = parts.stream().allMatch(part -> part.rate == first) ? first : seconds.length / start;
        return new FrameTimes(seconds, rate, parts.stream().allMatch(FrameTimes::known));
    }

    /** Up to the end of the last frame. */
    double duration() {
        return seconds[seconds.length - 1] + 1 / rate;
    }
}
