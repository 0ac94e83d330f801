package org.shoal.model.fragment;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.math.Groups;

/**
 * A video's blobs, grouped into fragments: runs of consecutive frames in which one blob overlaps only the next.
 *
 * <p>Every blob is in exactly one fragment, and fragments are numbered in the order of their first blobs. A link joins
 * two fragments where the last blob of one overlaps the first blob of the other.
 */
public final class Fragments {
    private final BlobTable table;
    private final int[] fragmentOfBlob;
    private final Kind[] kinds;
    private final int[] linkSources;
    private final int[] linkTargets;
    private final int[] starts;
    private final Groups blobs;
    private final Groups next;
    private final Groups previous;
    private final Splices splices;

    /** The arrays are kept, not copied. */
    public Fragments(BlobTable table, int[] fragmentOfBlob, Kind[] kinds, int[] linkSources, int[] linkTargets) {
        this.table = table;
        this.fragmentOfBlob = fragmentOfBlob;
        this.kinds = kinds;
        this.linkSources = linkSources;
        this.linkTargets = linkTargets;
        blobs = new Groups(kinds.length, fragmentOfBlob, blob -> blob);
        next = new Groups(kinds.length, linkSources, link -> linkTargets[link]);
        previous = new Groups(kinds.length, linkTargets, link -> linkSources[link]);
        starts = new int[kinds.length];
        int frame = 0;
        for (int fragment = 0; fragment < kinds.length; fragment++) {
            while (table.firstBlob(frame + 1) <= blobs.get(fragment, 0)) {
                frame++;
            }
            starts[fragment] = frame;
        }
        splices = Splices.of(
                table, blob -> blobs.get(fragmentOfBlob[blob], 0) == blob && previous.size(fragmentOfBlob[blob]) == 0);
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
        return fragmentOfBlob[blob];
    }

    public int start(int fragment) {
        return starts[fragment];
    }

    /** The frame after the last. */
    public int end(int fragment) {
        return starts[fragment] + length(fragment);
    }

    public int length(int fragment) {
        return blobs.size(fragment);
    }

    public boolean coexist(int fragment, int other) {
        return start(fragment) < end(other) && start(other) < end(fragment);
    }

    public int[] blobs(int fragment) {
        return blobs.toArray(fragment);
    }

    /** The fragment's blobs that show enough of a body to say whose it is. */
    public int[] recognisable(int fragment, Body body) {
        return Arrays.stream(blobs(fragment))
                .filter(blob -> body.isRecognisable(table, blob))
                .toArray();
    }

    /** The fragment's blob in a frame of the video. */
    public int blobAt(int fragment, int frame) {
        return blobs.get(fragment, frame - starts[fragment]);
    }

    public int firstBlob(int fragment) {
        return blobs.get(fragment, 0);
    }

    public int lastBlob(int fragment) {
        return blobs.get(fragment, length(fragment) - 1);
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

    /** Some fragments and all their blobs, both rising, numbered anew. Links to other fragments are dropped. */
    public Fragments subset(int[] theirBlobs, int[] some) {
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
                table.subset(theirBlobs),
                Arrays.stream(theirBlobs)
                        .map(blob -> Arrays.binarySearch(some, of(blob)))
                        .toArray(),
                Arrays.stream(some).mapToObj(this::kind).toArray(Kind[]::new),
                sources.toIntArray(),
                targets.toIntArray());
    }

    /** The same fragments with other kinds. */
    public Fragments withKinds(IntFunction<Kind> kindOfFragment) {
        Kind[] changed = new Kind[count()];
        Arrays.setAll(changed, kindOfFragment);
        return new Fragments(table, fragmentOfBlob, changed, linkSources, linkTargets);
    }

    /** These fragments, cut so that each of the given blobs begins one. The pieces are linked and keep their kind. */
    public Fragments cutBefore(BitSet firstBlobs) {
        int[] pieceOfBlob = new int[fragmentOfBlob.length];
        int[] lastPiece = new int[count()];
        IntArrayList origins = new IntArrayList();
        IntArrayList sources = new IntArrayList();
        IntArrayList targets = new IntArrayList();
        for (int blob = 0; blob < pieceOfBlob.length; blob++) {
            int fragment = fragmentOfBlob[blob];
            boolean first = blob == firstBlob(fragment);
            if (first || firstBlobs.get(blob)) {
                if (!first) {
                    sources.add(lastPiece[fragment]);
                    targets.add(origins.size());
                }
                lastPiece[fragment] = origins.size();
                origins.add(fragment);
            }
            pieceOfBlob[blob] = lastPiece[fragment];
        }
        for (int link = 0; link < linkSources.length; link++) {
            sources.add(lastPiece[linkSources[link]]);
            targets.add(pieceOfBlob[firstBlob(linkTargets[link])]);
        }
        Kind[] pieceKinds = origins.intStream().mapToObj(this::kind).toArray(Kind[]::new);
        return new Fragments(table, pieceOfBlob, pieceKinds, sources.toIntArray(), targets.toIntArray());
    }
}
