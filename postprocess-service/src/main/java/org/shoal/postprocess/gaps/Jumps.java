package org.shoal.postprocess.gaps;

import java.util.ArrayList;
import java.util.List;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.SpeedModel;
import org.shoal.model.identity.Timeline;

/** Identifications that would need an animal to move impossibly fast (the paper's "unrealistic identifications"). */
public final class Jumps {
    /** A fragment at least this probable keeps its identity. */
    private static final double FIXED_PROBABILITY = 0.9;

    /** Two consecutive fragments of one identity that are too far apart. */
    public record Jump(int identity, int earlier, int later) {}

    private Jumps() {}

    /** Takes the identity from the less probable fragment of each jump, unless it is fixed. Returns the jumps left. */
    public static List<Jump> correct(Timeline timeline, float[] probability, Body body, SpeedModel speed) {
        for (Jump jump : find(timeline, body, speed)) {
            int weaker = probability[jump.earlier()] < probability[jump.later()] ? jump.earlier() : jump.later();
            boolean stands = timeline.identity(jump.earlier()) == timeline.identity(jump.later());
            if (stands && probability[weaker] < FIXED_PROBABILITY) {
                timeline.release(weaker);
            }
        }
        return find(timeline, body, speed);
    }

    private static List<Jump> find(Timeline timeline, Body body, SpeedModel speed) {
        Fragments fragments = timeline.fragments();
        List<Jump> jumps = new ArrayList<>();
        for (int later = 0; later < fragments.count(); later++) {
            int identity = timeline.identity(later);
            int earlier = identity == Timeline.NONE ? Timeline.NONE : timeline.before(identity, fragments.start(later));
            if (earlier != Timeline.NONE
                    && !fragments.splices().between(fragments.end(earlier) - 1, fragments.start(later))) {
                double distance = fragments.table().distance(fragments.lastBlob(earlier), fragments.firstBlob(later));
                if (!speed.allows(body, distance, fragments.start(later) - fragments.end(earlier) + 1)) {
                    jumps.add(new Jump(identity, earlier, later));
                }
            }
        }
        return jumps;
    }
}
