package org.shoal.postprocess.tracks;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shoal.model.conditions.Condition;
import org.shoal.model.conditions.Conditions;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.video.FrameRate;

/**
 * How the segmented video relates to the real one.
 *
 * @param scaleX full-size pixels to one segmented pixel, across; {@code scaleY} likewise
 * @param tracked the frames that were segmented: inside the tracking intervals, and not lost to damage
 */
public record SegmentedFrames(double scaleX, double scaleY, FrameRate rate, BitSet tracked, Conditions conditions) {
    /** A backdrop is empty if less than this share of its frames have a position. */
    private static final double MIN_OCCUPIED_SHARE = 0.05;

    /** A video whose view and light never change. */
    public SegmentedFrames(double scaleX, double scaleY, FrameRate rate, BitSet tracked) {
        this(scaleX, scaleY, rate, tracked, Conditions.steady(tracked.length()));
    }

    /** Whether animals were looked for in a frame. */
    public boolean isSearched(int frame) {
        return frame >= 0 && tracked.get(frame) && !conditions.at(frame).setAside();
    }

    /** These frames, with those set aside whose backdrop hardly ever shows an animal: darkness, or the table without the arena. */
    public SegmentedFrames withoutEmptyBackdrops(List<Trajectories> ofArenas) {
        Int2ObjectMap<Condition> unsteady = new Int2ObjectOpenHashMap<>(conditions.unsteady());
        conditions.where(condition -> condition.backdrop() > 0).stream()
                .collect(Collectors.groupingBy(frame -> conditions.at(frame).backdrop()))
                .values()
                .forEach(shown -> {
                    long occupied = shown.stream()
                            .filter(frame -> ofArenas.stream()
                                    .anyMatch(found -> IntStream.range(0, found.animals())
                                            .map(animal -> found.at(frame, animal))
                                            .anyMatch(at -> found.source().get(at) != Trajectories.MISSING)))
                            .count();
                    if (occupied < MIN_OCCUPIED_SHARE * shown.size()) {
                        shown.forEach(frame -> unsteady.put((int) frame, Condition.SET_ASIDE));
                    }
                });
        return new SegmentedFrames(scaleX, scaleY, rate, tracked, new Conditions(conditions.frames(), unsteady));
    }

    /** From the arena's segmented pixels to a frame's own. */
    public float fullX(int frame, double x) {
        return (float) ((x + conditions.at(frame).shift().x() + 0.5) * scaleX - 0.5);
    }

    public float fullY(int frame, double y) {
        return (float) ((y + conditions.at(frame).shift().y() + 0.5) * scaleY - 0.5);
    }
}
