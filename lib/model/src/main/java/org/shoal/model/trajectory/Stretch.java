package org.shoal.model.trajectory;

import java.util.Arrays;

/**
 * Consecutive frames of a result.
 *
 * @param trajectories whose frame 0 is the video's {@code firstFrame}
 */
public record Stretch(int firstFrame, Trajectories trajectories, Strays strays) {
    /** The frame after the last. */
    public int endFrame() {
        return firstFrame + trajectories.frames();
    }

    /** A copy of as many of these frames of the video as it has. */
    public Stretch within(int from, int to) {
        int first = Math.max(from, firstFrame);
        int end = Math.max(first, Math.min(to, endFrame()));
        return new Stretch(first, trajectories.frames(first - firstFrame, end - firstFrame), strays.within(first, end));
    }

    /** Whether it has a blob of this fragment that shows a single animal. */
    public boolean shows(int fragment) {
        for (int at = 0; at < trajectories.fragment().length; at++) {
            if (trajectories.fragment()[at] == fragment && trajectories.source()[at] == Trajectories.SEEN) {
                return true;
            }
        }
        return Arrays.stream(strays.fragment()).anyMatch(stray -> stray == fragment);
    }
}
