package org.shoal.postprocess.posture;

import org.shoal.model.column.FloatColumn;
import org.shoal.model.math.Statistics;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.video.FrameRate;

/**
 * Each position's long axis, and what the way that it travels says about its front.
 *
 * @param angle of each position's axis, towards one end or the other; NaN where it is missing
 * @param coherent whether a frame follows from the one before, as it does not in a series of stills
 */
record Axes(Trajectories all, FloatColumn angle, Tracklets tracklets, double length, FrameRate rate, boolean coherent) {

    /** An animal clearly travels if it covers this many body lengths. */
    private static final double MIN_TRAVEL_BODY_LENGTHS = 0.3;

    /** It must cover them within this time. */
    private static final double TRAVEL_SECONDS = 1.5;

    /** It must travel along its axis. */
    private static final double MIN_ALONG_AXIS_COSINE = 0.8;

    /** The least mean of the cosine of twice the axis's turn from frame to frame. */
    private static final double MIN_AXIS_COHERENCE = 0.4;

    static Axes of(Trajectories all, FloatColumn angle, Tracklets tracklets, double length, FrameRate rate) {
        double steadiness = Statistics.spread(all.size() - all.animals(), 5000)
                .map(index -> all.at(index / all.animals(), index % all.animals()))
                .filter(at -> tracklets.join(all, at, at + 1))
                .mapToDouble(at -> Math.cos(2 * (angle.get(at) - angle.get(at + 1))))
                .average()
                .orElse(0);
        return new Axes(all, angle, tracklets, length, rate, steadiness >= MIN_AXIS_COHERENCE);
    }

    /** The cosine of the axis's turn since the frame before; 0 if the two have nothing to do with each other. */
    double continuity(int at) {
        int before = at - 1;
        return coherent
                        && all.frameOf(at) > 0
                        && tracklets.join(all, at, before)
                        && square(at, before) < 4 * length * length
                ? Math.cos(angle.get(at) - angle.get(before))
                : 0;
    }

    /** 1 if the animal clearly travels towards the end that its axis points to, -1 if towards the other, and else 0. */
    int travel(int at) {
        int frame = all.frameOf(at);
        for (int frames = 1; coherent && frames <= Math.max(1, rate.frames(TRAVEL_SECONDS / 2)); frames *= 2) {
            int from = at - frames;
            int to = at + frames;
            if (frame < frames || frame + frames >= all.frames() || !tracklets.join(all, from, to)) {
                return 0;
            }
            double square = square(from, to);
            if (square >= MIN_TRAVEL_BODY_LENGTHS * MIN_TRAVEL_BODY_LENGTHS * length * length) {
                double along = (all.x().get(to) - all.x().get(from)) * Math.cos(angle.get(at))
                        + (all.y().get(to) - all.y().get(from)) * Math.sin(angle.get(at));
                return along * along >= MIN_ALONG_AXIS_COSINE * MIN_ALONG_AXIS_COSINE * square
                        ? (int) Math.signum(along)
                        : 0;
            }
        }
        return 0;
    }

    private double square(int at, int other) {
        double across = all.x().get(at) - all.x().get(other);
        double down = all.y().get(at) - all.y().get(other);
        return across * across + down * down;
    }
}
