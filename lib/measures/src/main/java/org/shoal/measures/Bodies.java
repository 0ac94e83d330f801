package org.shoal.measures;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.List;
import org.shoal.model.column.FloatColumn;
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
    private final FloatColumn areas;
    private final List<Sample> samples = new ArrayList<>();

    private record Sample(Point position, Line midline) {}

    /**
     * @param positions how many there is room for; 0 if no shapes are known
     * @param trackedLength the tracker's own body length, in pixels; NaN if it gives none
     */
    public Bodies(int positions, double trackedLength) {
        this.trackedLength = trackedLength;
        noses = Midlines.empty(positions, 1);
        areas = FloatColumn.unknown(positions);
    }

    /** Takes in some frames of the trial, from {@code firstFrame} on. */
    public void add(Trajectories some, int firstFrame) {
        int stride = 1 + areas.size() / SAMPLED_POSITIONS;
        int frames = areas.size() / Math.max(1, some.animals());
        for (int animal = 0; animal < some.animals(); animal++) {
            areas.bits()
                    .copy(some.area().bits(), some.at(0, animal), (long) animal * frames + firstFrame, some.frames());
        }
        some.forEachFound(at -> {
            if (!some.midlines().has(at)) {
                return;
            }
            int frame = firstFrame + some.frameOf(at);
            int animal = some.animalOf(at);
            if (!Float.isNaN(some.heading().get(at))) {
                noses.set(animal * frames + frame, new Line(new float[] {
                    some.midlines().offset(at, 0, 0), some.midlines().offset(at, 0, 1)
                }));
            }
            if (some.source().get(at) == Trajectories.SEEN
                    && Math.floorMod(HashCommon.mix(frame * some.animals() + animal), stride) == 0) {
                samples.add(new Sample(
                        new Point(some.x().get(at), some.y().get(at)),
                        some.midlines().line(at)));
            }
        });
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
        return areas.size() == 0 ? Float.NaN : noses.offset(at, 0, axis);
    }

    /** The pixels of the animal's own blob; NaN if it has none. */
    float area(int at) {
        return areas.size() == 0 ? Float.NaN : areas.get(at);
    }
}
