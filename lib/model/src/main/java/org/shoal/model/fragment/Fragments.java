package org.shoal.model.fragment;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.column.IntColumn;
import org.shoal.model.math.Groups;

/**
 * A video's blobs, grouped into fragments: runs of consecutive frames in which one blob overlaps only the next.
 *
 * <p>Every blob is in exactly one fragment, and fragments are numbered in the order of their first blobs. A link joins
 * two fragments where the last blob of one overlaps the first blob of the other.
 */
public final class Fragments {
    private final BlobTable table;
    private final IntColumn fragmentOfBlob;
    private final Kind[] kinds;
    private final int[] linkSources;
    private final int[] linkTargets;
    private final int[] starts;
    private final int[] firstBlobs;
    private final int[] lastBlobs;

    /** The blobs of each fragment in turn. */
    private final IntColumn blobs;

    /** Where each fragment's begin among those, and last their number. */
    private final int[] offsets;

    private final Groups next;
    private final Groups previous;
    private final Splices splices;

    /** The arrays are kept, not copied. */
    public Fragments(BlobTable table, IntColumn fragmentOfBlob, Kind[] kinds, int[] linkSources, int[] linkTargets) {
        this.table = table;
        this.fragmentOfBlob = fragmentOfBlob;
        this.kinds = kinds;
        this.linkSources = linkSources;
        this.linkTargets = linkTargets;
        next = new Groups(kinds.length, linkSources, link -> linkTargets[link]);
        previous = new Groups(kinds.length, linkTargets, link -> linkSources[link]);
        starts = new int[kinds.length];
        firstBlobs = new int[kinds.length];
        lastBlobs = new int[kinds.length];
        offsets = new int[kinds.length + 1];
        for (int frame = 0, blob = 0; blob < table.blobCount(); frame++) {
            for (int end = table.firstBlob(frame + 1); blob < end; blob++) {
                int fragment = fragmentOfBlob.get(blob);
                if (offsets[fragment + 1]++ == 0) {
                    starts[fragment] = frame;
                    firstBlobs[fragment] = blob;
                }
                lastBlobs[fragment] = blob;
            }
        }
        Arrays.parallelPrefix(offsets, Integer::sum);
        blobs = new IntColumn(table.blobCount(), 0);
        int[] filled = offsets.clone();
        for (int blob = 0; blob < table.blobCount(); blob++) {
            blobs.set(filled[fragmentOfBlob.get(blob)]++, blob);
        }
        splices = Splices.of(
                table,
                blob -> firstBlobs[fragmentOfBlob.get(blob)] == blob && previous.size(fragmentOfBlob.get(blob)) == 0);
    }

    private Fragments(Fragments same, Kind[] kinds) {
        this.kinds = kinds;
        table = same.table;
        fragmentOfBlob = same.fragmentOfBlob;
        linkSources = same.linkSources;
        linkTargets = same.linkTargets;
        starts = same.starts;
        firstBlobs = same.firstBlobs;
        lastBlobs = same.lastBlobs;
        blobs = same.blobs;
        offsets = same.offsets;
        next = same.next;
        previous = same.previous;
        splices = same.splices;
    }

    public Splices splices() {
        return splices;
    }

    public BlobTable table() {
        return table;
    }

    public int count() {
        return kinds.length;
    }

    public Kind kind(int fragment) {
        return kinds[fragment];
    }

    public IntStream ofKind(Kind kind) {
        return IntStream.range(0, count()).filter(fragment -> kinds[fragment] == kind);
    }

    /** The individual fragments that have a blob in a frame. */
    public int[] individualsIn(int frame) {
        return table.blobsIn(frame)
                .map(this::of)
                .filter(fragment -> kinds[fragment] == Kind.INDIVIDUAL)
                .toArray();
    }

    /** The animals that a frame shows, with each crossing counted by its area, and scraps and debris not at all. */
    public int animalsIn(int frame, Body body) {
        return table.blobsIn(frame)
                .map(blob -> switch (kinds[of(blob)]) {
                    case CROSSING -> body.animalsInCrossing(table, blob);
                    case INDIVIDUAL -> body.isRecognisable(table, blob) ? 1 : 0;
                    case DEBRIS -> 0;
                })
                .sum();
    }

    /** The fragment of a blob. */
    public int of(int blob) {
        return fragmentOfBlob.get(blob);
    }

    public IntColumn fragmentOfBlob() {
        return fragmentOfBlob;
    }

    public int start(int fragment) {
        return starts[fragment];
    }

    /** The frame after the last. */
    public int end(int fragment) {
        return starts[fragment] + length(fragment);
    }

    public int length(int fragment) {
        return offsets[fragment + 1] - offsets[fragment];
    }

    public boolean coexist(int fragment, int other) {
        return start(fragment) < end(other) && start(other) < end(fragment);
    }

    public int[] blobs(int fragment) {
        return blobs.read(offsets[fragment], length(fragment));
    }

    /** The fragment's blobs that show enough of a body to say whose it is. */
    public int[] recognisable(int fragment, Body body) {
        return Arrays.stream(blobs(fragment))
                .filter(blob -> body.isRecognisable(table, blob))
                .toArray();
    }

    /** Those of them that do not repeat the pose of the one before, as a sleeping animal's do. */
    public int[] distinctPoses(int fragment, Body body) {
        IntArrayList kept = new IntArrayList();
        for (int blob : recognisable(fragment, body)) {
            if (kept.isEmpty() || body.hasMoved(table, kept.topInt(), blob)) {
                kept.add(blob);
            }
        }
        return kept.toIntArray();
    }

    /** The fragment's blob in a frame of the video. */
    public int blobAt(int fragment, int frame) {
        return blobs.get((long) offsets[fragment] + frame - starts[fragment]);
    }

    public int firstBlob(int fragment) {
        return firstBlobs[fragment];
    }

    public int lastBlob(int fragment) {
        return lastBlobs[fragment];
    }

    /** The fragments that begin where this one ends. */
    public int[] next(int fragment) {
        return next.toArray(fragment);
    }

    public int[] previous(int fragment) {
        return previous.toArray(fragment);
    }

    public int[] linkSources() {
        return linkSources;
    }

    public int[] linkTargets() {
        return linkTargets;
    }

    /** Some rising fragments, numbered anew, with a table of their blobs and each of those blobs' new fragment. Links to other fragments are dropped. */
    public Fragments subset(int[] some, BlobTable theirBlobs, IntColumn fragmentOfTheirBlob) {
        IntArrayList sources = new IntArrayList();
        IntArrayList targets = new IntArrayList();
        for (int source = 0; source < some.length; source++) {
            for (int later : next(some[source])) {
                int target = Arrays.binarySearch(some, later);
                if (target >= 0) {
                    sources.add(source);
                    targets.add(target);
                }
            }
        }
        return new Fragments(
                theirBlobs,
                fragmentOfTheirBlob,
                Arrays.stream(some).mapToObj(this::kind).toArray(Kind[]::new),
                sources.toIntArray(),
                targets.toIntArray());
    }

    /** The same fragments with other kinds. */
    public Fragments withKinds(IntFunction<Kind> kindOfFragment) {
        Kind[] changed = new Kind[count()];
        Arrays.setAll(changed, kindOfFragment);
        return new Fragments(this, changed);
    }

    /** These fragments, cut so that each of the given blobs begins one. The pieces are linked and keep their kind. */
    public Fragments cutBefore(BitSet cuts) {
        if (cuts.isEmpty()) {
            return this;
        }
        IntColumn.Builder pieceOfBlob = new IntColumn.Builder();
        int[] firstPiece = new int[count()];
        int[] lastPiece = new int[count()];
        IntArrayList origins = new IntArrayList();
        IntArrayList sources = new IntArrayList();
        IntArrayList targets = new IntArrayList();
        for (int blob = 0; blob < table.blobCount(); blob++) {
            int fragment = of(blob);
            boolean first = blob == firstBlob(fragment);
            if (first || cuts.get(blob)) {
                if (first) {
                    firstPiece[fragment] = origins.size();
                } else {
                    sources.add(lastPiece[fragment]);
                    targets.add(origins.size());
                }
                lastPiece[fragment] = origins.size();
                origins.add(fragment);
            }
            pieceOfBlob.accept(lastPiece[fragment]);
        }
        for (int link = 0; link < linkSources.length; link++) {
            sources.add(lastPiece[linkSources[link]]);
            targets.add(firstPiece[linkTargets[link]]);
        }
        Kind[] pieceKinds = origins.intStream().mapToObj(this::kind).toArray(Kind[]::new);
        return new Fragments(table, pieceOfBlob.build(), pieceKinds, sources.toIntArray(), targets.toIntArray());
    }
}
