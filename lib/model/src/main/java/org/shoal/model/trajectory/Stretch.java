package org.shoal.model.trajectory;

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
        return trajectories.count(at -> trajectories.fragment().get(at) == fragment
                                && trajectories.source().get(at) == Trajectories.SEEN)
                        > 0
                || strays.fragment().stream().anyMatch(stray -> stray == fragment);
    }
}
