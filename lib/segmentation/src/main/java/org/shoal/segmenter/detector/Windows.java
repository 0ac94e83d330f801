package org.shoal.segmenter.detector;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIntBiConsumer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;
import org.shoal.model.region.RegionMask;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

/**
 * Where the network must look, frame after frame: at what differs from the floor, and also from what it saw there last.
 * So it passes over a sleeping animal, and over a glint that it has already taken for none. Not thread-safe.
 */
final class Windows {
    private static final int CELL_PIXELS = InputEncoding.CELL_PIXELS;

    /** A cell has changed if this many of its pixels have. */
    private static final int MIN_CHANGED_PIXELS = 2;

    /** A patch of cells may hold an animal if this share of the smallest one's area has changed in it. */
    private static final double MIN_CHANGED_BODY_SHARE = 0.15;

    /** Cells that are up to this many apart belong to one patch. */
    private static final int MAX_GAP_CELLS = 2;

    /** An animal is looked at for this many frames after it last stirred. A slow one then moves smoothly, and not in steps. */
    static final int SETTLING_FRAMES = 8;

    private final Picture floor;
    private final int columns;
    private final int rows;
    private final double minChangedPixels;
    private final double colourGate;
    private final int[] greyGates = new int[256];

    /** For each channel, what the network last saw; at first the floor. */
    private final GreyImage[] seen;

    private final int[] changed;

    /** The cells in which the network has found some of an animal. */
    private final BitSet occupied = new BitSet();

    /** The cells that have changed or are occupied, and belong to no patch yet. */
    private final BitSet open = new BitSet();

    /** For each cell, the last frame in which something stirred there, counted from 1. */
    private final int[] stirred;

    private int frames;

    /** {@code settling} says whether it holds an animal that has stirred a moment ago. */
    private record Patch(Box box, int changedPixels, boolean settling) {}

    Windows(Picture floor, InputEncoding encoding) {
        DetectorModel model = encoding.model();
        this.floor = floor;
        columns = (floor.width() + CELL_PIXELS - 1) / CELL_PIXELS;
        rows = (floor.height() + CELL_PIXELS - 1) / CELL_PIXELS;
        minChangedPixels = MIN_CHANGED_BODY_SHARE * model.smallest() / (model.shrink() * model.shrink());
        colourGate = encoding.colourGate();
        Arrays.setAll(greyGates, grey -> (int) encoding.gate(grey));
        changed = new int[columns * rows];
        stirred = new int[columns * rows];
        seen = new GreyImage[model.colour() ? Picture.CHANNELS : 1];
        Arrays.setAll(seen, channel -> floor.grey().copy());
        rememberColour(floor, new Box(0, 0, floor.width(), floor.height()));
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

    /**
     * Those of the next frame, in its pixels. It has the network's size, and their sides are multiples of a cell. The
     * network must then look at them, and {@link #occupy} what it finds.
     */
    List<Box> next(Frame frame, List<PixelRule> gates) {
        Luma luma = frame.luma();
        frames++;
        Arrays.fill(changed, 0);
        open.or(occupied);
        gates.get(0).scan(luma, (row, y) -> count(row, y, 1));
        frame.chroma().filter(chroma -> gates.size() > 1).ifPresent(chroma -> {
            gates.get(1).scan(Luma.of(chroma.blueness()), (row, y) -> count(row, y, chroma.step()));
            gates.get(2).scan(Luma.of(chroma.redness()), (row, y) -> count(row, y, chroma.step()));
        });
        Picture colours = new Picture(floor.grey(), frame.chroma());
        for (int cell = open.nextSetBit(0); cell >= 0; cell = open.nextSetBit(cell + 1)) {
            changed[cell] = changedSinceSeen(cell, luma, colours);
            open.set(cell, changed[cell] >= MIN_CHANGED_PIXELS || occupied.get(cell));
        }
        List<Box> windows = patches(luma, colours);
        windows.forEach(window -> forEachRow(window, occupied::clear));
        return windows;
    }

    /** Notes that the network has found some of an animal at a pixel. */
    void occupy(int x, int y) {
        occupied.set(Math.min(rows - 1, y / CELL_PIXELS) * columns + Math.min(columns - 1, x / CELL_PIXELS));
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
                int cell = line * columns + Math.min(columns - 1, column);
                changed[cell] += step * step;
                if (changed[cell] >= MIN_CHANGED_PIXELS) {
                    open.set(cell);
                }
            }
        }
    }

    private int changedSinceSeen(int cell, Luma luma, Picture colours) {
        Box box = cell(cell).within(luma.width(), luma.height());
        byte[] floorGreys = floor.grey().pixels();
        byte[] seenGreys = seen[0].pixels();
        int pixels = 0;
        for (int y = box.top(); y < box.bottom(); y++) {
            for (int x = box.left(), at = y * luma.width() + x; x < box.right(); x++, at++) {
                // The sign bit counts without a branch, which noise would defeat.
                pixels +=
                        (greyGates[floorGreys[at] & 0xFF] - Math.abs(luma.grey(x, y) - (seenGreys[at] & 0xFF))) >>> 31;
            }
        }
        for (int channel = 1; channel < seen.length; channel++) {
            for (int y = box.top(); y < box.bottom(); y++) {
                for (int x = box.left(); x < box.right(); x++) {
                    pixels += Math.abs(colours.at(channel, x, y) - seen[channel].at(x, y)) > colourGate ? 1 : 0;
                }
            }
        }
        return pixels;
    }

    private List<Box> patches(Luma luma, Picture colours) {
        List<Box> boxes = new ArrayList<>();
        long area = 0;
        for (int cell = open.nextSetBit(0); cell >= 0; cell = open.nextSetBit(cell + 1)) {
            Patch patch = flood(cell);
            boolean stirs = patch.changedPixels >= minChangedPixels;
            if (stirs) {
                remember(luma, colours, patch.box);
            }
            if (stirs || patch.settling) {
                boxes.add(patch.box);
                Box shown = patch.box.grown(Mosaic.CONTEXT_PIXELS);
                area += (long) shown.width() * shown.height();
            }
        }
        return area > (long) floor.width() * floor.height() ? List.of(whole(floor)) : boxes;
    }

    /** Takes the patch at a cell out of the open ones. It holds all of any animal that it touches. */
    private Patch flood(int start) {
        IntArrayList next = IntArrayList.of(start);
        open.clear(start);
        int pixels = 0;
        boolean settling = false;
        Box box = cell(start);
        while (!next.isEmpty()) {
            int at = next.popInt();
            box = box.union(cell(at));
            pixels += changed[at];
            settling |= occupied.get(at) && frames - stirred[at] <= SETTLING_FRAMES;
            for (int y = Math.max(0, at / columns - MAX_GAP_CELLS);
                    y <= Math.min(rows - 1, at / columns + MAX_GAP_CELLS);
                    y++) {
                for (int x = Math.max(0, at % columns - MAX_GAP_CELLS);
                        x <= Math.min(columns - 1, at % columns + MAX_GAP_CELLS);
                        x++) {
                    if (open.get(y * columns + x)) {
                        open.clear(y * columns + x);
                        next.add(y * columns + x);
                    }
                }
            }
        }
        return new Patch(box, pixels, settling);
    }

    private void remember(Luma luma, Picture colours, Box window) {
        luma.copy(window, seen[0]);
        rememberColour(colours, window.within(luma.width(), luma.height()));
        forEachRow(window, (from, to) -> Arrays.fill(stirred, from, to, frames));
    }

    private void rememberColour(Picture colours, Box box) {
        for (int channel = 1; channel < seen.length; channel++) {
            for (int y = box.top(); y < box.bottom(); y++) {
                for (int x = box.left(); x < box.right(); x++) {
                    seen[channel].pixels()[y * floor.width() + x] = (byte) colours.at(channel, x, y);
                }
            }
        }
    }

    /** Gives the first of a window's cells in each row, and the one after its last. */
    private void forEachRow(Box window, IntIntBiConsumer cells) {
        for (int row = window.top() / CELL_PIXELS; row < window.bottom() / CELL_PIXELS; row++) {
            cells.accept(row * columns + window.left() / CELL_PIXELS, row * columns + window.right() / CELL_PIXELS);
        }
    }

    private Box cell(int at) {
        int left = at % columns * CELL_PIXELS;
        int top = at / columns * CELL_PIXELS;
        return new Box(left, top, left + CELL_PIXELS, top + CELL_PIXELS);
    }
}
