package org.shoal.postprocess.gaps;

import java.util.Arrays;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.identity.Timeline;

/** Which blob each animal is in, frame by frame. A cell is one frame of one animal. Not thread-safe. */
public final class Occupancy {
    public static final int NONE = Timeline.NONE;

    private final Fragments fragments;
    private final int animals;
    private final int[] blobOfCell;
    private final short[] occupants;

    /** Starts with each animal in its own fragments, and nowhere in between. */
    public Occupancy(Timeline timeline) {
        fragments = timeline.fragments();
        animals = timeline.animals();
        blobOfCell = new int[Math.multiplyExact(frames(), animals)];
        Arrays.fill(blobOfCell, NONE);
        occupants = new short[fragments.table().blobCount()];
        for (int fragment = 0; fragment < fragments.count(); fragment++) {
            if (timeline.identity(fragment) != NONE) {
                for (int frame = fragments.start(fragment); frame < fragments.end(fragment); frame++) {
                    put(frame, timeline.identity(fragment), fragments.blobAt(fragment, frame));
                }
            }
        }
    }

    public Fragments fragments() {
        return fragments;
    }

    public int frames() {
        return fragments.table().frameCount();
    }

    public int animals() {
        return animals;
    }

    public int cell(int frame, int animal) {
        return frame * animals + animal;
    }

    /** {@link #NONE} if the animal is in no blob, or the frame is outside the video. */
    public int blob(int frame, int animal) {
        return frame < 0 || frame >= frames() ? NONE : blobOfCell[cell(frame, animal)];
    }

    public int occupants(int blob) {
        return occupants[blob];
    }

    /** Whether the animal has a blob to itself, so that the blob's centroid is its position. */
    public boolean isAlone(int frame, int animal) {
        int blob = blob(frame, animal);
        return blob != NONE && occupants[blob] == 1 && fragments.kind(fragments.of(blob)) != Kind.CROSSING;
    }

    void put(int frame, int animal, int blob) {
        blobOfCell[cell(frame, animal)] = blob;
        occupants[blob]++;
    }

    /** Gives two animals each other's place in a frame. */
    public void exchange(int frame, int animal, int other) {
        int blob = blobOfCell[cell(frame, animal)];
        blobOfCell[cell(frame, animal)] = blobOfCell[cell(frame, other)];
        blobOfCell[cell(frame, other)] = blob;
    }
}
