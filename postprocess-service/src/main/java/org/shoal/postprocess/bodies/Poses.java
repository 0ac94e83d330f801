package org.shoal.postprocess.bodies;

import java.util.Arrays;
import org.shoal.core.blob.BlobTable;
import org.shoal.core.fragment.Headings;
import org.shoal.postprocess.gaps.Whereabouts;

/** Each animal's pose in each frame, by {@link Whereabouts#cell}, in segmented pixels. NaN where it is not known. */
public record Poses(float[] x, float[] y, float[] angle, float[] bend) {
    /** The poses of the animals that have a blob to themselves. */
    public static Poses seen(Whereabouts whereabouts, Headings headings) {
        int cells = whereabouts.frames() * whereabouts.animals();
        Poses poses = new Poses(new float[cells], new float[cells], new float[cells], new float[cells]);
        Arrays.fill(poses.x, Float.NaN);
        Arrays.fill(poses.y, Float.NaN);
        BlobTable table = whereabouts.fragments().table();
        for (int frame = 0; frame < whereabouts.frames(); frame++) {
            for (int animal = 0; animal < whereabouts.animals(); animal++) {
                if (whereabouts.isAlone(frame, animal)) {
                    int blob = whereabouts.blob(frame, animal);
                    poses.set(
                            whereabouts.cell(frame, animal),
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
