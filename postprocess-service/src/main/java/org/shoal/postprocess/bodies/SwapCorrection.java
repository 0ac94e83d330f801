package org.shoal.postprocess.bodies;

import org.shoal.model.identity.Identities;
import org.shoal.postprocess.gaps.Occupancy;
import org.shoal.video.FrameRate;

/**
 * Decides which body in a crossing is whose, between fragments that are known by their looks.
 *
 * <p>Where two animals' paths would be smoother with their names exchanged, it looks for the best moment to exchange
 * them back. Mostly both moments lie in one crossing. They may also enclose short fragments whose looks were too
 * unclear to go by, which then change identity.
 */
public final class SwapCorrection {
    private static final int MAX_PASSES = 5;

    /** The longest exchange that is looked for. */
    private static final double MAX_SECONDS = 20;

    /** The least and the most that a smoother path can be worth, in nats. */
    private static final double MIN_GAIN = 0.05;

    private static final double MAX_GAIN = 16;

    private final Continuity continuity;
    private final Occupancy occupancy;
    private final Identities identities;
    private final int maxFrames;

    /** The far end of an exchange, and what the whole of it costs. */
    private record End(int frame, double cost) {}

    public SwapCorrection(Continuity continuity, Identities identities, FrameRate rate) {
        this.maxFrames = rate.frames(MAX_SECONDS);
        this.continuity = continuity;
        this.occupancy = continuity.occupancy();
        this.identities = identities;
    }

    public void untangle() {
        boolean changed = true;
        for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
            changed = false;
            for (int frame : continuity.cuts()) {
                int[] loose = continuity.loose(frame);
                for (int i = 0; i < loose.length; i++) {
                    for (int j = 0; j < i; j++) {
                        changed |= untangle(frame, loose[j], loose[i]);
                    }
                }
            }
        }
    }

    private boolean untangle(int cut, int animal, int other) {
        double opening = continuity.cutCost(cut, animal, other);
        if (opening > -MIN_GAIN) {
            return false;
        }
        End later = farEnd(cut, 1, animal, other, opening);
        End earlier = farEnd(cut, -1, animal, other, opening);
        End end = later.cost() <= earlier.cost() ? later : earlier;
        for (int frame = Math.min(cut, end.frame()); frame < Math.max(cut, end.frame()); frame++) {
            continuity.exchange(frame, animal, other);
        }
        return end.frame() != cut;
    }

    private End farEnd(int cut, int direction, int animal, int other, double opening) {
        End best = new End(cut, -MIN_GAIN);
        double looks = 0;
        int limit = direction > 0 ? Math.min(occupancy.frames(), cut + maxFrames) : Math.max(0, cut - maxFrames);
        for (int end = cut; end != limit && looks < MAX_GAIN; ) {
            int entered = direction > 0 ? end : end - 1;
            looks += looksCost(end, entered, animal, other) + looksCost(end, entered, other, animal);
            end += direction;
            boolean isFree = end == 0
                    || end == occupancy.frames()
                    || occupancy.fragments().splices().between(end - 1, end);
            double closing = isFree ? 0 : continuity.cutCost(end, animal, other);
            if (opening + looks + closing < best.cost()) {
                best = new End(end, opening + looks + closing);
            }
        }
        return best;
    }

    /** What it costs to give the other animal the fragment, if any, that the animal enters across a cut. */
    private double looksCost(int cut, int entered, int animal, int other) {
        if (!occupancy.isAlone(entered, animal) || occupancy.isWithinFragment(cut, animal)) {
            return 0;
        }
        int fragment = occupancy.fragments().of(occupancy.blob(entered, animal));
        double present = identities.misfit(fragment, animal);
        if (Double.isInfinite(present)) {
            return identities.identity()[fragment] == Occupancy.NONE ? 0 : Double.POSITIVE_INFINITY;
        }
        return identities.misfit(fragment, other) - present;
    }
}
