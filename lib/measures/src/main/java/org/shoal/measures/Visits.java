package org.shoal.measures;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shoal.model.FrameList;
import org.shoal.model.FrameRange;
import org.shoal.model.region.Region.Point;

/**
 * When an animal is in a zone. A crossing of the border counts once the animal is clear of it, and is then dated from the moment when it
 * first crossed. So an animal that sits on the border stays on one side, and a true visit keeps its length. Time that is hidden between two
 * sightings in the zone counts for it.
 */
final class Visits {
    /** An animal that comes from elsewhere and stays across the border this long has crossed it, however narrowly. */
    private static final double STAY_SECONDS = 1;

    /** Its centre is clear of the border at this many body lengths. */
    private static final double CENTRE_MARGIN_BODY_LENGTHS = 0.25;

    /** Its nose is at this many, since a sniff is short. */
    private static final double NOSE_MARGIN_BODY_LENGTHS = 0.05;

    private static final double MIN_MARGIN_PIXELS = 1.5;

    /** In a zone too narrow to get clear of its border, this share of its width will do. */
    private static final double NARROW_ZONE_WIDTH_SHARE = 0.25;

    private final TrialClock clock;
    private final boolean identified;
    private final BitSet known = new BitSet();
    private final BitSet inside = new BitSet();
    private final BitSet entries = new BitSet();

    /** {@code place} gives the centre or the nose in a frame, and NaN where that is not known. */
    Visits(
            FloorPaths paths,
            FrameRange trial,
            Border zone,
            boolean byNose,
            IntFunction<Point> place,
            List<Cover> covers,
            BitSet excluded) {
        clock = paths.clock();
        identified = paths.trial().identified();
        double[] depths = new double[clock.frames()];
        Arrays.setAll(depths, frame -> {
            Point at = place.apply(frame);
            return Double.isNaN(at.x()) ? Double.NaN : zone.depth(at.x(), at.y());
        });
        covers.forEach(cover -> Arrays.fill(
                depths,
                cover.frames().start(),
                cover.frames().end(),
                cover.isWithin(zone) ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY));
        IntStream.range(trial.start(), trial.end())
                .filter(frame -> !Double.isNaN(depths[frame]) && clock.duration(frame) > 0)
                .forEach(known::set);
        follow(
                depths,
                place,
                Math.min(
                        paths.atLeast(
                                byNose ? NOSE_MARGIN_BODY_LENGTHS : CENTRE_MARGIN_BODY_LENGTHS, MIN_MARGIN_PIXELS),
                        NARROW_ZONE_WIDTH_SHARE
                                * Math.min(zone.box().getWidth(), zone.box().getHeight())));
        fillGaps(excluded);
    }

    /** NaN if the animal's whereabouts are known for too little of the time. */
    double seconds(FrameRange frames) {
        return TimeMean.of(clock, frames, known::get, frame -> inside.get(frame) ? 1 : 0)
                .total();
    }

    /** The frames in which the animal enters. */
    IntStream entries(FrameRange frames) {
        return entries.get(frames.start(), frames.end()).stream().map(offset -> frames.start() + offset);
    }

    /** The first frame in which its whereabouts are known; the end if there is none. */
    int firstKnown(FrameRange frames) {
        int first = known.nextSetBit(frames.start());
        return frames.contains(first) ? first : frames.end();
    }

    /** When it is first inside; NaN if it never is. */
    double firstInside(FrameRange frames) {
        int first = inside.nextSetBit(frames.start());
        return frames.contains(first) ? clock.time(first) : Double.NaN;
    }

    List<FrameRange> all() {
        return FrameList.ranges(inside);
    }

    private void follow(double[] depths, IntFunction<Point> place, double margin) {
        boolean within = false;
        int before = -1;
        int settled = -1;
        int crossed = -1;
        for (int frame : known.stream().toArray()) {
            double depth = depths[frame];
            boolean resumes = before < 0 || before < frame - 1;
            if (before < 0 || (resumes && !identified)) {
                within = depth >= 0;
                entries.set(frame, within && before < 0);
                settled = frame;
            }
            crossed = (depth >= 0) == within ? -1 : crossed < 0 || resumes ? frame : crossed;
            boolean hasStayed = crossed >= 0
                    && clock.time(frame) - clock.time(crossed) >= STAY_SECONDS
                    && !(FloorMap.distance(place.apply(frame), place.apply(settled)) < margin);
            if (crossed >= 0 && (Math.abs(depth) >= margin || hasStayed)) {
                within = !within;
                inside.set(crossed, frame, within);
                entries.set(crossed, within);
                settled = frame;
                crossed = -1;
            }
            settled = Math.abs(depth) >= margin ? frame : settled;
            inside.set(frame, within);
            before = frame;
        }
    }

    /** Between two sightings on one side of the border, the animal is taken to have stayed there. */
    private void fillGaps(BitSet excluded) {
        List<FrameRange> seen = identified ? FrameList.ranges(known) : List.of();
        for (int later = 1; later < seen.size(); later++) {
            int start = seen.get(later - 1).end();
            int end = seen.get(later).start();
            if (inside.get(start - 1) == inside.get(end) && !new FrameRange(start, end).meets(excluded)) {
                inside.set(start, end, inside.get(end));
                known.set(start, end);
            }
        }
    }
}
