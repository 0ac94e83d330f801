package org.shoal.fragmentation.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.column.IntColumn;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;

/** A graph of blobs as it grows frame by frame, with its unbranched stretches as chains. */
final class Chains {
    private final BlobTable table;
    private final IntColumn.Builder chainOfBlob = new IntColumn.Builder();
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private int count;

    /** The chains of the last frame's blobs. */
    private int[] latest = new int[0];

    Chains(BlobTable table) {
        this.table = table;
    }

    /** Adds the next frame, given for each of its blobs those of the frame before that lead to it, counted within their frames. */
    void add(IntArrayList[] predecessors) {
        int[] successors = new int[latest.length];
        for (IntArrayList earlier : predecessors) {
            earlier.forEach((int blob) -> successors[blob]++);
        }
        int[] chains = new int[predecessors.length];
        for (int i = 0; i < predecessors.length; i++) {
            IntArrayList earlier = predecessors[i];
            if (earlier.size() == 1 && successors[earlier.getInt(0)] == 1) {
                chains[i] = latest[earlier.getInt(0)];
            } else {
                for (int j = 0; j < earlier.size(); j++) {
                    sources.add(latest[earlier.getInt(j)]);
                    targets.add(count);
                }
                chains[i] = count++;
            }
            chainOfBlob.accept(chains[i]);
        }
        latest = chains;
    }

    Fragments fragments() {
        Kind[] kinds = new Kind[count];
        Arrays.fill(kinds, Kind.INDIVIDUAL);
        return new Fragments(table, chainOfBlob.build(), kinds, sources.toIntArray(), targets.toIntArray());
    }
}
