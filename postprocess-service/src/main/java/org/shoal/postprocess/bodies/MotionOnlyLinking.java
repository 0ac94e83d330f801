package org.shoal.postprocess.bodies;

import java.util.stream.IntStream;

/** Names bodies by their paths alone, for animals that cannot be told apart: at every cut, the smoother way wins. */
public final class MotionOnlyLinking {
    private static final int MAX_PASSES = 4;

    private MotionOnlyLinking() {}

    /** An exchange holds to the end of the video. It is kept as a renaming and applied as frames come up, so the time is linear. */
    public static void follow(Continuity continuity) {
        int frames = continuity.occupancy().frames();
        int[] source = IntStream.range(0, continuity.occupancy().animals()).toArray();
        for (int frame = 1; frame < frames; frame++) {
            if (frame + 1 < frames) {
                rename(continuity, frame + 1, source);
            }
            boolean changed = true;
            for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
                changed = smooth(continuity, frame, source);
            }
        }
    }

    private static boolean smooth(Continuity continuity, int frame, int[] source) {
        boolean changed = false;
        int[] loose = continuity.loose(frame);
        for (int animal : loose) {
            for (int other : loose) {
                if (animal < other && continuity.cutCost(frame, animal, other) < 0) {
                    for (int ahead = frame;
                            ahead < Math.min(frame + 2, continuity.occupancy().frames());
                            ahead++) {
                        continuity.exchange(ahead, animal, other);
                    }
                    swap(source, animal, other);
                    changed = true;
                }
            }
        }
        return changed;
    }

    /** Gives each animal what its {@code source} has in a frame. */
    private static void rename(Continuity continuity, int frame, int[] source) {
        int[] pending = source.clone();
        for (int first = 0; first < pending.length; first++) {
            int animal = first;
            while (pending[animal] != first) {
                int next = pending[animal];
                continuity.exchange(frame, animal, next);
                pending[animal] = animal;
                animal = next;
            }
            pending[animal] = animal;
        }
    }

    private static void swap(int[] values, int i, int j) {
        int value = values[i];
        values[i] = values[j];
        values[j] = value;
    }
}
