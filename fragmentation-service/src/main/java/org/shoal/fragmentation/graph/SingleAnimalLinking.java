package org.shoal.fragmentation.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.fragment.Fragments;

/** Joins the chains of an animal that is alone in its arena, however far it darts between two frames that show nothing else. */
public final class SingleAnimalLinking {
    /** A body's area changes by less than this factor from one frame to the next. */
    private static final double SAME_BODY = 2;

    /** Two pieces of a body are closer than this many times the sum of the roots of their areas. */
    private static final double MAX_PIECE_DISTANCE_SIDES = 2;

    private SingleAnimalLinking() {}

    public static Fragments joined(Fragments overlaps) {
        BlobTable table = overlaps.table();
        Chains chains = new Chains(table);
        for (int frame : table.frames().filter(any -> table.countIn(any) > 0).toArray()) {
            int first = table.firstBlob(frame);
            int before = frame == 0 ? 0 : table.firstBlob(frame - 1);
            boolean only = first - before == 1
                    && table.countIn(frame) == 1
                    && Math.abs(Math.log((double) table.area(before) / table.area(first))) < Math.log(SAME_BODY);
            IntArrayList[] predecessors = new IntArrayList[table.countIn(frame)];
            for (int i = 0; i < predecessors.length; i++) {
                int chain = overlaps.of(first + i);
                IntStream earlier = overlaps.start(chain) < frame
                        ? IntStream.of(overlaps.blobAt(chain, frame - 1))
                        : Arrays.stream(overlaps.previous(chain)).map(overlaps::lastBlob);
                predecessors[i] = only ? IntArrayList.of(0) : IntArrayList.toList(earlier.map(blob -> blob - before));
                if (predecessors[i].isEmpty()) {
                    int born = first + i;
                    predecessors[i] = IntArrayList.toList(IntStream.range(before, first)
                            .filter(blob -> areOneBody(table, blob, born))
                            .map(blob -> blob - before));
                }
            }
            chains.add(predecessors);
        }
        return chains.fragments();
    }

    /** A body may come out in front of what hides it before its rear has gone. As one chain, that rear would exclude all that follows. */
    private static boolean areOneBody(BlobTable table, int blob, int other) {
        return table.distance(blob, other)
                < MAX_PIECE_DISTANCE_SIDES * (Math.sqrt(table.area(blob)) + Math.sqrt(table.area(other)));
    }
}
