package org.shoal.postprocess.bodies;

import java.util.Arrays;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Headings;
import org.shoal.model.posture.Line;
import org.shoal.postprocess.gaps.Occupancy;

/** Each animal's pose in each frame, by {@link Occupancy#cell}, in segmented pixels. NaN where it is not known. */
public record Poses(float[] x, float[] y, float[] angle, float[] bend) {
    /** The poses of the animals that have a blob to themselves. */
    public static Poses seen(Occupancy occupancy, Headings headings) {
        int cells = occupancy.frames() * occupancy.animals();
        Poses poses = new Poses(new float[cells], new float[cells], new float[cells], new float[cells]);
        Arrays.fill(poses.x, Float.NaN);
        Arrays.fill(poses.y, Float.NaN);
        BlobTable table = occupancy.fragments().table();
        for (int frame = 0; frame < occupancy.frames(); frame++) {
            for (int animal = 0; animal < occupancy.animals(); animal++) {
                if (occupancy.isAlone(frame, animal)) {
                    int blob = occupancy.blob(frame, animal);
                    poses.set(
                            occupancy.cell(frame, animal),
                            new Pose(table.x(blob), table.y(blob), headings.heavyEnd(blob), 0));
                }
            }
        }
        return poses;
    }

    /** False also for a cell before or after the video. */
    public boolean isKnown(int cell) {
        return cell >= 0 && cell < x.length && !Float.isNaN(x[cell]);
    }

    /** From one cell's place to another's; 0 unless both are known. */
    public double step(int from, int to) {
        return isKnown(from) && isKnown(to) ? Math.hypot(x[to] - x[from], y[to] - y[from]) : 0;
    }

    /** The heavy end, the middle and the light end of the body as {@link Overlay} draws it, from its place. */
    public Line axis(int cell, Body body) {
        float cos = (float) Math.cos(angle[cell]);
        float sin = (float) Math.sin(angle[cell]);
        float half = (float) (2 * body.major());
        float ends = 0.75f * bend[cell] * half;
        float middle = -0.25f * bend[cell] * half;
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
        return new Pose(x[cell], y[cell], angle[cell], bend[cell]);
    }

    void set(int cell, Pose pose) {
        x[cell] = (float) pose.x();
        y[cell] = (float) pose.y();
        angle[cell] = (float) pose.angle();
        bend[cell] = (float) pose.bend();
    }

    void exchange(int cell, int other) {
        Pose pose = get(cell);
        set(cell, get(other));
        set(other, pose);
    }
}
