package org.shoal.identification.assignment;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.identity.Timeline;
import org.shoal.model.motion.MotionModel;

/**
 * Where an animal is never found, or the count is too high, training divides some other animal's images between two identities. No two
 * of its fragments coexist, so nothing shows that those looks are two animals'. An identity is therefore emptied if an animal is missing
 * during each of its fragments, and each continues another identity's path.
 */
final class SpareIdentities {
    private static final int NONE = Timeline.NONE;

    /** The paths must gain at least this many nats in all, which takes a handing over in full view. */
    private static final double MIN_GAIN_NATS = 4;

    private final Timeline timeline;
    private final Fragments fragments;
    private final MotionModel motion;

    private SpareIdentities(Timeline timeline, MotionModel motion) {
        this.timeline = timeline;
        this.fragments = timeline.fragments();
        this.motion = motion;
    }

    /** Empties the spare identities, the one that is seen least first, and returns all that have no fragment. */
    static BitSet empty(Timeline timeline, MotionModel motion) {
        SpareIdentities spares = new SpareIdentities(timeline, motion);
        int[] frames = new int[timeline.animals()];
        IntStream.range(0, spares.fragments.count())
                .filter(fragment -> timeline.identity(fragment) != NONE)
                .forEach(fragment -> frames[timeline.identity(fragment)] += spares.fragments.length(fragment));
        BitSet empty = new BitSet();
        IntStream.range(0, frames.length)
                .boxed()
                .sorted(Comparator.comparingInt(identity -> frames[identity]))
                .forEachOrdered(identity -> empty.set(identity, frames[identity] == 0 || spares.handOver(identity)));
        return empty;
    }

    /** Leaves all as it was unless every fragment finds another identity. A scrap may find none. */
    private boolean handOver(int identity) {
        IntArrayList own = new IntArrayList();
        double gain = 0;
        int last = NONE;
        boolean possible = true;
        for (int fragment = timeline.from(identity, 0);
                fragment != NONE && possible;
                fragment = timeline.from(identity, fragments.end(fragment))) {
            timeline.release(fragment);
            own.add(fragment);
            gain += motion.cost(last, fragment);
            last = fragment;
            int heir = heir(fragment, identity);
            if (heir != NONE) {
                gain -= motion.insertionCost(timeline, fragment, heir);
                timeline.assign(fragment, heir);
            }
            possible = heir != NONE || fragments.recognisable(fragment, motion.body()).length == 0;
        }
        if (possible && gain >= MIN_GAIN_NATS) {
            return true;
        }
        own.forEach(timeline::release);
        own.forEach(fragment -> timeline.assign(fragment, identity));
        return false;
    }

    /** The other identity whose path the fragment continues best, if that animal cannot be in a crossing meanwhile. */
    private int heir(int fragment, int identity) {
        if (fragments.animalsIn(fragments.start(fragment) + fragments.length(fragment) / 2, motion.body())
                >= timeline.animals()) {
            return NONE;
        }
        int best = NONE;
        double lowest = 0;
        for (int other = 0; other < timeline.animals(); other++) {
            double cost = other != identity && timeline.isFree(other, fragment) ? link(fragment, other) : 0;
            if (cost < lowest) {
                best = other;
                lowest = cost;
            }
        }
        return best;
    }

    /** The better of its links to the identity's fragments before and after. Others of its own may still lie between. */
    private double link(int fragment, int identity) {
        return Math.min(
                motion.cost(timeline.before(identity, fragments.start(fragment)), fragment),
                motion.cost(fragment, timeline.from(identity, fragments.end(fragment))));
    }
}
