package org.shoal.model.region;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.shoal.model.image.Mask;

/** The connected pieces of a region of interest, numbered from 0 by their first pixel in reading order. */
public final class RegionPieces {
    public static final int NONE = -1;

    private final int width;
    private final int height;

    /** For each pixel its piece plus one, and 0 outside. */
    private final int[] labels;

    private int count;

    public RegionPieces(RegionMask mask) {
        this.width = mask.width();
        this.height = mask.height();
        this.labels = new int[width * height];
        for (int pixel = 0; pixel < labels.length; pixel++) {
            if (mask.inside()[pixel] && labels[pixel] == 0) {
                flood(mask, pixel, ++count);
            }
        }
    }

    public int count() {
        return count;
    }

    /** The pixels of each piece. */
    public List<Mask> masks() {
        List<ShortArrayList> runs =
                Stream.generate(ShortArrayList::new).limit(count).toList();
        for (int y = 0; y < height; y++) {
            for (int start = 0, end = 1; start < width; end++) {
                int label = labels[y * width + start];
                if (end == width || labels[y * width + end] != label) {
                    if (label > 0) {
                        runs.get(label - 1).addAll(ShortArrayList.of((short) y, (short) start, (short) (end - start)));
                    }
                    start = end;
                }
            }
        }
        return runs.stream().map(ofPiece -> Mask.of(ofPiece.toShortArray())).toList();
    }

    /** The piece of the pixel nearest to a position, or {@link #NONE}. */
    public int at(double x, double y) {
        long column = Math.round(x);
        long row = Math.round(y);
        return column < 0 || column >= width || row < 0 || row >= height
                ? NONE
                : labels[(int) (row * width + column)] - 1;
    }

    private void flood(RegionMask mask, int seed, int label) {
        IntArrayFIFOQueue edge = new IntArrayFIFOQueue();
        labels[seed] = label;
        edge.enqueue(seed);
        while (!edge.isEmpty()) {
            int pixel = edge.dequeueInt();
            int x = pixel % width;
            int y = pixel / width;
            for (int row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
                for (int column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
                    if (mask.contains(column, row) && labels[row * width + column] == 0) {
                        labels[row * width + column] = label;
                        edge.enqueue(row * width + column);
                    }
                }
            }
        }
    }
}
