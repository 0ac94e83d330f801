package org.shoal.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shoal.model.FrameRange;
import org.shoal.model.math.Statistics;

/** The time of a trial: how long each frame lasts, and which frames make a bin. */
public final class TrialClock {
    /** A wait between two frames is a pause in the recording if it is this long, and this many times the usual one. */
    private static final double PAUSE_SECONDS = 1;

    private static final double PAUSE_FRAMES = 5;

    /** Keeps a frame on a bin's edge in the later bin, although its time is rounded. */
    private static final double EDGE_SECONDS = 1e-6;

    private final double[] times;
    private final double[] durations;
    private final List<FrameRange> tracked;

    /** Some frames, and the seconds on the video's clock that they stand for. */
    public record Period(FrameRange frames, double start, double end) {}

    /** {@code tracked} are the frames that were meant to be tracked, in order. */
    public TrialClock(double[] times, List<FrameRange> tracked) {
        this.times = times;
        this.tracked = tracked.isEmpty() ? List.of(new FrameRange(0, times.length)) : tracked;
        double[] waits = IntStream.range(1, times.length)
                .mapToDouble(frame -> times[frame] - times[frame - 1])
                .toArray();
        double pause = Math.max(PAUSE_SECONDS, PAUSE_FRAMES * Statistics.median(waits));
        durations = new double[times.length];
        for (FrameRange range : this.tracked) {
            for (int frame = range.start(); frame < range.end() - 1; frame++) {
                durations[frame] = waits[frame] > 0 && waits[frame] <= pause ? waits[frame] : 0;
            }
        }
    }

    public int frames() {
        return times.length;
    }

    public double time(int frame) {
        return times[frame];
    }

    /** The seconds to the next frame; 0 where the trial does not go on. */
    public double duration(int frame) {
        return durations[frame];
    }

    double duration(FrameRange frames) {
        return Arrays.stream(durations, frames.start(), frames.end()).sum();
    }

    public Period whole() {
        FrameRange all = new FrameRange(
                tracked.get(0).start(), tracked.get(tracked.size() - 1).end());
        return new Period(all, times[all.start()], times[all.end() - 1]);
    }

    /** Counted from the first tracked frame. Those in which no frame is tracked are left out. */
    public List<Period> bins(double seconds) {
        Period whole = whole();
        IntToDoubleFunction bin = frame -> Math.floor((times[frame] - whole.start() + EDGE_SECONDS) / seconds);
        List<Period> bins = new ArrayList<>();
        int first = whole.frames().start();
        while (first < whole.frames().end()) {
            int end = first + 1;
            while (end < whole.frames().end() && bin.applyAsDouble(end) <= bin.applyAsDouble(first)) {
                end++;
            }
            FrameRange frames = new FrameRange(first, end);
            double start = whole.start() + seconds * bin.applyAsDouble(first);
            if (duration(frames) > 0) {
                bins.add(new Period(frames, start, Math.min(whole.end(), start + seconds)));
            }
            first = end;
        }
        return bins;
    }
}
