package org.shoal.segmenter.detector;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;
import org.shoal.model.region.RegionMask;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

/** Where something can be: boxes around all that differs from the floor. The network looks nowhere else. */
final class Windows {
    private static final int CELL_PIXELS = InputEncoding.CELL_PIXELS;

    /** A cell has changed if this many of its pixels have. */
    private static final int MIN_CHANGED_PIXELS = 2;

    /** A patch of cells may hold an animal if this share of the smallest one's area has changed in it. */
    private static final double MIN_CHANGED_BODY_SHARE = 0.15;

    /** Cells that are up to this many apart belong to one patch. */
    private static final int MAX_GAP_CELLS = 2;

    private final int columns;
    private final int rows;
    private final int[] changed;

    private Windows(int width, int height) {
        columns = (width + CELL_PIXELS - 1) / CELL_PIXELS;
        rows = (height + CELL_PIXELS - 1) / CELL_PIXELS;
        changed = new int[columns * rows];
    }

    /** For each plane of a floor that the network is shown, the rule for what differs from it, in frames with these {@link Luma#greys}. */
    static List<PixelRule> gates(Picture floor, InputEncoding encoding, byte[] greys) {
        List<GreyImage> planes = floor.planes();
        return IntStream.range(0, encoding.model().colour() ? planes.size() : 1)
                .mapToObj(index -> {
                    GreyImage plane = planes.get(index);
                    return new PixelRule(
                            RegionMask.of(List.of(), plane.width(), plane.height(), plane.width(), plane.height()),
                            plane,
                            behind -> value -> Math.abs(value - behind)
                                    > (index == 0 ? encoding.gate(behind) : encoding.colourGate()),
                            index == 0 ? greys : Luma.blank(0, 0, false).greys());
                })
                .toList();
    }

    /** In the pixels of the frame, which has the network's size. Their sides are multiples of a cell. */
    static List<Box> of(Frame frame, List<PixelRule> gates, DetectorModel model) {
        Luma luma = frame.luma();
        Windows windows = new Windows(luma.width(), luma.height());
        gates.get(0).scan(luma, (row, y) -> windows.count(row, y, 1));
        frame.chroma().filter(chroma -> gates.size() > 1).ifPresent(chroma -> {
            gates.get(1).scan(Luma.of(chroma.blueness()), (row, y) -> windows.count(row, y, chroma.step()));
            gates.get(2).scan(Luma.of(chroma.redness()), (row, y) -> windows.count(row, y, chroma.step()));
        });
        return windows.patches(
                MIN_CHANGED_BODY_SHARE * model.smallest() / (model.shrink() * model.shrink()),
                new Box(0, 0, luma.width(), luma.height()));
    }

    static Box whole(Picture picture) {
        return around(new Box(0, 0, picture.width(), picture.height()));
    }

    static Box around(Box box) {
        return new Box(
                box.left() / CELL_PIXELS * CELL_PIXELS,
                box.top() / CELL_PIXELS * CELL_PIXELS,
                (box.right() + CELL_PIXELS - 1) / CELL_PIXELS * CELL_PIXELS,
                (box.bottom() + CELL_PIXELS - 1) / CELL_PIXELS * CELL_PIXELS);
    }

    private void count(long[] row, int y, int step) {
        int line = y * step / CELL_PIXELS;
        for (int word = 0; word < row.length && line < rows; word++) {
            for (long marks = row[word]; marks != 0; marks &= marks - 1) {
                int column = (word * Long.BYTES + Long.numberOfTrailingZeros(marks) / Byte.SIZE) * step / CELL_PIXELS;
                changed[line * columns + Math.min(columns - 1, column)] += step * step;
            }
        }
    }

    private List<Box> patches(double least, Box frame) {
        List<Box> boxes = new ArrayList<>();
        long area = 0;
        for (int cell = 0; cell < changed.length; cell++) {
            if (changed[cell] >= MIN_CHANGED_PIXELS) {
                Optional<Box> patch = flood(cell, least);
                patch.ifPresent(boxes::add);
                area += patch.map(box -> box.grown(Mosaic.CONTEXT_PIXELS))
                        .map(box -> box.width() * box.height())
                        .orElse(0);
            }
        }
        return area > (long) frame.width() * frame.height() ? List.of(around(frame)) : boxes;
    }

    /** Clears the patch at a cell, and gives its box if enough has changed in it. */
    private Optional<Box> flood(int start, double least) {
        IntArrayList open = IntArrayList.of(start);
        int pixels = changed[start];
        changed[start] = 0;
        Box box = cell(start);
        while (!open.isEmpty()) {
            int at = open.popInt();
            box = box.union(cell(at));
            for (int y = Math.max(0, at / columns - MAX_GAP_CELLS);
                    y <= Math.min(rows - 1, at / columns + MAX_GAP_CELLS);
                    y++) {
                for (int x = Math.max(0, at % columns - MAX_GAP_CELLS);
                        x <= Math.min(columns - 1, at % columns + MAX_GAP_CELLS);
                        x++) {
                    if (changed[y * columns + x] >= MIN_CHANGED_PIXELS) {
                        pixels += changed[y * columns + x];
                        changed[y * columns + x] = 0;
                        open.add(y * columns + x);
                    }
                }
            }
        }
        return pixels >= least ? Optional.of(box) : Optional.empty();
    }

    private Box cell(int at) {
        int left = at % columns * CELL_PIXELS;
        int top = at / columns * CELL_PIXELS;
        return new Box(left, top, left + CELL_PIXELS, top + CELL_PIXELS);
    }
}
