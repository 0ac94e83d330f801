package org.shoal.model.motion;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.SpeedModel;
import org.shoal.model.identity.Timeline;
import org.shoal.model.math.Statistics;

/**
 * How these animals move, as learnt from the fragments of their own video. Assignment and post-processing both ask this one model.
 *
 * <p>Costs are negative log-likelihoods in nats, from Student's t distribution of how far an animal is from where its velocity would have taken it.
 */
public final class MotionModel {
    /** Of Student's t: few, because animals dart. */
    private static final double DEGREES_OF_FREEDOM = 4;

    /** What a jump costs that no animal makes. Only clear looks, or an animal that is missing for long, outweigh it. */
    private static final double IMPOSSIBLE_NATS = 12;

    /** A body is expected to repeat at most this share of its last step, since a fit's error would otherwise be carried on. */
    private static final double MAX_INERTIA = 0.7;

    /** A step of more than this many times the top speed says nothing of the next, since it may lead from one animal to another. */
    private static final double MAX_USUAL_STEP = 1.5;

    /** Without a velocity, an animal's place is this many times less certain. */
    private static final double UNKNOWN_VELOCITY_FACTOR = 1.5;

    /** The arena's size is taken from this many blobs. */
    private static final int SAMPLED_BLOBS = 200_000;

    private static final double MAX_DETOUR = 5;

    /** A search of the overlap graph that meets more fragments than this takes the link as possible. */
    private static final int SEARCH_LIMIT = 48;

    private final Fragments fragments;
    private final FragmentEnds firsts;
    private final FragmentEnds lasts;
    private final Body body;
    private final DisplacementStatistics drift;
    private final SpeedModel speed;
    private final double arena;

    /** What it costs to leave the overlap graph: little in a video where blobs often vanish. */
    private final double detour;

    public MotionModel(Fragments fragments, Body body) {
        this.fragments = fragments;
        BlobTable table = fragments.table();
        firsts = FragmentEnds.firsts(fragments);
        lasts = FragmentEnds.lasts(fragments);
        this.body = body;
        drift = new DisplacementStatistics(fragments, body);
        speed = SpeedModel.of(fragments);
        arena = extent(table::x) * extent(table::y);
        long deadEnds = IntStream.range(0, fragments.count())
                .filter(fragment -> fragments.next(fragment).length == 0)
                .count();
        detour = Math.min(MAX_DETOUR, Math.max(2, Math.log((double) fragments.count() / deadEnds)) + 1);
    }

    /**
     * The cost of one animal being the fragment {@code earlier} and next {@code later}, against an animal that may turn up anywhere. It is negative where motion
     * speaks for the link, and near 0 after a long absence. It weighs the distance, given both velocities, and the way through the overlap graph.
     * It is 0 if either is none, or a splice lies between.
     */
    public double cost(int earlier, int later) {
        if (earlier == Timeline.NONE
                || later == Timeline.NONE
                || fragments.splices().between(fragments.end(earlier) - 1, fragments.start(later))) {
            return 0;
        }
        int frames = fragments.start(later) - fragments.end(earlier) + 1;
        int lead = lasts.velocityFrames(earlier);
        int trail = firsts.velocityFrames(later);
        double carry = drift.carry(frames) / Math.max(1, lead + trail);
        double across = firsts.x(later) - lasts.x(earlier);
        double down = firsts.y(later) - lasts.y(earlier);
        double missX = across - carry * (lasts.movedX(earlier) + firsts.movedX(later));
        double missY = down - carry * (lasts.movedY(earlier) + firsts.movedY(later));
        double spread = drift.spread(frames) * (lead == 0 || trail == 0 ? UNKNOWN_VELOCITY_FACTOR : 1);
        double cost = againstAnywhere(Math.sqrt(missX * missX + missY * missY), spread);
        if (!allows(Math.sqrt(across * across + down * down), frames)) {
            return cost + IMPOSSIBLE_NATS + detour;
        }
        int ways = Math.min(1, fragments.next(earlier).length) + Math.min(1, fragments.previous(later).length);
        return ways == 0 || isReachable(earlier, later) ? cost : cost + detour * ways / 2;
    }

    /** What it adds to an identity's path if a fragment is part of it. The identity must be free then. */
    public double insertionCost(Timeline timeline, int fragment, int identity) {
        int before = timeline.before(identity, fragments.start(fragment));
        int after = timeline.from(identity, fragments.end(fragment));
        return cost(before, fragment) + cost(fragment, after) - cost(before, after);
    }

    /** The cost of turning up at a distance after so many frames, where no velocity is known. It has the scale of {@link #cost}. */
    public double distanceCost(double distance, int frames) {
        return againstAnywhere(distance, UNKNOWN_VELOCITY_FACTOR * drift.spread(frames));
    }

    /** The cost of one step that differs by this many pixels from the mean of the steps before and after it. */
    public double stepCost(double miss) {
        return surprise(miss, drift.stepSpread());
    }

    /** Whether an animal can cover a distance in so many frames. */
    public boolean allows(double distance, int frames) {
        return speed.allows(body, distance, frames);
    }

    /** Whether a step of this many pixels gives an animal's velocity. */
    public boolean isUsualStep(double distance) {
        return distance <= MAX_USUAL_STEP * speed.topSpeed();
    }

    /** The share of its last step that a body is expected to repeat. */
    public double inertia() {
        return MAX_INERTIA * Math.min(1, drift.carry(1));
    }

    /** Whether the animals leap further than their length from one frame to the next, as in a time-lapse. */
    public boolean outrunsFrames() {
        return speed.topSpeed() > body.length();
    }

    public Body body() {
        return body;
    }

    private double againstAnywhere(double miss, double spread) {
        return Math.log(Math.min(1, 2 * Math.PI * spread * spread / arena)) + surprise(miss, spread);
    }

    private static double surprise(double miss, double spread) {
        return (DEGREES_OF_FREEDOM / 2 + 1) * Math.log1p(miss * miss / (DEGREES_OF_FREEDOM * spread * spread));
    }

    private boolean isReachable(int earlier, int later) {
        IntArrayList found = IntArrayList.of(earlier);
        for (int i = 0; i < found.size() && found.size() < SEARCH_LIMIT; i++) {
            for (int next : fragments.next(found.getInt(i))) {
                if (next == later) {
                    return true;
                }
                if (fragments.end(next) <= fragments.start(later) && !found.contains(next)) {
                    found.add(next);
                }
            }
        }
        return found.size() >= SEARCH_LIMIT;
    }

    private double extent(IntToDoubleFunction coordinate) {
        var range = Statistics.spread(fragments.table().blobCount(), SAMPLED_BLOBS)
                .mapToDouble(coordinate)
                .summaryStatistics();
        return range.getMax() - range.getMin() + 2 * body.length();
    }
}
