package org.shoal.model.validation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.shoal.model.FrameRange;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.Trajectories;

/**
 * Collects the places where an identity can go wrong. Within a fragment it cannot, so these are the crossings and
 * occlusions of the paper's "Human validation", and the frames where one fragment follows another at once.
 */
public final class Crossings {
    private static final int NONE = -1;

    private final Map<Integer, Meeting> byFragment = new HashMap<>();
    private final Map<FrameRange, BitSet> gaps = new HashMap<>();

    /** For each animal, the last frame in which it was in a blob, that blob's fragment, and whether it was alone. */
    private final int[] lastFrame;

    private final int[] lastFragment;
    private final boolean[] wasAlone;

    /**
     * @param endFrame the frame after the last; the same as {@code frame} between two fragments that meet
     * @param touching whether the animals share a blob, as opposed to being hidden or lost
     */
    public record Crossing(int frame, int endFrame, List<Integer> identities, boolean touching) {}

    private static final class Meeting {
        private final int frame;
        private final BitSet identities = new BitSet();
        private int endFrame;

        Meeting(int frame) {
            this.frame = frame;
        }
    }

    /** For the frames from {@code firstFrame} on. An animal that is hidden then is taken to be so from that frame. */
    public Crossings(int animals, int firstFrame) {
        lastFrame = new int[animals];
        lastFragment = new int[animals];
        wasAlone = new boolean[animals];
        Arrays.fill(lastFrame, firstFrame == 0 ? NONE : firstFrame - 1);
    }

    /** Takes the stretches of a result in their order. */
    public void add(Stretch stretch) {
        Trajectories all = stretch.trajectories();
        for (int row = 0; row < all.frames(); row++) {
            for (int animal = 0; animal < all.animals(); animal++) {
                int at = all.at(row, animal);
                if (all.fragment().get(at) != NONE) {
                    add(
                            stretch.firstFrame() + row,
                            animal,
                            all.fragment().get(at),
                            all.source().get(at) == Trajectories.SEEN);
                }
            }
        }
    }

    /** In the order of their first frames. */
    public List<Crossing> all() {
        return Stream.concat(
                        byFragment.values().stream()
                                .map(meeting -> new Crossing(
                                        meeting.frame,
                                        meeting.endFrame,
                                        list(meeting.identities),
                                        meeting.identities.cardinality() > 1)),
                        gaps.entrySet().stream()
                                .map(gap -> new Crossing(
                                        gap.getKey().start(), gap.getKey().end(), list(gap.getValue()), false)))
                .sorted(Comparator.comparingInt(Crossing::frame)
                        .thenComparing(crossing -> crossing.identities().get(0))
                        .thenComparingInt(Crossing::endFrame))
                .toList();
    }

    private void add(int frame, int animal, int fragment, boolean alone) {
        if (!alone) {
            Meeting meeting = byFragment.computeIfAbsent(fragment, first -> new Meeting(frame));
            meeting.identities.set(animal);
            meeting.endFrame = frame + 1;
        }
        boolean joined = alone && wasAlone[animal] && fragment != lastFragment[animal];
        if (lastFrame[animal] != NONE && (lastFrame[animal] + 1 < frame || joined)) {
            gaps.computeIfAbsent(new FrameRange(lastFrame[animal] + 1, frame), range -> new BitSet())
                    .set(animal);
        }
        lastFrame[animal] = frame;
        lastFragment[animal] = fragment;
        wasAlone[animal] = alone;
    }

    private static List<Integer> list(BitSet identities) {
        return identities.stream().boxed().toList();
    }
}
