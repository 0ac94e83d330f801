package org.shoal.postprocess.bodies;

import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.fragment.Headings;
import org.shoal.model.posture.Line;
import org.shoal.postprocess.gaps.Occupancy;

/** Each animal's pose in each frame, by {@link Occupancy#cell}, in segmented pixels. NaN where it is not known. */
public record Poses(FloatColumn x, FloatColumn y, FloatColumn angle, FloatColumn bend) {
    /** The poses of the animals that have a blob to themselves. */
    public static Poses seen(Occupancy occupancy, Headings headings) {
        int cells = occupancy.cells();
        Poses poses = new Poses(
                FloatColumn.unknown(cells),
                FloatColumn.unknown(cells),
                new FloatColumn(cells, 0),
                new FloatColumn(cells, 0));
        BlobTable table = occupancy.fragments().table();
        occupancy.forEachCell((frame, animal) -> {
            if (occupancy.isAlone(frame, animal)) {
                int blob = occupancy.blob(frame, animal);
                poses.set(
                        occupancy.cell(frame, animal),
                        new Pose(table.x(blob), table.y(blob), headings.heavyEnd(blob), 0));
            }
        });
        return poses;
    }

    /** False also for a cell before or after the video. */
    public boolean isKnown(int cell) {
        return cell != Occupancy.NONE && !Float.isNaN(x.get(cell));
    }

    /** From one cell's place to another's; 0 unless both are known. */
    public double step(int from, int to) {
        return isKnown(from) && isKnown(to) ? Math.hypot(x.get(to) - x.get(from), y.get(to) - y.get(from)) : 0;
    }

    /** The heavy end, the middle and the light end of the body as {@link Overlay} draws it, from its place. */
    public Line axis(int cell, Body body) {
        float cos = (float) Math.cos(angle.get(cell));
        float sin = (float) Math.sin(angle.get(cell));
        float half = (float) (2 * body.major());
        float ends = 0.75f * bend.get(cell) * half;
        float middle = -0.25f * bend.get(cell) * half;
        return new Line(new float[] {
            half * cos - ends * sin,
            half * sin + ends * cos,
            -middle * sin,
            middle * cos,
            -half * cos - ends * sin,
            ends * cos - half * sin
        });
    }

    Pose get(int cell) {
        return new Pose(x.get(cell), y.get(cell), angle.get(cell), bend.get(cell));
    }

    void set(int cell, Pose pose) {
        x.set(cell, (float) pose.x());
        y.set(cell, (float) pose.y());
        angle.set(cell, (float) pose.angle());
        bend.set(cell, (float) pose.bend());
    }

    void exchange(int cell, int other) {
        Pose pose = get(cell);
        set(cell, get(other));
        set(other, pose);
    }
}
