package org.shoal.postprocess.bodies;

import org.shoal.core.blob.Body;
import org.shoal.core.fragment.Fragments;
import org.shoal.core.fragment.SpeedModel;
import org.shoal.core.identity.Identities;
import org.shoal.postprocess.gaps.Whereabouts;

/**
 * Decides which body in a crossing is whose.
 *
 * <p>Where two animals' paths would be smoother with their names exchanged, it looks for the best moment to exchange
 * them back. Mostly both moments lie in one crossing. They may also enclose short fragments whose looks were too
 * unclear to go by, which then change identity.
 */
public final class Untangler {
    private static final int MAX_PASSES = 5;
    private static final int MAX_FRAMES = 600;

    /** Fitted poses err together from frame to frame, so their evidence counts for less than it claims. */
    private static final double MOTION_WEIGHT = 0.5;

    /** The most that a smoother path can be worth, in nats. */
    private static final double MAX_GAIN = 16;

    private static final double TURN_SPREAD = 0.2;

    private final Whereabouts whereabouts;
    private final Fragments fragments;
    private final Poses poses;
    private final Identities identities;
    private final double reach;
    private final double topSpeed;
    private final double placeSpread;
    private final double turnWeight;

    /** The far end of an exchange, and what the whole of it costs. */
    private record End(int frame, double cost) {}

    public Untangler(Whereabouts whereabouts, Poses poses, Identities identities, Body body, SpeedModel speed, boolean headingsReliable) {
        this.whereabouts = whereabouts;
        this.fragments = whereabouts.fragments();
        this.poses = poses;
        this.identities = identities;
        topSpeed = speed.topSpeed();
        reach = 1.5 * body.length() + 2 * topSpeed;
        placeSpread = 0.02 * body.length() + 0.12 * Math.min(topSpeed, body.length());
        turnWeight = headingsReliable ? 1 : 0;
    }

    public void untangle() {
        boolean changed = true;
        for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
            changed = false;
            for (int frame = 1; frame < whereabouts.frames(); frame++) {
                for (int animal = 0; animal < whereabouts.animals(); animal++) {
                    changed |= isLoose(frame, animal) && untangle(frame, animal);
                }
            }
        }
    }

    private boolean untangle(int frame, int animal) {
        boolean changed = false;
        for (int other = animal + 1; other < whereabouts.animals(); other++) {
            double opening = cutCost(frame, animal, other);
            if (opening < -0.05) {
                End later = farEnd(frame, 1, animal, other, opening);
                End earlier = farEnd(frame, -1, animal, other, opening);
                End end = later.cost() <= earlier.cost() ? later : earlier;
                if (end.cost() < -0.05) {
                    exchange(Math.min(frame, end.frame()), Math.max(frame, end.frame()), animal, other);
                    changed = true;
                }
            }
        }
        return changed;
    }

    private End farEnd(int cut, int direction, int animal, int other, double opening) {
        End best = new End(cut, 0);
        double looks = 0;
        int limit = direction > 0 ? Math.min(whereabouts.frames(), cut + MAX_FRAMES) : Math.max(0, cut - MAX_FRAMES);
        for (int end = cut; end != limit && looks < MAX_GAIN; ) {
            int entered = direction > 0 ? end : end - 1;
            looks += looksCost(end, entered, animal, other) + looksCost(end, entered, other, animal);
            end += direction;
            double closing = end == 0 || end == whereabouts.frames() ? 0 : cutCost(end, animal, other);
            if (opening + looks + closing < best.cost()) {
                best = new End(end, opening + looks + closing);
            }
        }
        return best;
    }

    /** What it costs to give the other animal the fragment, if any, that the animal enters across a cut. */
    private double looksCost(int cut, int entered, int animal, int other) {
        if (!whereabouts.isAlone(entered, animal) || isWithinFragment(cut, animal)) {
            return 0;
        }
        int fragment = fragments.of(whereabouts.blob(entered, animal));
        double cost = identities.misfit(fragment, other) - identities.misfit(fragment, animal);
        return Double.isNaN(cost) && identities.identity()[fragment] != Whereabouts.NONE ? Double.POSITIVE_INFINITY : Double.isNaN(cost) ? 0 : cost;
    }

    /** What it costs if, between a frame and the one before, each animal goes on as the other. */
    private double cutCost(int frame, int animal, int other) {
        if (!isLoose(frame, animal) || !isLoose(frame, other)) {
            return Double.POSITIVE_INFINITY;
        }
        Pose mine = poses.get(whereabouts.cell(frame, animal));
        if (mine.distance(poses.get(whereabouts.cell(frame, other))) > reach) {
            return Double.POSITIVE_INFINITY;
        }
        return MOTION_WEIGHT * (stepCost(frame, animal, other) + stepCost(frame, other, animal) - stepCost(frame, animal, animal) - stepCost(frame, other, other));
    }

    /** Whether the animal's path is known on both sides of a cut, and is not held together by a fragment. */
    private boolean isLoose(int frame, int animal) {
        return !isWithinFragment(frame, animal) && poses.isKnown(whereabouts.cell(frame - 1, animal)) && poses.isKnown(whereabouts.cell(frame, animal));
    }

    private boolean isWithinFragment(int frame, int animal) {
        return whereabouts.isAlone(frame, animal)
                && whereabouts.isAlone(frame - 1, animal)
                && fragments.of(whereabouts.blob(frame, animal)) == fragments.of(whereabouts.blob(frame - 1, animal));
    }

    /** Student's t on how far the step differs from those around it, and on the turn. */
    private double stepCost(int frame, int from, int to) {
        Pose last = poses.get(whereabouts.cell(frame - 1, from));
        Pose next = poses.get(whereabouts.cell(frame, to));
        Pose before = neighbour(whereabouts.cell(frame - 2, from), last);
        Pose after = neighbour(whereabouts.cell(frame + 1, to), next);
        double missX = next.x() - last.x() - (last.x() - before.x() + after.x() - next.x()) / 2;
        double missY = next.y() - last.y() - (last.y() - before.y() + after.y() - next.y()) / 2;
        double turn = Pose.turn(last.angle(), next.angle()) / TURN_SPREAD;
        return 3 * Math.log1p((missX * missX + missY * missY) / (4 * placeSpread * placeSpread)) + turnWeight * 1.5 * Math.log1p(turn * turn / 4);
    }

    /** A neighbouring pose to take the velocity from, unless it is missing or itself across a wrong name. */
    private Pose neighbour(int cell, Pose pose) {
        return poses.isKnown(cell) && poses.get(cell).distance(pose) <= 1.5 * topSpeed ? poses.get(cell) : pose;
    }

    private void exchange(int start, int end, int animal, int other) {
        for (int frame = start; frame < end; frame++) {
            whereabouts.exchange(frame, animal, other);
            poses.exchange(whereabouts.cell(frame, animal), whereabouts.cell(frame, other));
        }
    }
}
