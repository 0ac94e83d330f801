package org.shoal.measures;

import java.util.BitSet;
import java.util.List;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.correction.SignOff;

/**
 * The trajectories of one video, by any tracker. Columns are indexed by {@link #at}, and hold one animal after another.
 *
 * @param x in pixels, where the first frames have the arena; NaN where missing
 * @param cuts the positions that do not go on from their animal's position in the frame before
 * @param identified whether each column is one animal throughout
 */
public record TrialPaths(
        TrialClock clock,
        FloatColumn x,
        FloatColumn y,
        BitSet cuts,
        Bodies bodies,
        boolean identified,
        List<String> labels,
        List<Enclosure> arenas,
        List<Intrusion> intrusions,
        SignOff signOff) {
    public int animals() {
        return labels.size();
    }

    public int at(int frame, int animal) {
        return animal * clock.frames() + frame;
    }

    public boolean has(int at) {
        return Float.isFinite(x.get(at) + y.get(at));
    }

    /** The frames whose time does not count for an animal, since a person has excluded them or the next one. */
    BitSet excluded(int animal) {
        BitSet frames = signOff.excludedFrames(animal, clock.frames());
        frames.or(frames.get(1, Math.max(1, frames.length())));
        return frames;
    }
}
