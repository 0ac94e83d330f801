package org.shoal.model.arena;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.model.region.Region;
import org.shoal.model.region.RegionMask;

/** Which arena each point of the frame is in, or nearest to. Points are in full-size pixels. Immutable. */
public final class ArenaMap {
    private static final short NONE = -1;

    private final List<Arena> arenas;
    private final int width;
    private final int height;
    private final short[] labels;
    private final BitSet inside = new BitSet();

    /** Where outlines overlap, the later one holds. */
    public static ArenaMap of(List<Arena> arenas, int width, int height) {
        short[] labels = unlabelled(width, height);
        for (int index = 0; index < arenas.size(); index++) {
            Box box = arenas.get(index).box().within(width, height);
            if (box.width() > 0 && box.height() > 0) {
                Region region = new Region(true, Outline.moved(arenas.get(index).outline(), -box.left(), -box.top()));
                RegionMask mask = RegionMask.of(List.of(region), box.width(), box.height(), box.width(), box.height());
                short label = (short) index;
                box.mask().forEachPixel((x, y) -> {
                    if (mask.contains(x - box.left(), y - box.top())) {
                        labels[y * width + x] = label;
                    }
                });
            }
        }
        return new ArenaMap(arenas, width, height, labels);
    }

    /** One arena for each mask, in reading order. */
    public static ArenaMap ofPieces(List<Mask> masks, int width, int height) {
        Plate plate =
                Plate.of(masks.stream().map(mask -> Outline.around(mask, 0)).toList());
        short[] labels = unlabelled(width, height);
        int[] order = plate.readingOrder();
        IntStream.range(0, order.length)
                .forEach(index ->
                        masks.get(order[index]).forEachPixel((x, y) -> labels[y * width + x] = (short) index));
        return new ArenaMap(plate.arenas(), width, height, labels);
    }

    private ArenaMap(List<Arena> arenas, int width, int height, short[] labels) {
        this.arenas = arenas;
        this.width = width;
        this.height = height;
        this.labels = labels;
        for (int at = 0; at < labels.length; at++) {
            if (labels[at] != NONE) {
                inside.set(at);
            }
        }
        spread();
    }

    public List<Arena> arenas() {
        return arenas;
    }

    /** The index of the arena. */
    public int at(double x, double y) {
        return Math.max(0, labels[index(x, y)]);
    }

    public boolean isInside(double x, double y) {
        return inside.get(index(x, y));
    }

    /** The part of a region, of any size, that lies in the arenas, with a gap wherever two touch. No blob then spans a wall. */
    public RegionMask walled(RegionMask region) {
        boolean[] kept = new boolean[region.inside().length];
        double across = (double) width / region.width();
        double down = (double) height / region.height();
        for (int at = 0; at < kept.length; at++) {
            int row = at / region.width();
            double x = (at % region.width() + 0.5) * across - 0.5;
            double y = (row + 0.5) * down - 0.5;
            kept[at] = region.inside()[at]
                    && isInside(x, y)
                    && !isOther(x + across, y, at(x, y))
                    && !isOther(x - across, y + down, at(x, y))
                    && !isOther(x, y + down, at(x, y))
                    && !isOther(x + across, y + down, at(x, y));
        }
        return new RegionMask(region.width(), region.height(), kept);
    }

    private boolean isOther(double x, double y, int arena) {
        return at(x, y) != arena && isInside(x, y);
    }

    private int index(double x, double y) {
        return (int) Math.max(0, Math.min(height - 1, Math.round(y))) * width
                + (int) Math.max(0, Math.min(width - 1, Math.round(x)));
    }

    /** Gives each pixel outside the label of the nearest inside, in two sweeps. */
    private void spread() {
        short[] distances = new short[labels.length];
        for (int at = inside.nextClearBit(0); at < labels.length; at = inside.nextClearBit(at + 1)) {
            distances[at] = Short.MAX_VALUE;
        }
        for (int step : new int[] {1, -1}) {
            for (int y = step > 0 ? 0 : height - 1; y >= 0 && y < height; y += step) {
                for (int x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
                    int at = y * width + x;
                    if (distances[at] > 0 && x - step >= 0 && x - step < width) {
                        takeIfNearer(distances, at, at - step);
                    }
                    if (distances[at] > 0 && y - step >= 0 && y - step < height) {
                        takeIfNearer(distances, at, at - step * width);
                    }
                }
            }
        }
    }

    private void takeIfNearer(short[] distances, int at, int from) {
        if (distances[from] + 1 < distances[at]) {
            distances[at] = (short) (distances[from] + 1);
            labels[at] = labels[from];
        }
    }

    private static short[] unlabelled(int width, int height) {
        short[] labels = new short[width * height];
        Arrays.fill(labels, NONE);
        return labels;
    }
}
