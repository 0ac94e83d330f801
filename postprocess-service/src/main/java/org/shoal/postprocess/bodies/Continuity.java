package org.shoal.postprocess.bodies;

import java.util.stream.IntStream;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.motion.MotionModel;
import org.shoal.postprocess.gaps.Occupancy;

/** How well two animals' paths would run on if they changed names at a cut, which lies between a frame and the one before. */
public final class Continuity {
    /** Fitted poses err together from frame to frame, so their evidence counts for less than it claims. */
    private static final double POSE_EVIDENCE_WEIGHT = 0.5;

    private static final double TURN_SPREAD = 0.2;

    private final Occupancy occupancy;
    private final Fragments fragments;
    private final Poses poses;
    private final MotionModel motion;
    private final double turnWeight;

    public Continuity(Occupancy occupancy, Poses poses, MotionModel motion, boolean headingsReliable) {
        this.occupancy = occupancy;
        this.fragments = occupancy.fragments();
        this.poses = poses;
        this.motion = motion;
        turnWeight = headingsReliable ? 1 : 0;
    }

    Occupancy occupancy() {
        return occupancy;
    }

    /** What it costs, in nats, if each animal goes on as the other. Infinite if they cannot. */
    double cutCost(int frame, int animal, int other) {
        if (!isLoose(frame, animal) || !isLoose(frame, other)) {
            return Double.POSITIVE_INFINITY;
        }
        if (!motion.allows(
                Math.min(step(frame, animal, other), step(frame, other, animal))
                        - motion.body().length(),
                1)) {
            return Double.POSITIVE_INFINITY;
        }
        return POSE_EVIDENCE_WEIGHT
                * (stepCost(frame, animal, other)
                        + stepCost(frame, other, animal)
                        - stepCost(frame, animal, animal)
                        - stepCost(frame, other, other));
    }

    /** In order, the cuts at which two animals may meet. There are none if an animal is alone in its arena. */
    int[] cuts() {
        return fragments
                .table()
                .frames(1, occupancy.animals() < 2 ? 1 : occupancy.frames())
                .toArray();
    }

    /** The animals whose path is known on both sides of a cut, and is not held together by a fragment.  */
    int[] loose(int frame) {
        return IntStream.range(0, occupancy.animals())
                .filter(animal -> isLoose(frame, animal))
                .toArray();
    }

    /** Gives two animals each other's place and pose in a frame. */
    void exchange(int frame, int animal, int other) {
        occupancy.exchange(frame, animal, other);
        poses.exchange(occupancy.cell(frame, animal), occupancy.cell(frame, other));
    }

    private double step(int frame, int from, int to) {
        return poses.get(occupancy.cell(frame - 1, from)).distance(poses.get(occupancy.cell(frame, to)));
    }

    private boolean isLoose(int frame, int animal) {
        return !occupancy.isWithinFragment(frame, animal)
                && !fragments.splices().between(frame - 1, frame)
                && poses.isKnown(occupancy.cell(frame - 1, animal))
                && poses.isKnown(occupancy.cell(frame, animal));
    }

    /** Student's t on how far the step differs from those around it, and on the turn. */
    private double stepCost(int frame, int from, int to) {
        Pose last = poses.get(occupancy.cell(frame - 1, from));
        Pose next = poses.get(occupancy.cell(frame, to));
        Pose before = neighbour(occupancy.cell(frame - 2, from), last);
        Pose after = neighbour(occupancy.cell(frame + 1, to), next);
        double missX = next.x() - last.x() - (last.x() - before.x() + after.x() - next.x()) / 2;
        double missY = next.y() - last.y() - (last.y() - before.y() + after.y() - next.y()) / 2;
        double turn = Pose.turn(last.angle(), next.angle()) / TURN_SPREAD;
        return motion.stepCost(Math.sqrt(missX * missX + missY * missY))
                + turnWeight * 1.5 * Math.log1p(turn * turn / 4);
    }

    /** A neighbouring pose to take the velocity from, unless it is missing or itself across a wrong name. */
    private Pose neighbour(int cell, Pose pose) {
        return poses.isKnown(cell) && motion.isUsualStep(poses.get(cell).distance(pose)) ? poses.get(cell) : pose;
    }
}
