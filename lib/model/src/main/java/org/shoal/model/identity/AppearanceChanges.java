package org.shoal.model.identity;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.column.IntColumn;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.math.TwoStates;

/** Finds where a fragment passes from one animal to another, as when one hides and another comes out at that spot. */
public final class AppearanceChanges {
    /** Images in a row that must look like the other animal. A needless cut costs little: motion joins it again. */
    private static final double CHANGE_COST = 3.5;

    private AppearanceChanges() {}

    /** Votes for a video in which no blob has been seen yet. */
    public static IntColumn noVotes(Fragments fragments) {
        return new IntColumn(fragments.table().blobCount(), Timeline.NONE);
    }

    /** The blobs that should begin a new fragment. {@code votes} holds each blob's likeliest identity, if it was seen. */
    public static BitSet find(Fragments fragments, IntColumn votes) {
        BitSet cuts = new BitSet();
        fragments.ofKind(Kind.INDIVIDUAL).forEach(fragment -> {
            int[] blobs = fragments.blobs(fragment);
            int[] seen = IntStream.range(0, blobs.length)
                    .filter(i -> votes.get(blobs[i]) != Timeline.NONE)
                    .toArray();
            int[] ballots = Arrays.stream(seen).map(i -> votes.get(blobs[i])).toArray();
            int[] leaders = leaders(ballots);
            if (leaders.length < 2) {
                return;
            }
            double[] evidence = Arrays.stream(ballots)
                    .mapToDouble(vote -> vote == leaders[1] ? 1 : vote == leaders[0] ? -1 : 0)
                    .toArray();
            double[] changeCost = new double[ballots.length];
            Arrays.fill(changeCost, CHANGE_COST);
            boolean[] second = TwoStates.likeliest(evidence, changeCost);
            for (int i = 1; i < seen.length; i++) {
                if (second[i] != second[i - 1]) {
                    cuts.set(smallest(fragments.table(), Arrays.copyOfRange(blobs, seen[i - 1] + 1, seen[i] + 1)));
                }
            }
        });
        return cuts;
    }

    /** The two identities with the most votes. */
    private static int[] leaders(int[] ballots) {
        Int2IntOpenHashMap counts = new Int2IntOpenHashMap();
        Arrays.stream(ballots).forEach(vote -> counts.addTo(vote, 1));
        return counts.int2IntEntrySet().stream()
                .sorted(Comparator.comparingInt(count -> -count.getIntValue()))
                .limit(2)
                .mapToInt(Int2IntMap.Entry::getIntKey)
                .toArray();
    }

    /** Animals change places where least of them shows. */
    private static int smallest(BlobTable table, int[] blobs) {
        return Arrays.stream(blobs)
                .boxed()
                .min(Comparator.comparingInt(table::area))
                .orElseThrow();
    }
}
