package org.shoal.measures;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shoal.model.math.Statistics;
import org.shoal.model.posture.Line;
import org.shoal.model.posture.Midlines;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.Trajectories;

/** What measures need of the animals' shapes: each position's nose and area, and a sample of midlines. */
public final class Bodies {
    private static final int SAMPLED_POSITIONS = 5000;

    /** With fewer midlines than this, the tracker's own body length is the better guess. */
    private static final int MIN_MIDLINES = 5;

    private final double trackedLength;
    private final Midlines noses;
    private final float[] areas;
    private final List<Sample> samples = new ArrayList<>();

    private record Sample(Point position, Line midline) {}

    /**
     * @param positions how many there is room for; 0 if no shapes are known
     * @param trackedLength the tracker's own body length, in pixels; NaN if it gives none
     */
    public Bodies(int positions, double trackedLength) {
        this.trackedLength = trackedLength;
        noses = Midlines.empty(positions, 1);
        areas = new float[positions];
        Arrays.fill(areas, Float.NaN);
    }

    /** Takes in some frames, whose first position has the index {@code offset} in the trial. */
    public void add(Trajectories some, int offset) {
        System.arraycopy(some.area(), 0, areas, offset, some.area().length);
        int stride = 1 + areas.length / SAMPLED_POSITIONS;
        for (int at = 0; at < some.x().length; at++) {
            if (!some.midlines().has(at)) {
                continue;
            }
            if (!Float.isNaN(some.heading()[at])) {
                noses.set(offset + at, new Line(new float[] {
                    some.midlines().offset(at, 0, 0), some.midlines().offset(at, 0, 1)
                }));
            }
            if (some.source()[at] == Trajectories.SEEN && Math.floorMod(HashCommon.mix(offset + at), stride) == 0) {
                samples.add(new Sample(
                        new Point(some.x()[at], some.y()[at]), some.midlines().line(at)));
            }
        }
    }

    /** In rectified pixels: the median length of a midline, which leaves out a rodent's tail at any threshold. */
    double length(FloorMap floor) {
        return samples.size() < MIN_MIDLINES
                ? trackedLength
                : floor.pixelsPerUnit()
                        * Statistics.median(samples.stream()
                                .mapToDouble(sample -> floor.length(sample.midline, sample.position))
                                .toArray());
    }

    /** From the position, in pixels; NaN if it is not known. {@code axis} is 0 for x and 1 for y. */
    float nose(int at, int axis) {
        return areas.length == 0 ? Float.NaN : noses.offset(at, 0, axis);
    }

    /** The pixels of the animal's own blob; NaN if it has none. */
    float area(int at) {
        return areas.length == 0 ? Float.NaN : areas[at];
    }
}
