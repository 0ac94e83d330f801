package org.shoal.measures;

import java.util.Arrays;
import java.util.Optional;
import org.shoal.model.FrameRange;

/**
 * When an arena's first animal is free in it: the start of the first track within the wall that lasts. A hand hides
 * the animal that it lets go of, or shows it while it is still held. So where that track starts under a hand, the
 * release is taken to be in the middle of the hand's visit.
 */
record Release(FloorPaths paths, Optional<Border> wall) {
    /** A fingertip or a speck passes for an animal for less than this. */
    private static final double MIN_TRACK_SECONDS = 0.5;

    /** A hand that stays for longer is doing more than putting an animal down. */
    private static final double MAX_VISIT_SECONDS = 5;

    /** An animal that is first seen this soon after a hand has left was brought by it. */
    private static final double AFTER_HAND_SECONDS = 0.5;

    /** An outline may be this rough. */
    private static final double BEYOND_WALL_BODY_LENGTHS = 0.5;

    /** In seconds on the video's clock; NaN if none of the animals ever is. */
    double of(int[] animals) {
        return Arrays.stream(animals)
                .mapToDouble(this::of)
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
    }

    private double of(int animal) {
        TrialClock clock = paths.clock();
        FrameRange frames = clock.whole().frames();
        int first = frames.start();
        for (int frame = first; frame < frames.end(); frame++) {
            if (!paths.steps(frame, animal) || !isWithinWall(frame, animal)) {
                first = frame + 1;
            } else if (clock.time(frame + 1) - clock.time(first) >= MIN_TRACK_SECONDS) {
                return underHand(first, animal).orElse(clock.time(first));
            }
        }
        return Double.NaN;
    }

    private boolean isWithinWall(int frame, int animal) {
        return wall.isEmpty()
                || wall.get().depth(paths.x(frame, animal), paths.y(frame, animal))
                        >= -paths.atLeast(BEYOND_WALL_BODY_LENGTHS, 1);
    }

    private Optional<Double> underHand(int frame, int animal) {
        TrialPaths trial = paths.trial();
        TrialClock clock = trial.clock();
        int at = trial.at(frame, animal);
        int reach = (int) paths.atLeast(1, 1);
        for (Intrusion hand : trial.intrusions()) {
            double comes = clock.time(hand.frames().start());
            double goes = clock.time(hand.frames().end() - 1);
            if (goes - comes <= MAX_VISIT_SECONDS
                    && clock.time(frame) > comes
                    && clock.time(frame) <= goes + AFTER_HAND_SECONDS
                    && hand.box()
                            .grown(reach)
                            .contains(trial.x().get(at), trial.y().get(at))) {
                return Optional.of((comes + goes) / 2);
            }
        }
        return Optional.empty();
    }
}
