package org.shoal.measures;

import java.util.BitSet;
import java.util.List;

/**
 * The trajectories of one trial, by any tracker. Columns are indexed by {@link #at}.
 *
 * @param x in pixels, where the first frames have the arena; NaN where missing
 * @param cuts the positions that do not go on from the one before them in their column
 * @param bodyLength in pixels; NaN if it is not known
 * @param identified whether each column is one animal throughout
 */
public record TrialPaths(
        TrialClock clock,
        float[] x,
        float[] y,
        BitSet cuts,
        double bodyLength,
        boolean identified,
        List<String> labels,
        List<Enclosure> arenas) {
    public int animals() {
        return labels.size();
    }

    public int at(int frame, int animal) {
        return frame * animals() + animal;
    }

    public boolean has(int at) {
        return Float.isFinite(x[at] + y[at]);
    }

    /** Whether an animal is followed from this frame to the next. */
    boolean steps(int frame, int animal) {
        if (clock.duration(frame) == 0) {
            return false;
        }
        int next = at(frame + 1, animal);
        return has(at(frame, animal)) && has(next) && !cuts.get(next);
    }
}
