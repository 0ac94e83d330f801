package org.shoal.measures;

import java.util.BitSet;
import java.util.List;

/**
 * The trajectories of one video, by any tracker. Columns are indexed by {@link #at}.
 *
 * @param x in pixels, where the first frames have the arena; NaN where missing
 * @param cuts the positions that do not go on from the one before them in their column
 * @param identified whether each column is one animal throughout
 */
public record TrialPaths(
        TrialClock clock,
        float[] x,
        float[] y,
        BitSet cuts,
        Bodies bodies,
        boolean identified,
        List<String> labels,
        List<Enclosure> arenas,
        List<Intrusion> intrusions) {
    public int animals() {
        return labels.size();
    }

    public int at(int frame, int animal) {
        return frame * animals() + animal;
    }

    public boolean has(int at) {
        return Float.isFinite(x[at] + y[at]);
    }
}
