package org.shoal.postprocess.posture;

import java.util.Arrays;
import org.shoal.model.math.Statistics;
import org.shoal.model.posture.Line;
import org.shoal.model.posture.Midlines;
import org.shoal.model.trajectory.Trajectories;

/**
 * Midlines in crossings: the axis of the body that was fitted there, as long as the animal is when it is seen alone.
 *
 * @param fitted with the {@link Postprocessor#AXIS_POINTS} points of each body's axis as its midlines
 * @param posed the same positions, with headings and with the midlines of those that are seen
 */
record FittedLines(Trajectories fitted, Trajectories posed) {
    private static final int SAMPLED_IMAGES = 200;
    private static final int LINE_SEGMENTS = 10;

    void draw(int animal) {
        Midlines midlines = posed.midlines();
        int[] seen = Statistics.spread(
                posed.framesFound(animal).stream()
                        .map(frame -> posed.at(frame, animal))
                        .filter(at -> midlines.has(at) && isKnown(at))
                        .toArray(),
                SAMPLED_IMAGES);
        if (seen.length == 0) {
            return;
        }
        double nose = Statistics.median(
                Arrays.stream(seen).mapToDouble(at -> reach(at, 0)).toArray());
        double tail = Statistics.median(Arrays.stream(seen)
                .mapToDouble(at -> reach(at, midlines.points() - 1))
                .toArray());
        posed.source().forEachWritten(posed.at(0, animal), posed.at(posed.frames(), animal), at -> {
            if (posed.source().get(at) == Trajectories.INFERRED && isKnown(at)) {
                Line axis = axis(at);
                // A bent body reaches less far along its axis.
                double shortened = (nose + tail) / along(axis, nose, -tail).length();
                midlines.set(
                        at, along(axis, shortened * nose, -shortened * tail).spaced(midlines.points()));
            }
        });
    }

    private boolean isKnown(int at) {
        return fitted.midlines().has(at) && !Float.isNaN(posed.heading().get(at));
    }

    /** From the position to a point of its midline, in pixels. */
    private double reach(int at, int point) {
        return Math.hypot(
                posed.midlines().offset(at, point, 0), posed.midlines().offset(at, point, 1));
    }

    /** Front first. */
    private Line axis(int at) {
        Line axis = fitted.midlines().line(at);
        return Math.cos(axis.direction(2, 0) - posed.heading().get(at)) >= 0 ? axis : axis.reversed();
    }

    /** The parabola through an axis, between two distances ahead of its middle. */
    private static Line along(Line axis, double from, double to) {
        float[] points = axis.xy();
        float[] xy = new float[2 * (LINE_SEGMENTS + 1)];
        for (int value = 0; value < xy.length; value++) {
            int point = value / 2;
            double t = (from + (to - from) * point / LINE_SEGMENTS) / (axis.distance(0, 2) / 2);
            float front = points[value % 2];
            float middle = points[2 + value % 2];
            float rear = points[4 + value % 2];
            xy[value] = (float) (middle + t * (front - rear) / 2 + t * t * ((front + rear) / 2 - middle));
        }
        return new Line(xy);
    }
}
