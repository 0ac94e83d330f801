package org.shoal.model.trajectory;

import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.arena.Arena;

/**
 * An arena of a result.
 *
 * @param arena with the number of its trajectories, which follow each other from {@code firstIdentity} on
 * @param concerns its own, and those of the whole video
 */
public record TrackedArena(Arena arena, int firstIdentity, List<Warning> concerns) {
    /** What stands for the verdict of an arena without animals. */
    public static final String EMPTY = "empty";

    public IntStream identities() {
        return IntStream.range(firstIdentity, firstIdentity + arena.animals().orElse(0));
    }

    public String verdict() {
        return concerns.isEmpty() && identities().findAny().isEmpty()
                ? EMPTY
                : appraisal().verdict().word();
    }

    public QualityReport appraisal() {
        return new QualityReport(concerns, List.of(), List.of());
    }

    /** The name of each identity's arena. */
    public static List<String> names(List<TrackedArena> arenas) {
        return arenas.stream()
                .flatMap(tracked -> tracked.identities().mapToObj(identity -> tracked.arena.name()))
                .toList();
    }
}
