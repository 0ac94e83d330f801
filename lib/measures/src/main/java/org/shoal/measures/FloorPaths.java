package org.shoal.measures;

import java.util.BitSet;
import org.shoal.model.FrameRange;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.RepeatedFrames;
import org.shoal.settings.MeasureSettings;

/** A video's trajectories on the floor, in {@link FloorMap rectified pixels}, and without the frames that are repeats. */
final class FloorPaths {
    /** Across a stall of the recorder up to this long, an animal is taken to go straight. A longer one is a gap. */
    private static final double MAX_STALL_SECONDS = 1;

    private final TrialPaths trial;
    private final FloorMap map;
    private final double bodyLength;
    private final BitSet repeated;
    private final FloatColumn x;
    private final FloatColumn y;

    FloorPaths(TrialPaths trial, MeasureSettings settings) {
        this.trial = trial;
        map = new FloorMap(settings.scale(), trial.clock().video());
        bodyLength = settings.bodyLength()
                .map(given -> given * map.pixelsPerUnit())
                .orElseGet(() -> trial.bodies().length(map));
        repeated = RepeatedFrames.in(trial.x(), trial.y(), trial.animals());
        boolean differs = !map.isIdentity() || !repeated.isEmpty();
        x = differs ? trial.x().copy() : trial.x();
        y = differs ? trial.y().copy() : trial.y();
        if (!map.isIdentity()) {
            x.forEachWritten(at -> {
                Point place = map.rectified(new Point(x.get(at), y.get(at)));
                x.set(at, (float) place.x());
                y.set(at, (float) place.y());
            });
        }
        for (int first = repeated.nextSetBit(1);
                first >= 0;
                first = repeated.nextSetBit(repeated.nextClearBit(first))) {
            bridge(first - 1, repeated.nextClearBit(first));
        }
    }

    TrialPaths trial() {
        return trial;
    }

    TrialClock clock() {
        return trial.clock();
    }

    boolean hasRepeats(FrameRange frames) {
        return frames.meets(repeated);
    }

    FloorMap map() {
        return map;
    }

    /** NaN if it is not known. */
    double bodyLength() {
        return bodyLength;
    }

    /** So many body lengths, but at least so many pixels, which also serve where the body's length is not known. */
    double atLeast(double bodyLengths, double pixels) {
        return Double.isNaN(bodyLength) ? pixels : Math.max(pixels, bodyLengths * bodyLength);
    }

    /** For a speed in rectified pixels a second, rounded as details.csv's is. False if the body's length is not known. */
    boolean isStill(double speed, MeasureSettings settings) {
        return (float) speed < settings.movingSpeed() * bodyLength;
    }

    double x(int frame, int animal) {
        return x.get(trial.at(frame, animal));
    }

    double y(int frame, int animal) {
        return y.get(trial.at(frame, animal));
    }

    boolean has(int frame, int animal) {
        return Double.isFinite(x(frame, animal) + y(frame, animal));
    }

    /** NaN where it is not known. */
    Point nose(int frame, int animal) {
        int at = trial.at(frame, animal);
        Point centre = map.rectified(new Point(trial.x().get(at), trial.y().get(at)));
        Point nose = map.rectified(new Point(
                trial.x().get(at) + trial.bodies().nose(at, 0),
                trial.y().get(at) + trial.bodies().nose(at, 1)));
        return new Point(x.get(at) + nose.x() - centre.x(), y.get(at) + nose.y() - centre.y());
    }

    /** Whether an animal is followed from this frame to the next. */
    boolean steps(int frame, int animal) {
        return clock().duration(frame) > 0
                && has(frame, animal)
                && has(frame + 1, animal)
                && !trial.cuts().get(trial.at(frame + 1, animal));
    }

    /** Replaces the positions between two frames. */
    private void bridge(int before, int after) {
        double seconds = clock().time(after) - clock().time(before);
        for (int animal = 0; animal < trial.animals(); animal++) {
            int from = trial.at(before, animal);
            int to = trial.at(after, animal);
            boolean goesOn = seconds <= MAX_STALL_SECONDS && !trial.cuts().get(to);
            for (int frame = before + 1; frame < after; frame++) {
                float share = (float) ((clock().time(frame) - clock().time(before)) / seconds);
                x.set(trial.at(frame, animal), goesOn ? x.get(from) + share * (x.get(to) - x.get(from)) : Float.NaN);
                y.set(trial.at(frame, animal), goesOn ? y.get(from) + share * (y.get(to) - y.get(from)) : Float.NaN);
            }
        }
    }
}
