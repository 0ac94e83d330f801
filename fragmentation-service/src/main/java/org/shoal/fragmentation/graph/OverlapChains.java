package org.shoal.fragmentation.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.shoal.core.Progress;
import org.shoal.core.blob.BlobSource;
import org.shoal.core.blob.BlobTable;
import org.shoal.core.blob.Mask;
import org.shoal.core.blob.Shapes;
import org.shoal.core.fragment.Fragments;
import org.shoal.core.fragment.Kind;
import org.shoal.core.fragment.Splices;

/**
 * The overlap graph (the paper's "Blobs overlapping in subsequent frames"), with its unbranched stretches as chains.
 *
 * <p>A chain is a fragment whose kind is not known yet. Only two frames of masks are held at a time.
 */
public final class OverlapChains {
    /** Where the blobs' overlap falls below this share of the usual, the video jumps and what overlap is left is chance. */
    private static final double SPLICE_OVERLAP = 0.25;

    private final int[] chainOfBlob;
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private int chains;

    /** The share of the blobs' pixels that were covered a frame earlier too, over the last few frames. */
    private double usualOverlap;

    private OverlapChains(int blobs) {
        chainOfBlob = new int[blobs];
    }

    public static Fragments of(BlobSource source, BlobTable table, Progress progress) {
        OverlapChains graph = new OverlapChains(table.blobCount());
        Frame before = new Frame(-2, 0, new Mask[0]);
        for (int block = 0; block < source.blockCount(); block++) {
            Shapes shapes = source.shapes(block);
            for (int number = shapes.firstFrame(); number < shapes.endFrame(); number++) {
                int first = shapes.firstBlob(number);
                Mask[] masks = new Mask[table.countIn(number)];
                Arrays.setAll(masks, i -> shapes.mask(first + i));
                Frame frame = new Frame(number, table.firstBlob(number), masks);
                graph.join(before, frame, table);
                before = frame;
            }
            progress.report("Following overlaps", block + 1L, source.blockCount());
        }
        Kind[] kinds = new Kind[graph.chains];
        Arrays.fill(kinds, Kind.INDIVIDUAL);
        return new Fragments(table, graph.chainOfBlob, kinds, graph.sources.toIntArray(), graph.targets.toIntArray());
    }

    private record Frame(int number, int firstBlob, Mask[] masks) {}

    /** For each blob of a frame, those of the frame before that it overlaps. None do across a splice. */
    private IntArrayList[] predecessors(Frame before, Frame frame, BlobTable table) {
        IntArrayList[] predecessors = new IntArrayList[frame.masks.length];
        int candidates = before.number + 1 == frame.number ? before.masks.length : 0;
        double shared = 0;
        double area = 0;
        for (int i = 0; i < predecessors.length; i++) {
            predecessors[i] = new IntArrayList(2);
            int blob = frame.firstBlob + i;
            area += table.area(blob);
            for (int j = 0; j < candidates; j++) {
                int earlier = before.firstBlob + j;
                double reach = table.diagonal(blob) + table.diagonal(earlier);
                boolean near = Math.abs(table.x(blob) - table.x(earlier)) < reach
                        && Math.abs(table.y(blob) - table.y(earlier)) < reach;
                int overlap = near ? frame.masks[i].overlap(before.masks[j]) : 0;
                if (overlap > 0) {
                    predecessors[i].add(j);
                    shared += overlap;
                }
            }
        }
        if (Math.min(candidates, predecessors.length) >= Splices.MIN_BLOBS) {
            if (shared / area < SPLICE_OVERLAP * usualOverlap) {
                Arrays.stream(predecessors).forEach(IntArrayList::clear);
            }
            usualOverlap = (usualOverlap + shared / area) / 2;
        }
        return predecessors;
    }

    private void join(Frame before, Frame frame, BlobTable table) {
        IntArrayList[] predecessors = predecessors(before, frame, table);
        int[] successors = new int[before.masks.length];
        for (IntArrayList earlier : predecessors) {
            earlier.forEach((int blob) -> successors[blob]++);
        }
        for (int i = 0; i < predecessors.length; i++) {
            IntArrayList earlier = predecessors[i];
            if (earlier.size() == 1 && successors[earlier.getInt(0)] == 1) {
                chainOfBlob[frame.firstBlob + i] = chainOfBlob[before.firstBlob + earlier.getInt(0)];
                continue;
            }
            for (int j = 0; j < earlier.size(); j++) {
                sources.add(chainOfBlob[before.firstBlob + earlier.getInt(j)]);
                targets.add(chains);
            }
            chainOfBlob[frame.firstBlob + i] = chains++;
        }
    }
}
