package org.shoal.model.arena;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.identity.Identities;
import org.shoal.model.identity.Timeline;
import org.shoal.model.math.Groups;

/** A video's fragments, arena by arena. With one arena nothing is copied. */
public record Compartments(Fragments fragments, int[] arenaOfFragment, List<Compartment> parts) {
    /** Links between two arenas are dropped. */
    public static Compartments of(Fragments all, int[] arenaOfFragment, List<Arena> arenas) {
        BlobTable table = all.table();
        if (arenas.size() == 1) {
            return new Compartments(
                    all,
                    new int[all.count()],
                    List.of(new Compartment(
                            arenas.get(0),
                            all,
                            IntStream.range(0, table.blobCount()).toArray(),
                            IntStream.range(0, all.count()).toArray(),
                            0)));
        }
        int[] arenaOfBlob = IntStream.range(0, table.blobCount())
                .map(blob -> arenaOfFragment[all.of(blob)])
                .toArray();
        Groups blobs = new Groups(arenas.size(), arenaOfBlob, blob -> blob);
        Groups fragments = new Groups(arenas.size(), arenaOfFragment, fragment -> fragment);
        List<Compartment> parts = new ArrayList<>();
        int identities = 0;
        for (int arena = 0; arena < arenas.size(); arena++) {
            int[] own = blobs.toArray(arena);
            int[] members = fragments.toArray(arena);
            parts.add(new Compartment(arenas.get(arena), all.subset(own, members), own, members, identities));
            identities += parts.get(arena).animals();
        }
        return new Compartments(all, arenaOfFragment, List.copyOf(parts));
    }

    public List<Arena> arenas() {
        return parts.stream().map(Compartment::arena).toList();
    }

    public int animals() {
        return parts.stream().mapToInt(Compartment::animals).sum();
    }

    public Compartment of(int fragment) {
        return parts.get(arenaOfFragment[fragment]);
    }

    /** Whether some arena has animals to tell apart. */
    public boolean hasGroups() {
        return parts.stream().anyMatch(part -> part.animals() > 1);
    }

    /** The same arenas for fragments that have been cut. */
    public Compartments cut(Fragments pieces) {
        return of(
                pieces,
                IntStream.range(0, pieces.count())
                        .map(piece -> arenaOfFragment[fragments.of(pieces.firstBlob(piece))])
                        .toArray(),
                arenas());
    }

    /** With other fragments, of the same blobs, in each arena. */
    public Compartments with(Function<Compartment, Fragments> change) {
        List<Fragments> changed = parts.parallelStream().map(change).toList();
        if (parts.size() == 1) {
            return of(changed.get(0), arenaOfFragment, arenas());
        }
        int[] firstBlobs = IntStream.range(0, parts.size())
                .flatMap(arena -> IntStream.range(0, changed.get(arena).count())
                        .map(fragment ->
                                parts.get(arena).blobs()[changed.get(arena).firstBlob(fragment)]))
                .sorted()
                .toArray();
        int[] fragmentOfBlob = new int[fragments.table().blobCount()];
        Kind[] kinds = new Kind[firstBlobs.length];
        IntArrayList sources = new IntArrayList();
        IntArrayList targets = new IntArrayList();
        for (int arena = 0; arena < parts.size(); arena++) {
            Fragments own = changed.get(arena);
            int[] blobs = parts.get(arena).blobs();
            int[] numbers = IntStream.range(0, own.count())
                    .map(fragment -> Arrays.binarySearch(firstBlobs, blobs[own.firstBlob(fragment)]))
                    .toArray();
            IntStream.range(0, blobs.length).forEach(blob -> fragmentOfBlob[blobs[blob]] = numbers[own.of(blob)]);
            IntStream.range(0, numbers.length).forEach(fragment -> kinds[numbers[fragment]] = own.kind(fragment));
            Arrays.stream(own.linkSources()).forEach(fragment -> sources.add(numbers[fragment]));
            Arrays.stream(own.linkTargets()).forEach(fragment -> targets.add(numbers[fragment]));
        }
        return cut(new Fragments(fragments.table(), fragmentOfBlob, kinds, sources.toIntArray(), targets.toIntArray()));
    }

    /** The video's identities from those of each arena, numbered arena after arena. */
    public Identities joined(List<Identities> ofEach) {
        Identities all = Identities.settled(
                ofEach.stream().mapToInt(Identities::animals).sum(),
                new int[fragments.count()],
                new float[fragments.count()]);
        int first = 0;
        for (int arena = 0; arena < parts.size(); arena++) {
            int offset = first;
            int[] numbers = parts.get(arena).fragmentsOfVideo();
            for (int fragment = 0; fragment < numbers.length; fragment++) {
                all.copy(
                        ofEach.get(arena),
                        fragment,
                        numbers[fragment],
                        identity -> identity == Timeline.NONE ? identity : identity + offset);
            }
            first += ofEach.get(arena).animals();
        }
        return all;
    }
}
