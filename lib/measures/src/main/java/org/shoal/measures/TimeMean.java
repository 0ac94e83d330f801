package org.shoal.measures;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.shoal.model.FrameRange;

/** A quantity that is added up over some of a period's frames. It is NaN if they are too few to speak for the period. */
final class TimeMean {
    private static final int MIN_FRAMES = 2;
    private static final double MIN_SHARE = 0.1;

    private final double periodSeconds;
    private int frames;
    private double seconds;
    private double sum;

    TimeMean(double periodSeconds) {
        this.periodSeconds = periodSeconds;
    }

    /** Over the frames that count. */
    static TimeMean of(TrialClock clock, FrameRange frames, IntPredicate counts, IntToDoubleFunction quantity) {
        TimeMean mean = new TimeMean(clock.duration(frames));
        for (int frame = frames.start(); frame < frames.end(); frame++) {
            if (counts.test(frame)) {
                mean.add(quantity.applyAsDouble(frame), clock.duration(frame));
            }
        }
        return mean;
    }

    void add(double value, double duration) {
        frames++;
        seconds += duration;
        sum += value * duration;
    }

    boolean isKnown() {
        return frames >= MIN_FRAMES && seconds >= MIN_SHARE * periodSeconds;
    }

    double seconds() {
        return seconds;
    }

    /** The quantity times the seconds that it lasted. */
    double total() {
        return isKnown() ? sum : Double.NaN;
    }

    double mean() {
        return total() / seconds;
    }
}
