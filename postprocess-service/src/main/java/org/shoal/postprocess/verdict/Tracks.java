package org.shoal.postprocess.verdict;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shoal.model.image.Shift;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.postprocess.tracks.SegmentedFrames;

/**
 * One arena's result as the checks look at it: in segmented pixels and the arena's own coordinates, like the evidence.
 *
 * @param bodyLength in those pixels
 * @param usualAreas each identity's median area when it is seen alone, in full-size pixels; NaN if it never is
 */
record Tracks(Trajectories all, SegmentedFrames frames, double bodyLength, double[] usualAreas) {
    /** This many of an identity's frames stand for all. */
    private static final int SAMPLES = 1000;

    static Tracks of(Tracking tracking, SegmentedFrames frames) {
        Trajectories all = tracking.trajectories();
        double[] areas = IntStream.range(0, all.animals())
                .mapToDouble(animal -> Statistics.median(Arrays.stream(Statistics.spread(
                                all.framesFound(animal).stream()
                                        .map(frame -> all.at(frame, animal))
                                        .filter(at -> all.source().get(at) == Trajectories.SEEN)
                                        .toArray(),
                                SAMPLES))
                        .mapToDouble(at -> all.area().get(at))
                        .toArray()))
                .toArray();
        return new Tracks(all, frames, tracking.bodyLength() / Math.sqrt(frames.scaleX() * frames.scaleY()), areas);
    }

    int animals() {
        return all.animals();
    }

    boolean has(int frame, int animal) {
        return frame >= 0 && frame < all.frames() && all.source().get(all.at(frame, animal)) != Trajectories.MISSING;
    }

    /** The number of identities that have a position. */
    int placed(int frame) {
        int placed = 0;
        for (int animal = 0; animal < animals(); animal++) {
            placed += has(frame, animal) ? 1 : 0;
        }
        return placed;
    }

    Point at(int frame, int animal) {
        Shift shift = frames.conditions().at(frame).shift();
        int at = all.at(frame, animal);
        return new Point(
                (all.x().get(at) + 0.5) / frames.scaleX() - 0.5 - shift.x(),
                (all.y().get(at) + 0.5) / frames.scaleY() - 0.5 - shift.y());
    }

    /** Where a point of the arena lies in a frame. */
    Finding.Place place(int frame, double x, double y) {
        return new Finding.Place(frame, frames.fullX(frame, x), frames.fullY(frame, y));
    }

    Finding.Place place(int frame, int animal) {
        int at = all.at(frame, animal);
        return new Finding.Place(frame, all.x().get(at), all.y().get(at));
    }

    /** An identity's blob as a share of its usual area; NaN in a crossing. */
    double size(int frame, int animal) {
        return all.area().get(all.at(frame, animal)) / usualAreas[animal];
    }
}
