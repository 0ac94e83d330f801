package org.shoal.measures;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.shoal.model.FrameRange;

/**
 * One animal's path, rid of the noise of tracking. Each unbroken run is treated alone:
 *
 * <ol>
 *   <li>Each position is smoothed, by a straight line in time through its neighbours.
 *   <li>A waypoint is set whenever the animal has got further from the last one than jitter could take it.
 *   <li>Between two waypoints it goes straight, and has come as far as it never again falls back from.
 * </ol>
 *
 * So a still animal has no second waypoint and goes nowhere, while the slowest crawl adds up.
 */
final class TravelledPath {
    /** In body lengths. More would hide a restless outline better, and cut more off each sharp turn. */
    private static final double JITTER_BODY_LENGTHS = 0.25;

    /** What sensor noise does to the centre of the smallest body. */
    private static final double JITTER_PIXELS = 1.5;

    private final TrialClock clock;
    private final double jitter;
    private final BitSet steps = new BitSet();
    private final double[] x;
    private final double[] y;
    private final double[] steadyX;
    private final double[] steadyY;
    private final double[] turns;

    TravelledPath(TrialPaths trial, int animal, double smoothingSeconds) {
        clock = trial.clock();
        jitter = smoothingSeconds > 0 ? jitter(trial) : 0;
        x = new double[clock.frames()];
        y = new double[clock.frames()];
        turns = new double[clock.frames()];
        for (int frame = 0; frame < x.length; frame++) {
            x[frame] = trial.x()[trial.at(frame, animal)];
            y[frame] = trial.y()[trial.at(frame, animal)];
            steps.set(frame, trial.steps(frame, animal));
        }
        steadyX = x.clone();
        steadyY = y.clone();
        for (int first = steps.nextSetBit(0); first >= 0; first = steps.nextSetBit(steps.nextClearBit(first))) {
            int last = steps.nextClearBit(first);
            smooth(steadyX, x, first, last, smoothingSeconds / 2);
            smooth(steadyY, y, first, last, smoothingSeconds / 2);
            steady(first, last);
        }
    }

    /** In pixels. */
    static double jitter(TrialPaths trial) {
        return Double.isNaN(trial.bodyLength())
                ? JITTER_PIXELS
                : Math.max(JITTER_PIXELS, JITTER_BODY_LENGTHS * trial.bodyLength());
    }

    /** The frames among these from which the animal is followed to the next. */
    IntStream steps(FrameRange frames) {
        return IntStream.range(frames.start(), frames.end()).filter(steps::get);
    }

    /** Smoothed. */
    double x(int frame) {
        return x[frame];
    }

    double y(int frame) {
        return y[frame];
    }

    /** The pixels to the next frame. */
    double step(int frame) {
        return length(steadyX[frame + 1] - steadyX[frame], steadyY[frame + 1] - steadyY[frame]);
    }

    /** In pixels a second, from the frame before to the one after; NaN without either. */
    double speed(int frame) {
        return isMidRun(frame)
                ? length(steadyX[frame + 1] - steadyX[frame - 1], steadyY[frame + 1] - steadyY[frame - 1])
                        / (clock.time(frame + 1) - clock.time(frame - 1))
                : Double.NaN;
    }

    /** Of that travel, in radians; NaN if there is none. */
    double direction(int frame) {
        return speed(frame) > 0
                ? Math.atan2(steadyY[frame + 1] - steadyY[frame - 1], steadyX[frame + 1] - steadyX[frame - 1])
                : Double.NaN;
    }

    /** In radians, clockwise on the screen. */
    double turn(int frame) {
        return turns[frame];
    }

    private boolean isMidRun(int frame) {
        return frame > 0 && steps.get(frame - 1) && steps.get(frame);
    }

    private void smooth(double[] raw, double[] smoothed, int first, int last, double reach) {
        int from = first;
        int to = first;
        for (int frame = first; frame <= last; frame++) {
            double now = clock.time(frame);
            while (clock.time(from) < now - reach) {
                from++;
            }
            while (to < last && clock.time(to + 1) <= now + reach) {
                to++;
            }
            double times = 0;
            double squares = 0;
            double values = 0;
            double products = 0;
            for (int near = from; near <= to; near++) {
                double time = clock.time(near) - now;
                times += time;
                squares += time * time;
                values += raw[near] - raw[frame];
                products += time * (raw[near] - raw[frame]);
            }
            double spread = (to - from + 1) * squares - times * times;
            smoothed[frame] = raw[frame] + (spread > 0 ? (values * squares - times * products) / spread : 0);
        }
    }

    private void steady(int first, int last) {
        int waypoint = first;
        double bearing = Double.NaN;
        for (int frame = first + 1; frame <= last; frame++) {
            if (length(x[frame] - x[waypoint], y[frame] - y[waypoint]) > jitter) {
                double next = Math.atan2(y[frame] - y[waypoint], x[frame] - x[waypoint]);
                turns[waypoint] = Double.isNaN(bearing) ? 0 : Math.IEEEremainder(next - bearing, 2 * Math.PI);
                bearing = next;
                goStraight(waypoint, frame, frame);
                waypoint = frame;
            }
        }
        goStraight(waypoint, waypoint == first ? first : last, last);
    }

    /** Places the frames from a waypoint up to {@code last} on the line to the position in frame {@code goal}. */
    private void goStraight(int waypoint, int goal, int last) {
        double alongX = x[goal] - x[waypoint];
        double alongY = y[goal] - y[waypoint];
        double squared = alongX * alongX + alongY * alongY;
        double come = 1;
        for (int frame = last; frame >= waypoint; frame--) {
            double reach = (x[frame] - x[waypoint]) * alongX + (y[frame] - y[waypoint]) * alongY;
            come = squared == 0 ? 0 : Math.max(0, Math.min(come, reach / squared));
            steadyX[frame] = x[waypoint] + come * alongX;
            steadyY[frame] = y[waypoint] + come * alongY;
        }
    }

    private static double length(double across, double down) {
        return Math.sqrt(across * across + down * down);
    }
}
