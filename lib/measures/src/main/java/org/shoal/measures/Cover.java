package org.shoal.measures;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.shoal.model.FrameRange;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Region.Point;

/**
 * A stay in a hidden zone, such as the lidded half of a light/dark box: the animal vanishes at the zone's edge, or first appears there.
 *
 * @param frames from the moment when half of the body has gone
 */
record Cover(FrameRange frames, Border zone) {
    /** An animal that vanishes this near to a hidden zone has gone into it. */
    private static final double EDGE_BODY_LENGTHS = 1;

    private static final double MIN_EDGE_PIXELS = 10;

    /** The centre of a body is under a lid when less than this share of its usual area shows. */
    private static final double SHOWN_SHARE = 0.5;

    private static final int SAMPLED_FRAMES = 1000;

    static List<Cover> of(FloorPaths paths, int animal, TravelledPath path, List<Border> hidden) {
        List<Cover> covers = new ArrayList<>();
        List<FrameRange> runs = path.runs();
        if (hidden.isEmpty() || runs.isEmpty() || !paths.trial().identified()) {
            return covers;
        }
        IntToDoubleFunction area =
                frame -> paths.trial().bodies().area(paths.trial().at(frame, animal));
        double half = SHOWN_SHARE
                * Statistics.median(Statistics.spread(paths.clock().frames(), SAMPLED_FRAMES)
                        .mapToDouble(area)
                        .filter(Double::isFinite)
                        .toArray());
        FrameRange all = paths.clock().whole().frames();
        BitSet excluded = paths.trial().excluded(animal);
        for (int next = 0; next <= runs.size(); next++) {
            int start = next == 0 ? all.start() : runs.get(next - 1).end();
            int end = next == runs.size() ? all.end() : runs.get(next).start();
            Optional<Border> zone = nearest(
                    hidden, path.place(next == 0 ? end : start), paths.atLeast(EDGE_BODY_LENGTHS, MIN_EDGE_PIXELS));
            FrameRange gap = new FrameRange(start, end);
            if (zone.isPresent() && paths.clock().duration(gap) > 0 && !gap.meets(excluded)) {
                while (start > all.start() && area.applyAsDouble(start - 1) < half) {
                    start--;
                }
                while (end < all.end() && area.applyAsDouble(end) < half) {
                    end++;
                }
                covers.add(new Cover(new FrameRange(start, end), zone.get()));
            }
        }
        return covers;
    }

    /** Whether the animal is then in a zone too. */
    boolean isWithin(Border other) {
        return other.equals(zone) || other.holdsMiddleOf(zone);
    }

    private static Optional<Border> nearest(List<Border> zones, Point place, double reach) {
        return zones.stream()
                .max(Comparator.comparingDouble(zone -> zone.depth(place.x(), place.y())))
                .filter(zone -> zone.depth(place.x(), place.y()) >= -reach);
    }
}
