package org.shoal.identification.assignment;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.arena.Compartment;
import org.shoal.model.arena.Compartments;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.fragment.SpeedModel;
import org.shoal.model.identity.Timeline;
import org.shoal.model.motion.MotionModel;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.video.FrameRate;

/**
 * Joins individual fragments into tracklets, through a crossing or a brief gap, where motion leaves no doubt which goes on
 * as which.
 */
public final class TrackletLinks {
    /** The longest crossing that a path is carried through, and the longest time out of sight. */
    private static final double CROSSING_SECONDS = 2;

    private static final double GAP_SECONDS = 0.14;

    /** A link must be this many nats likelier than any other that either of its fragments has. */
    private static final double MIN_LEAD_NATS = 3;

    /** In body lengths: no path goes further unseen, whatever the speed. */
    private static final double MAX_GAP_BODY_LENGTHS = 3;

    private final Fragments fragments;
    private final Body body;
    private final FrameRate rate;
    private final SpeedModel speed;

    private record Link(int earlier, int later, double cost) {}

    private TrackletLinks(Fragments fragments, Body body, FrameRate rate) {
        this.fragments = fragments;
        this.body = body;
        this.rate = rate;
        this.speed = SpeedModel.of(fragments);
    }

    /** Numbered in the order in which they begin. */
    public static Tracklets of(Compartments compartments, Body body, FrameRate rate) {
        Fragments all = compartments.fragments();
        int[] before = new int[all.count()];
        Arrays.fill(before, Timeline.NONE);
        for (Compartment part : compartments.parts()) {
            new TrackletLinks(part.fragments(), body, rate)
                    .clear()
                    .forEach(link ->
                            before[part.fragmentsOfVideo()[link.later]] = part.fragmentsOfVideo()[link.earlier]);
        }
        int[] tracklets = new int[all.count()];
        int count = 0;
        for (int fragment : all.ofKind(Kind.INDIVIDUAL).toArray()) {
            tracklets[fragment] = before[fragment] == Timeline.NONE ? ++count : tracklets[before[fragment]];
        }
        return new Tracklets(tracklets);
    }

    private List<Link> clear() {
        MotionModel motion = new MotionModel(fragments, body);
        List<Link> links = fragments
                .ofKind(Kind.INDIVIDUAL)
                .boxed()
                .flatMap(earlier -> candidates(earlier)
                        .mapToObj(later -> new Link(
                                earlier, later, motion.cost(earlier, later) + motion.turnCost(earlier, later))))
                .toList();
        Map<Integer, List<Link>> leaving = links.stream().collect(Collectors.groupingBy(Link::earlier));
        Map<Integer, List<Link>> arriving = links.stream().collect(Collectors.groupingBy(Link::later));
        return links.stream()
                .filter(link -> link.cost < 0 && isPossible(link))
                .filter(link -> Stream.of(leaving.get(link.earlier), arriving.get(link.later))
                        .flatMap(List::stream)
                        .allMatch(other -> other.equals(link) || other.cost >= link.cost + MIN_LEAD_NATS))
                .toList();
    }

    private boolean isPossible(Link link) {
        double distance = fragments.table().distance(fragments.lastBlob(link.earlier), fragments.firstBlob(link.later));
        return distance <= MAX_GAP_BODY_LENGTHS * body.length()
                && speed.allows(distance, fragments.start(link.later) - fragments.end(link.earlier) + 1);
    }

    /** What comes out of the crossings that a fragment enters or, if it enters none, what turns up at once. */
    private IntStream candidates(int earlier) {
        int end = fragments.end(earlier);
        if (fragments.next(earlier).length == 0) {
            return IntStream.range(end, Math.min(fragments.table().frameCount(), end + 1 + rate.frames(GAP_SECONDS)))
                    .flatMap(frame -> Arrays.stream(fragments.individualsIn(frame))
                            .filter(later -> fragments.start(later) == frame && fragments.previous(later).length == 0));
        }
        IntArrayList reached = IntArrayList.of(fragments.next(earlier).clone());
        for (int i = 0; i < reached.size(); i++) {
            int fragment = reached.getInt(i);
            if (fragments.kind(fragment) == Kind.CROSSING
                    && fragments.end(fragment) <= end + rate.frames(CROSSING_SECONDS)) {
                Arrays.stream(fragments.next(fragment))
                        .filter(next -> !reached.contains(next))
                        .forEach(reached::add);
            }
        }
        return reached.intStream().filter(later -> fragments.kind(later) == Kind.INDIVIDUAL);
    }
}
