package org.shoal.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.shoal.model.FrameRange;
import org.shoal.model.trajectory.VideoFacts;

/** The time of a video: how long each frame lasts, and which frames make a period. */
public final class TrialClock {
    /** Keeps a frame on a period's edge in the later period, although its time is rounded. */
    private static final double EDGE_SECONDS = 1e-6;

    /** The last frame is shown for a while too, so a period may end this many usual intervals after it. */
    private static final double MAX_OVERHANG_INTERVALS = 1.5;

    private final VideoFacts video;
    private final double[] times;
    private final double[] durations;
    private final Period whole;

    /** {@code tracked} are the frames that were meant to be tracked, in order; none stands for all. */
    public TrialClock(VideoFacts video, List<FrameRange> tracked) {
        this.video = video;
        times = video.frameTimes();
        List<FrameRange> ranges = tracked.isEmpty() ? List.of(new FrameRange(0, times.length)) : tracked;
        durations = new double[times.length];
        for (FrameRange range : ranges) {
            for (int frame = range.start(); frame < range.end() - 1; frame++) {
                boolean pauses = video.acquisition().afterPause().get(frame + 1);
                durations[frame] = pauses ? 0 : Math.max(0, times[frame + 1] - times[frame]);
            }
        }
        FrameRange all = new FrameRange(
                ranges.get(0).start(), ranges.get(ranges.size() - 1).end());
        whole = new Period("", all, times[all.start()], times[all.end() - 1], false);
    }

    public VideoFacts video() {
        return video;
    }

    public int frames() {
        return times.length;
    }

    public double time(int frame) {
        return times[frame];
    }

    /** The seconds to the next frame; 0 where the recording or the tracking does not go on. */
    public double duration(int frame) {
        return durations[frame];
    }

    double duration(FrameRange frames) {
        return Arrays.stream(durations, frames.start(), frames.end()).sum();
    }

    /** From the first tracked frame to the last. */
    public Period whole() {
        return whole;
    }

    /** As much of the time between two moments as lies within a period. The end may be infinite. */
    Period part(Period of, String name, double start, double end) {
        if (Double.isNaN(start)) {
            return new Period(name, new FrameRange(0, 0), start, start, true);
        }
        double overhang = MAX_OVERHANG_INTERVALS / video.framesPerSecond();
        int first = firstFrom(of.frames(), start);
        return new Period(
                name,
                new FrameRange(
                        first, end > of.end() - EDGE_SECONDS ? of.frames().end() : firstFrom(of.frames(), end)),
                start,
                Math.max(start, Math.min(end, of.end())),
                start < of.start() - overhang
                        || start > of.end()
                        || (Double.isFinite(end) && end > of.end() + overhang));
    }

    /** Counted from a period's start. Those in which no frame is tracked are left out. */
    List<Period> bins(Period of, double seconds) {
        IntToDoubleFunction bin = frame -> Math.floor((times[frame] - of.start() + EDGE_SECONDS) / seconds);
        List<Period> bins = new ArrayList<>();
        int first = of.frames().start();
        while (first < of.frames().end()) {
            int end = first + 1;
            while (end < of.frames().end() && bin.applyAsDouble(end) <= bin.applyAsDouble(first)) {
                end++;
            }
            FrameRange frames = new FrameRange(first, end);
            double start = of.start() + seconds * bin.applyAsDouble(first);
            if (duration(frames) > 0) {
                bins.add(new Period("", frames, start, Math.min(of.end(), start + seconds), false));
            }
            first = end;
        }
        return bins;
    }

    /** The first of some frames that is not before a moment, or their end. */
    private int firstFrom(FrameRange frames, double moment) {
        int found = Arrays.binarySearch(times, frames.start(), frames.end(), moment - EDGE_SECONDS);
        return found >= 0 ? found : -found - 1;
    }
}
