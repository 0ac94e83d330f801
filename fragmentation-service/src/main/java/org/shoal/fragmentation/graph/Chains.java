package org.shoal.fragmentation.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;

/** A graph of blobs as it grows frame by frame, with its unbranched stretches as chains. */
final class Chains {
    private final BlobTable table;
    private final int[] chainOfBlob;
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private int count;

    Chains(BlobTable table) {
        this.table = table;
        this.chainOfBlob = new int[table.blobCount()];
    }

    /** Adds a frame, given for each of its blobs those of the frame before that lead to it, counted within their frames. */
    void add(int frame, IntArrayList[] predecessors) {
        int firstBefore = frame == 0 ? 0 : table.firstBlob(frame - 1);
        int[] successors = new int[table.firstBlob(frame) - firstBefore];
        for (IntArrayList earlier : predecessors) {
            earlier.forEach((int blob) -> successors[blob]++);
        }
        for (int i = 0; i < predecessors.length; i++) {
            IntArrayList earlier = predecessors[i];
            if (earlier.size() == 1 && successors[earlier.getInt(0)] == 1) {
                chainOfBlob[table.firstBlob(frame) + i] = chainOfBlob[firstBefore + earlier.getInt(0)];
                continue;
            }
            for (int j = 0; j < earlier.size(); j++) {
                sources.add(chainOfBlob[firstBefore + earlier.getInt(j)]);
                targets.add(count);
            }
            chainOfBlob[table.firstBlob(frame) + i] = count++;
        }
    }

    Fragments fragments() {
        Kind[] kinds = new Kind[count];
        Arrays.fill(kinds, Kind.INDIVIDUAL);
        return new Fragments(table, chainOfBlob, kinds, sources.toIntArray(), targets.toIntArray());
    }
}
