package org.shoal.measures;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.shoal.model.FrameList;
import org.shoal.model.FrameRange;

/** An animal's bouts of stillness that last long enough, in order. With a second they are freezing, and with five minutes a fly's sleep. */
record Bouts(TrialClock clock, List<FrameRange> all) {
    /** A bout goes on through missing positions for this long, if the animal is then found where it was. */
    private static final double MAX_GAP_SECONDS = 2;

    private static final double SAME_PLACE_BODY_LENGTHS = 0.25;
    private static final double SAME_PLACE_PIXELS = 1.5;

    /** Keeps a bout of exactly the least duration, although times are rounded. */
    private static final double ROUNDING_SECONDS = 1e-6;

    /** {@code still} are the frames of the trial from which the animal does not move to the next. */
    static Bouts of(FloorPaths paths, TravelledPath path, BitSet still, BitSet excluded, double leastSeconds) {
        TrialClock clock = paths.clock();
        BitSet joined = (BitSet) still.clone();
        List<FrameRange> pieces = paths.trial().identified() ? FrameList.ranges(still) : List.of();
        for (int later = 1; later < pieces.size(); later++) {
            FrameRange gap = new FrameRange(
                    pieces.get(later - 1).end(), pieces.get(later).start());
            if (clock.time(gap.end()) - clock.time(gap.start()) <= MAX_GAP_SECONDS
                    && path.steps(gap).findAny().isEmpty()
                    && !gap.meets(excluded)
                    && FloorMap.distance(path.place(gap.start()), path.place(gap.end()))
                            <= paths.atLeast(SAME_PLACE_BODY_LENGTHS, SAME_PLACE_PIXELS)) {
                joined.set(gap.start(), gap.end());
            }
        }
        return new Bouts(
                clock,
                FrameList.ranges(joined).stream()
                        .filter(bout -> clock.duration(bout) >= leastSeconds - ROUNDING_SECONDS)
                        .toList());
    }

    /** The whole durations of those that start in some frames. */
    DoubleStream startingIn(FrameRange frames) {
        return overlapping(frames).filter(bout -> frames.contains(bout.start())).mapToDouble(clock::duration);
    }

    double seconds(FrameRange frames) {
        return within(frames).mapToDouble(clock::duration).sum();
    }

    /** When the animal is first in a bout; NaN if it never is. */
    double first(FrameRange frames) {
        return within(frames)
                .mapToDouble(bout -> clock.time(bout.start()))
                .findFirst()
                .orElse(Double.NaN);
    }

    private Stream<FrameRange> within(FrameRange frames) {
        return overlapping(frames)
                .map(bout ->
                        new FrameRange(Math.max(bout.start(), frames.start()), Math.min(bout.end(), frames.end())));
    }

    /** Found by bisection, since a day has thousands of bouts and of bins. */
    private Stream<FrameRange> overlapping(FrameRange frames) {
        int found = Collections.binarySearch(
                all, new FrameRange(frames.start(), frames.start()), Comparator.comparingInt(FrameRange::end));
        return all.subList(found >= 0 ? found + 1 : -found - 1, all.size()).stream()
                .takeWhile(bout -> bout.start() < frames.end());
    }
}
