package org.shoal.platform.stored;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.shoal.model.arena.Arena;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.TrackedArena;
import org.shoal.model.trajectory.Verdict;
import org.shoal.model.trajectory.Warning;
import org.shoal.proto.ArenaSummary;
import org.shoal.proto.StoredArena;
import org.shoal.proto.StoredConcern;
import org.shoal.proto.StoredRecording;
import org.shoal.proto.StoredResult;

/** Arenas to and from their stored records. */
public final class ArenaRecords {
    private ArenaRecords() {}

    public static List<StoredArena> stored(List<Arena> arenas) {
        return arenas.stream().map(arena -> stored(arena).build()).toList();
    }

    public static List<Arena> arenas(List<StoredArena> stored) {
        return stored.stream().map(ArenaRecords::arena).toList();
    }

    /** Those of a result. One that was stored without any has a single arena, with the result's own concerns. */
    public static List<TrackedArena> tracked(StoredResult head) {
        if (head.getArenasCount() == 0) {
            StoredRecording recording = head.getRecording();
            return List.of(new TrackedArena(
                    Arena.whole(recording.getWidth(), recording.getHeight()).holding(head.getAnimals()),
                    0,
                    StoredResults.appraisal(head).concerns()));
        }
        List<TrackedArena> tracked = new ArrayList<>();
        int first = 0;
        for (StoredArena stored : head.getArenasList()) {
            tracked.add(new TrackedArena(arena(stored), first, concerns(stored.getConcernsList())));
            first += stored.getAnimals();
        }
        return tracked;
    }

    public static List<ArenaSummary> summaries(StoredResult head) {
        return tracked(head).stream()
                .map(tracked -> ArenaSummary.newBuilder()
                        .setName(tracked.arena().name())
                        .setFirstAnimal(tracked.firstIdentity())
                        .setAnimalCount(tracked.arena().animals().orElse(0))
                        .setVerdict(tracked.verdict())
                        .build())
                .toList();
    }

    static StoredArena stored(TrackedArena tracked) {
        return stored(tracked.arena())
                .addAllConcerns(storedConcerns(tracked.concerns()))
                .build();
    }

    static List<StoredConcern> storedConcerns(List<Warning> concerns) {
        return concerns.stream()
                .map(concern -> StoredConcern.newBuilder()
                        .setVerdict(concern.verdict().word())
                        .setReason(concern.reason())
                        .setAdvice(concern.advice())
                        .build())
                .toList();
    }

    static List<Warning> concerns(List<StoredConcern> stored) {
        return stored.stream()
                .map(concern -> new Warning(Verdict.of(concern.getVerdict()), concern.getReason(), concern.getAdvice()))
                .toList();
    }

    private static StoredArena.Builder stored(Arena arena) {
        StoredArena.Builder stored = StoredArena.newBuilder().setName(arena.name());
        arena.outline().forEach(corner -> stored.addOutline(corner.x()).addOutline(corner.y()));
        arena.animals().ifPresent(stored::setAnimals);
        return stored;
    }

    private static Arena arena(StoredArena stored) {
        return new Arena(
                stored.getName(),
                IntStream.range(0, stored.getOutlineCount() / 2)
                        .mapToObj(corner -> new Point(stored.getOutline(2 * corner), stored.getOutline(2 * corner + 1)))
                        .toList(),
                stored.hasAnimals() ? OptionalInt.of(stored.getAnimals()) : OptionalInt.empty());
    }
}
