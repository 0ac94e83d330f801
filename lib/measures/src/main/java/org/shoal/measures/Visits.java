package org.shoal.measures;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.shoal.model.FrameRange;

/**
 * When an animal is in a zone. A crossing of the border counts once the animal is clear of it, and is then dated from
 * the moment of crossing. So an animal that sits on the border stays on one side, and a true visit keeps its length.
 */
final class Visits {
    /** An animal that comes from elsewhere and stays across the border this long has crossed it, however narrowly. */
    private static final double STAY_SECONDS = 1;

    /** In a zone too narrow to get clear of its border, this share of its width will do. */
    private static final double NARROW_ZONE_WIDTH_SHARE = 0.25;

    private final TrialClock clock;
    private final BitSet inside = new BitSet();
    private final BitSet entries = new BitSet();

    Visits(TrialPaths trial, TravelledPath path, Border zone) {
        clock = trial.clock();
        double margin = Math.min(
                TravelledPath.jitter(trial),
                NARROW_ZONE_WIDTH_SHARE
                        * Math.min(zone.box().getWidth(), zone.box().getHeight()));
        boolean within = false;
        int before = -1;
        int settled = -1;
        int crossed = -1;
        for (int frame : path.steps(clock.whole().frames()).toArray()) {
            double depth = zone.depth(path.x(frame), path.y(frame));
            boolean resumes = before < 0 || before < frame - 1;
            if (before < 0 || (resumes && !trial.identified())) {
                within = depth >= 0;
                entries.set(frame, within && before < 0);
                settled = frame;
            }
            crossed = (depth >= 0) == within ? -1 : crossed < 0 || resumes ? frame : crossed;
            boolean hasStayed = crossed >= 0
                    && clock.time(frame) - clock.time(crossed) >= STAY_SECONDS
                    && Math.hypot(path.x(frame) - path.x(settled), path.y(frame) - path.y(settled)) >= margin;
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

    double seconds(FrameRange frames) {
        return IntStream.range(frames.start(), frames.end())
                .filter(inside::get)
                .mapToDouble(clock::duration)
                .sum();
    }

    int entries(FrameRange frames) {
        return entries.get(frames.start(), frames.end()).cardinality();
    }

    /** From the frame in which the animal is first seen; NaN if it is never inside. */
    double latency(int firstSeen, FrameRange frames) {
        int first = inside.nextSetBit(firstSeen);
        return frames.contains(first) ? clock.time(first) - clock.time(firstSeen) : Double.NaN;
    }
}
