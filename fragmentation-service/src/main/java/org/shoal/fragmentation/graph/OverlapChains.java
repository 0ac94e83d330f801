package org.shoal.fragmentation.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.shoal.model.Progress;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Shapes;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Splices;
import org.shoal.model.image.Mask;

/**
 * The overlap graph (the paper's "Blobs overlapping in subsequent frames"), with its unbranched stretches as chains.
 *
 * <p>A chain is a fragment whose kind is not known yet. Only two frames of masks are held at a time.
 */
public final class OverlapChains {
    /** Where the blobs' overlap falls below this share of the usual, the video jumps and what overlap is left is chance. */
    private static final double SPLICE_OVERLAP = 0.25;

    /** The share of the blobs' pixels that were covered a frame earlier too, over the last few frames. */
    private double usualOverlap;

    private OverlapChains() {}

    public static Fragments of(BlobSource source, BlobTable table, Progress progress) {
        OverlapChains graph = new OverlapChains();
        Chains chains = new Chains(table);
        Frame before = new Frame(-2, new Mask[0], new int[0], new double[0], new double[0], new double[0]);
        for (int block = 0; block < source.blockCount(); block++) {
            Shapes shapes = source.shapes(block);
            for (int number = shapes.firstFrame(); number < shapes.endFrame(); number++) {
                int first = shapes.firstBlob(number);
                Mask[] masks = new Mask[table.countIn(number)];
                Arrays.setAll(masks, i -> shapes.mask(first + i));
                Frame frame = Frame.of(number, masks, table);
                chains.add(graph.predecessors(before, frame));
                before = frame;
            }
            progress.report("Following overlaps", block + 1L, source.blockCount());
        }
        return chains.fragments();
    }

    /** The blobs' measures are copied from the table, since each is compared with all blobs of another frame. */
    private record Frame(int number, Mask[] masks, int[] area, double[] x, double[] y, double[] diagonal) {
        static Frame of(int number, Mask[] masks, BlobTable table) {
            Frame frame = new Frame(
                    number,
                    masks,
                    new int[masks.length],
                    new double[masks.length],
                    new double[masks.length],
                    new double[masks.length]);
            for (int i = 0, blob = table.firstBlob(number); i < masks.length; i++, blob++) {
                frame.area[i] = table.area(blob);
                frame.x[i] = table.x(blob);
                frame.y[i] = table.y(blob);
                frame.diagonal[i] = table.diagonal(blob);
            }
            return frame;
        }
    }

    /** For each blob of a frame, those of the frame before that it overlaps. None do across a splice. */
    private IntArrayList[] predecessors(Frame before, Frame frame) {
        IntArrayList[] predecessors = new IntArrayList[frame.masks.length];
        int candidates = before.number + 1 == frame.number ? before.masks.length : 0;
        double shared = 0;
        double area = 0;
        for (int i = 0; i < predecessors.length; i++) {
            predecessors[i] = new IntArrayList(2);
            area += frame.area[i];
            for (int j = 0; j < candidates; j++) {
                double reach = frame.diagonal[i] + before.diagonal[j];
                boolean near = Math.abs(frame.x[i] - before.x[j]) < reach && Math.abs(frame.y[i] - before.y[j]) < reach;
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
}
