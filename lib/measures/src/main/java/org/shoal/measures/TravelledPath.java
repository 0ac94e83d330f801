package org.shoal.measures;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.FrameList;
import org.shoal.model.FrameRange;
import org.shoal.model.region.Region.Point;

/**
 * One animal's path, rid of the noise of tracking. Each unbroken run is treated alone:
 *
 * <ol>
 *   <li>Each position is smoothed, by a straight line in time through its neighbours.
 *   <li>The next waypoint is the first position that is further from the last one than the track's {@link Jitter}.
 *   <li>But an animal that stays about a waypoint for a while is resting, and the next one is where that rest ends.
 *   <li>Between two waypoints it goes straight, at one speed.
 * </ol>
 *
 * So a clean track is measured as it is, a still animal goes nowhere, and the slowest crawl adds up.
 */
final class TravelledPath {
    /** Noise hardly lengthens a step of this many standard deviations. Longer steps would cut more off each turn. */
    private static final double JITTER_DEVIATIONS = 4;

    /** Noise all but never takes two positions this many standard deviations apart. */
    private static final double REST_DEVIATIONS = 6;

    /** At a low frame rate, motion passes for noise. No more than this is taken for it. */
    private static final double MAX_JITTER_BODY_LENGTHS = 0.25;

    /** The same limit for the smallest bodies. */
    private static final double MAX_JITTER_PIXELS = 1.5;

    /** A resting animal's centre wanders this far, as it breathes and as the video's compression changes its outline. */
    private static final double REST_BODY_LENGTHS = 0.04;

    private static final double REST_PIXELS = 1;

    /** An animal that only turns back is away again sooner. */
    private static final double MIN_REST_SECONDS = 0.5;

    private final TrialClock clock;
    private final BitSet steps = new BitSet();
    private final List<FrameRange> runs;
    private final double[] x;
    private final double[] y;
    private final double[] steadyX;
    private final double[] steadyY;

    TravelledPath(FloorPaths paths, int animal, double smoothingSeconds) {
        clock = paths.clock();
        x = new double[clock.frames()];
        y = new double[clock.frames()];
        for (int frame = 0; frame < x.length; frame++) {
            x[frame] = paths.x(frame, animal);
            y[frame] = paths.y(frame, animal);
            steps.set(frame, paths.steps(frame, animal));
        }
        runs = FrameList.ranges(steps);
        steadyX = x.clone();
        steadyY = y.clone();
        if (smoothingSeconds > 0) {
            double noise = new Jitter(clock, x, y, steps).deviation();
            double most = paths.atLeast(MAX_JITTER_BODY_LENGTHS, MAX_JITTER_PIXELS);
            double jitter = Math.min(JITTER_DEVIATIONS * noise, most);
            double rest =
                    Math.max(Math.min(REST_DEVIATIONS * noise, most), paths.atLeast(REST_BODY_LENGTHS, REST_PIXELS));
            for (FrameRange run : runs) {
                smooth(steadyX, x, run, smoothingSeconds / 2);
                smooth(steadyY, y, run, smoothingSeconds / 2);
                steady(run, jitter, rest);
            }
        }
    }

    /** The frames among these from which the animal is followed to the next. */
    IntStream steps(FrameRange frames) {
        return IntStream.range(frames.start(), frames.end()).filter(steps::get);
    }

    boolean steps(int frame) {
        return steps.get(frame);
    }

    /** The unbroken stretches of such frames. The frame at the end of each has the last position. */
    List<FrameRange> runs() {
        return runs;
    }

    /** Smoothed; NaN where it is missing. */
    Point place(int frame) {
        return new Point(x[frame], y[frame]);
    }

    /** In pixels a second, from this frame to the next; NaN if it is not followed there. */
    double stepSpeed(int frame) {
        return steps.get(frame)
                ? length(steadyX[frame + 1] - steadyX[frame], steadyY[frame + 1] - steadyY[frame])
                        / clock.duration(frame)
                : Double.NaN;
    }

    /** In pixels a second, from the frame before to the one after; NaN without either. */
    double speed(int frame) {
        return frame > 0 && steps.get(frame - 1) && steps.get(frame)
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

    /** A frame at the window's edge weighs by the share of its time that lies within, so any frame rate smooths alike. */
    private void smooth(double[] raw, double[] smoothed, FrameRange run, double reach) {
        double interval = (clock.time(run.end()) - clock.time(run.start())) / run.length();
        double edge = reach + interval / 2;
        int from = run.start();
        for (int frame = run.start(); frame <= run.end(); frame++) {
            double now = clock.time(frame);
            while (clock.time(from) <= now - edge) {
                from++;
            }
            double weights = 0;
            double times = 0;
            double squares = 0;
            double values = 0;
            double products = 0;
            for (int near = from; near <= run.end() && clock.time(near) < now + edge; near++) {
                double time = clock.time(near) - now;
                double weight = Math.min(1, (edge - Math.abs(time)) / interval);
                weights += weight;
                times += weight * time;
                squares += weight * time * time;
                values += weight * (raw[near] - raw[frame]);
                products += weight * time * (raw[near] - raw[frame]);
            }
            double spread = weights * squares - times * times;
            smoothed[frame] = raw[frame] + (spread > 0 ? (values * squares - times * products) / spread : 0);
        }
    }

    private void steady(FrameRange run, double jitter, double rest) {
        int last = run.end();
        if (firstBeyond(run.start(), last, rest) > last) {
            Arrays.fill(steadyX, run.start(), last + 1, x[run.start()]);
            Arrays.fill(steadyY, run.start(), last + 1, y[run.start()]);
            return;
        }
        int waypoint = run.start();
        while (waypoint < last) {
            int restsTo = firstBeyond(waypoint, last, rest) - 1;
            int next = clock.time(restsTo) - clock.time(waypoint) >= MIN_REST_SECONDS
                    ? restsTo
                    : nextWaypoint(waypoint, last, jitter);
            for (int frame = waypoint; frame <= next; frame++) {
                double come = (clock.time(frame) - clock.time(waypoint)) / (clock.time(next) - clock.time(waypoint));
                steadyX[frame] = x[waypoint] + come * (x[next] - x[waypoint]);
                steadyY[frame] = y[waypoint] + come * (y[next] - y[waypoint]);
            }
            waypoint = next;
        }
    }

    /** A dart gets a waypoint at its start too, or it would be spread over the pause before it. */
    private int nextWaypoint(int waypoint, int last, double jitter) {
        int next = Math.min(last, firstBeyond(waypoint, last, jitter));
        boolean darts = next - 1 > waypoint && length(x[next] - x[next - 1], y[next] - y[next - 1]) > jitter;
        return darts ? next - 1 : next;
    }

    /** The first frame up to {@code last} whose position is further than this from a waypoint, or the one after. */
    int firstBeyond(int waypoint, int last, double distance) {
        int frame = waypoint + 1;
        while (frame <= last && length(x[frame] - x[waypoint], y[frame] - y[waypoint]) <= distance) {
            frame++;
        }
        return frame;
    }

    private static double length(double across, double down) {
        return Math.sqrt(across * across + down * down);
    }
}
