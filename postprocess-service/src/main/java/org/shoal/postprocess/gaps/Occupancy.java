package org.shoal.postprocess.gaps;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.column.IntColumn;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.identity.Timeline;
import org.shoal.model.trajectory.Trajectories;

/** Which blob each animal is in, frame by frame. A cell is one frame of one animal. Not thread-safe. */
public final class Occupancy {
    public static final int NONE = Timeline.NONE;

    private final Fragments fragments;
    private final int animals;
    private final IntColumn blobOfCell;
    private final IntColumn occupants;
    private final int frames;

    /** Starts with each animal in its own fragments, and nowhere in between. */
    public Occupancy(Timeline timeline) {
        fragments = timeline.fragments();
        animals = timeline.animals();
        frames = fragments.table().frameCount();
        blobOfCell = new IntColumn(Math.multiplyExact(frames, animals), NONE);
        occupants = IntColumn.generate(
                fragments.table().blobCount(), blob -> timeline.identity(fragments.of(blob)) == NONE ? 0 : 1);
        for (int fragment = 0; fragment < fragments.count(); fragment++) {
            if (timeline.identity(fragment) != NONE) {
                blobOfCell.write(
                        cell(fragments.start(fragment), timeline.identity(fragment)), fragments.blobs(fragment));
            }
        }
    }

    public Fragments fragments() {
        return fragments;
    }

    public int frames() {
        return frames;
    }

    public int animals() {
        return animals;
    }

    public int cells() {
        return frames * animals;
    }

    /** As {@link Trajectories#at} counts; {@link #NONE} for a frame outside the video. */
    public int cell(int frame, int animal) {
        return frame < 0 || frame >= frames ? NONE : animal * frames + frame;
    }

    @FunctionalInterface
    public interface CellVisitor {
        void visit(int frame, int animal);
    }

    /** Visits the cells frame by frame, but for those in long stretches without a blob, where no animal has a place. */
    public void forEachCell(CellVisitor visitor) {
        fragments.table().frames().forEach(frame -> {
            for (int animal = 0; animal < animals; animal++) {
                visitor.visit(frame, animal);
            }
        });
    }

    /** For a kind of place that no animal has in those stretches. */
    public List<Gap> gaps(Gap.Known known) {
        return Gap.find(frames, fragments.table().frames(), animals, known);
    }

    /** The stretches in which an animal shares its blob with another. */
    public List<Gap> sharedStays() {
        return Gap.find(
                frames,
                IntStream.range(0, frames),
                animals,
                (frame, animal) -> blob(frame, animal) == NONE || occupants(blob(frame, animal)) < 2);
    }

    /** {@link #NONE} if the animal is in no blob, or the frame is outside the video. */
    public int blob(int frame, int animal) {
        return frame < 0 || frame >= frames() ? NONE : blobOfCell.get(cell(frame, animal));
    }

    public int occupants(int blob) {
        return occupants.get(blob);
    }

    /** Whether the animal has a blob to itself, so that the blob's centroid is its position. */
    public boolean isAlone(int frame, int animal) {
        int blob = blob(frame, animal);
        return blob != NONE && !needsFit(blob);
    }

    /** Whether the animal is alone in one fragment, in this frame and the one before. */
    public boolean isWithinFragment(int frame, int animal) {
        return isAlone(frame, animal)
                && isAlone(frame - 1, animal)
                && fragments.of(blob(frame, animal)) == fragments.of(blob(frame - 1, animal));
    }

    /** Whether a blob holds an animal whose position is not the blob's centroid. */
    public boolean needsFit(int blob) {
        int count = occupants.get(blob);
        return count > 1 || (count == 1 && fragments.kind(fragments.of(blob)) == Kind.CROSSING);
    }

    /** The cells of the animals in some blobs. */
    public int[] cellsIn(int[] blobs) {
        return Arrays.stream(blobs)
                .flatMap(blob -> {
                    int frame = fragments.table().frameOf(blob);
                    return IntStream.range(0, animals)
                            .filter(animal -> blob(frame, animal) == blob)
                            .map(animal -> cell(frame, animal));
                })
                .toArray();
    }

    /** Takes the animal out of the blob that it is in, if any. */
    void remove(int frame, int animal) {
        int blob = blob(frame, animal);
        if (blob != NONE) {
            occupants.set(blob, occupants.get(blob) - 1);
            blobOfCell.set(cell(frame, animal), NONE);
        }
    }

    void put(int frame, int animal, int blob) {
        remove(frame, animal);
        blobOfCell.set(cell(frame, animal), blob);
        occupants.set(blob, occupants.get(blob) + 1);
    }

    /** Gives two animals each other's place in a frame. */
    public void exchange(int frame, int animal, int other) {
        blobOfCell.swap(cell(frame, animal), cell(frame, other));
    }
}
