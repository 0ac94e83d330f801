package org.shoal.model.conditions;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The condition of every frame of a video. Only those that are not steady take memory. */
public record Conditions(int frames, Int2ObjectMap<Condition> unsteady) {
    public static Conditions steady(int frames) {
        return new Conditions(frames, new Int2ObjectOpenHashMap<>());
    }

    public Condition at(int frame) {
        return unsteady.getOrDefault(frame, Condition.STEADY);
    }

    /** Whether an intrusion comes within {@code margin} segmented pixels of a place, {@code within} so many frames of one. */
    public boolean hasIntrusionNear(int frame, int within, double x, double y, int margin) {
        return IntStream.rangeClosed(frame - within, frame + within)
                .mapToObj(near -> at(near).intrusion())
                .flatMap(Optional::stream)
                .anyMatch(box -> box.grown(margin).contains(x, y));
    }

    /** The frames, in order, whose condition passes a test. */
    public List<Integer> where(Predicate<Condition> test) {
        return IntStream.range(0, frames)
                .filter(frame -> test.test(at(frame)))
                .boxed()
                .toList();
    }
}
