package org.shoal.identification.assignment;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.shoal.identification.appearance.Appearance;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.identity.Timeline;
import org.shoal.model.motion.MotionModel;

/**
 * The ways in which two identities could have been mistaken for each other from one fragment on.
 *
 * <p>An exchange gives each the other's fragments up to a moment at which neither is seen alone. Motion changes only
 * at its two ends, and appearance all along it. Not thread-safe.
 */
final class Exchanges {
    private static final int NONE = Timeline.NONE;

    /** Appearance that has lost this many nats will not be won back by motion. */
    private static final double MAX_LOST_NATS = 45;

    /** An exchange whose first fragment alone costs this much is not followed further. It spares most of the work. */
    private static final double OUT_OF_REACH = 24;

    private static final int MAX_FRAGMENTS = 60;

    private final Timeline timeline;
    private final Fragments fragments;
    private final Appearance appearance;
    private final MotionModel motion;

    /** The fragments of both identities, in the order in which ever longer exchanges take them in. */
    private final IntArrayList moved = new IntArrayList();

    /** For each of those, the cost of the exchange that ends with it; infinite if none can. */
    private final DoubleArrayList costs = new DoubleArrayList();

    private int one;
    private int other;

    Exchanges(Timeline timeline, Appearance appearance, MotionModel motion) {
        this.timeline = timeline;
        this.fragments = timeline.fragments();
        this.appearance = appearance;
        this.motion = motion;
    }

    /** One identity's fragments before, at the ends of, and after the stretch that it gives away. */
    private final class Strand {
        private final int identity;
        private final int before;
        private int first = NONE;
        private int last = NONE;
        private int after;

        Strand(int identity, int frame) {
            this.identity = identity;
            before = timeline.before(identity, frame);
            after = timeline.from(identity, frame);
        }

        int nextStart() {
            return after == NONE ? Integer.MAX_VALUE : fragments.start(after);
        }

        int take() {
            first = first == NONE ? after : first;
            last = after;
            after = timeline.from(identity, fragments.end(last));
            return last;
        }

        /** The cost of this identity's path with the given strand's stretch in it. */
        double costThrough(Strand stretch) {
            return stretch.first == NONE
                    ? motion.cost(before, after)
                    : motion.cost(before, stretch.first) + motion.cost(stretch.last, after);
        }
    }

    /** Lists the exchanges with another identity that begin with a fragment. Returns whether there are any. */
    boolean explore(int fragment, int identity) {
        return explore(fragment, identity, 0);
    }

    /** The same, with those that cost up to {@code allowance} nats more than could ever be a gain. */
    boolean explore(int fragment, int identity, double allowance) {
        one = timeline.identity(fragment);
        other = identity;
        moved.clear();
        costs.clear();
        int start = fragments.start(fragment);
        if (one == other || !timeline.breaksAt(other, start)) {
            return false;
        }
        Strand mine = new Strand(one, start);
        Strand theirs = new Strand(other, start);
        if (theirs.nextStart() == start && theirs.after < fragment) {
            return false;
        }
        double opening = motion.cost(theirs.before, fragment) - motion.cost(mine.before, fragment);
        if (opening + appearance.score(fragment, one) - appearance.score(fragment, other) > OUT_OF_REACH + allowance) {
            return false;
        }
        walk(mine, theirs, MAX_LOST_NATS + allowance);
        return true;
    }

    private void walk(Strand mine, Strand theirs, double maxLost) {
        double looks = 0;
        int reach = 0;
        while (looks < maxLost && moved.size() < MAX_FRAGMENTS && (mine.after != NONE || theirs.after != NONE)) {
            Strand giver = mine.nextStart() <= theirs.nextStart() ? mine : theirs;
            int given = giver.take();
            moved.add(given);
            looks += appearance.score(given, giver.identity) - appearance.score(given, giver == mine ? other : one);
            reach = Math.max(reach, fragments.end(given));
            boolean renaming =
                    mine.before == NONE && theirs.before == NONE && mine.after == NONE && theirs.after == NONE;
            boolean canEnd = Math.min(mine.nextStart(), theirs.nextStart()) >= reach
                    && looks < maxLost
                    && (!renaming || looks < 0);
            costs.add(
                    canEnd
                            ? looks
                                    + mine.costThrough(theirs)
                                    + theirs.costThrough(mine)
                                    - mine.costThrough(mine)
                                    - theirs.costThrough(theirs)
                            : Double.POSITIVE_INFINITY);
        }
    }

    /** Makes the best of the listed exchanges, if it gains anything. */
    boolean improve() {
        if (lowestCost() > -1e-3) {
            return false;
        }
        makeCheapest();
        return true;
    }

    /** Of the listed exchanges; infinite if none can be made. */
    double lowestCost() {
        return costs.getDouble(cheapest());
    }

    void makeCheapest() {
        int[] exchanged = moved.subList(0, cheapest() + 1).toIntArray();
        int[] identities = Arrays.stream(exchanged)
                .map(fragment -> one + other - timeline.identity(fragment))
                .toArray();
        Arrays.stream(exchanged).forEach(timeline::release);
        for (int i = 0; i < exchanged.length; i++) {
            timeline.assign(exchanged[i], identities[i]);
        }
    }

    private int cheapest() {
        int best = 0;
        for (int i = 1; i < costs.size(); i++) {
            best = costs.getDouble(i) < costs.getDouble(best) ? i : best;
        }
        return best;
    }

    /** Takes the odds, against the present assignment, that a fragment has another identity. */
    interface Odds {
        void add(int fragment, int identity, double odds);
    }

    /** Reports for each fragment the summed odds of the listed exchanges that move it. */
    void report(Odds odds) {
        double sum = 0;
        for (int i = moved.size() - 1; i >= 0; i--) {
            sum += Math.exp(-costs.getDouble(i));
            odds.add(moved.getInt(i), one + other - timeline.identity(moved.getInt(i)), sum);
        }
    }
}
