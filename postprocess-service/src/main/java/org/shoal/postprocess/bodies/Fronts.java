package org.shoal.postprocess.bodies;

import org.shoal.postprocess.gaps.Occupancy;

/** Which end of each animal is its front: the one that it mostly moves towards. A female fly's heavy end is her rear. */
public final class Fronts {
    private final double[] advance;

    public Fronts(Occupancy occupancy, Poses poses) {
        advance = new double[occupancy.animals()];
        for (int frame = 1; frame < occupancy.frames(); frame++) {
            for (int animal = 0; animal < advance.length; animal++) {
                if (occupancy.isAlone(frame - 1, animal) && occupancy.isAlone(frame, animal)) {
                    Pose before = poses.get(occupancy.cell(frame - 1, animal));
                    Pose now = poses.get(occupancy.cell(frame, animal));
                    advance[animal] += (now.x() - before.x()) * Math.cos(now.angle())
                            + (now.y() - before.y()) * Math.sin(now.angle());
                }
            }
        }
    }

    boolean heavyEndLeads(int animal) {
        return advance[animal] >= 0;
    }

    /** The direction of an animal's front, within half a turn of 0, from that of its heavy end. */
    public double heading(int animal, double heavyEnd) {
        return Pose.turn(heavyEndLeads(animal) ? 0 : Math.PI, heavyEnd);
    }
}
