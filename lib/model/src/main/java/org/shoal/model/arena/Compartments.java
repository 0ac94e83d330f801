package org.shoal.model.arena;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.column.IntColumn;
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
                            IntColumn.generate(table.blobCount(), blob -> blob),
                            IntStream.range(0, all.count()).toArray(),
                            0)));
        }
        Groups fragments = new Groups(arenas.size(), arenaOfFragment, fragment -> fragment);
        int[] counted = new int[arenas.size()];
        int[] ownNumbers = new int[all.count()];
        Arrays.setAll(ownNumbers, fragment -> counted[arenaOfFragment[fragment]]++);
        IntColumn arenaOfBlob = IntColumn.generate(table.blobCount(), blob -> arenaOfFragment[all.of(blob)]);
        List<BlobTable> tables = table.split(arenas.size(), arenaOfBlob);
        List<IntColumn> blobs = arenaOfBlob.partition(arenas.size(), blob -> blob);
        List<IntColumn> fragmentOfBlob = arenaOfBlob.partition(arenas.size(), blob -> ownNumbers[all.of(blob)]);
        List<Compartment> parts = IntStream.range(0, arenas.size())
                .parallel()
                .mapToObj(arena -> {
                    int[] members = fragments.toArray(arena);
                    return new Compartment(
                            arenas.get(arena),
                            all.subset(members, tables.get(arena), fragmentOfBlob.get(arena)),
                            blobs.get(arena),
                            members,
                            arenas.stream()
                                    .limit(arena)
                                    .mapToInt(earlier -> earlier.animals().orElse(0))
                                    .sum());
                })
                .toList();
        return new Compartments(all, arenaOfFragment, parts);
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
        if (pieces.equals(fragments)) {
            return this;
        }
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

        int[][] numbers = inOrderOfFirstBlobs(changed);
        int[] arenaOfChanged =
                new int[changed.stream().mapToInt(Fragments::count).sum()];
        List<Compartment> renewed = new ArrayList<>();
        for (int arena = 0; arena < parts.size(); arena++) {
            for (int fragment : numbers[arena]) {
                arenaOfChanged[fragment] = arena;
            }
            Compartment part = parts.get(arena);
            renewed.add(new Compartment(
                    part.arena(), changed.get(arena), part.blobs(), numbers[arena], part.firstIdentity()));
        }
        return new Compartments(
                parts.size() == 1 ? changed.get(0) : merged(renewed, arenaOfChanged.length),
                arenaOfChanged,
                List.copyOf(renewed));
    }

    /** For each arena, the video's numbers for its new fragments. */
    private int[][] inOrderOfFirstBlobs(List<Fragments> changed) {
        int[][] firstBlobs = IntStream.range(0, parts.size())
                .mapToObj(arena -> IntStream.range(0, changed.get(arena).count())
                        .map(changed.get(arena)::firstBlob)
                        .map(parts.get(arena).blobs()::get)
                        .toArray())
                .toArray(int[][]::new);
        int[] all =
                Arrays.stream(firstBlobs).flatMapToInt(Arrays::stream).sorted().toArray();
        return Arrays.stream(firstBlobs)
                .map(own -> Arrays.stream(own)
                        .map(blob -> Arrays.binarySearch(all, blob))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** The video's fragments from those of its arenas. */
    private Fragments merged(List<Compartment> renewed, int count) {
        Kind[] kinds = new Kind[count];
        IntArrayList sources = new IntArrayList();
        IntArrayList targets = new IntArrayList();
        for (Compartment part : renewed) {
            Fragments own = part.fragments();
            int[] numbers = part.fragmentsOfVideo();
            IntStream.range(0, numbers.length).forEach(fragment -> kinds[numbers[fragment]] = own.kind(fragment));
            Arrays.stream(own.linkSources()).forEach(fragment -> sources.add(numbers[fragment]));
            Arrays.stream(own.linkTargets()).forEach(fragment -> targets.add(numbers[fragment]));
        }
        int[] nextBlobs = new int[parts.size()];
        IntColumn fragmentOfBlob = IntColumn.generate(fragments.table().blobCount(), blob -> {
            int arena = arenaOfFragment[fragments.of(blob)];
            Compartment part = renewed.get(arena);
            return part.fragmentsOfVideo()[part.fragments().of(nextBlobs[arena]++)];
        });
        return new Fragments(fragments.table(), fragmentOfBlob, kinds, sources.toIntArray(), targets.toIntArray());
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
