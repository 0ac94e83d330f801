package org.shoal.postprocess.bodies;

import java.util.Arrays;
import org.shoal.core.blob.BlobTable;
import org.shoal.core.fragment.Headings;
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
