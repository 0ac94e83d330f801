package org.shoal.model.arena;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Box;
import org.shoal.model.region.Region.Point;

/** Puts outlines into rows and columns, and names them as the wells of a plate are named: A1, A2, and on to H12. */
public final class Plate {
    /** A plate may be turned by this many degrees either way. They are tried in these steps. */
    private static final double MAX_DEGREES = 20;

    private static final double STEP_DEGREES = 0.5;

    /** Arenas that take this share of their rows' and columns' places lie in a grid. */
    private static final double MIN_GRID_FILL_SHARE = 0.75;

    /** Fewer do not show where another should be. */
    private static final int FEWEST_TO_FILL = 5;

    private static final int ROW_LETTERS = 26;

    private final List<List<Point>> outlines;
    private final double angle;
    private final Lines rows;
    private final Lines columns;

    /**
     * The arenas along one axis.
     *
     * @param places each one's middle
     * @param lines each one's row or column
     * @param middles of the rows or columns
     * @param scatter the sum of the distances from those, in the arenas' own size
     */
    private record Lines(double[] places, int[] lines, double[] middles, double scatter) {
        static Lines along(List<List<Point>> outlines, double cos, double sin) {
            List<DoubleSummaryStatistics> extents = outlines.stream()
                    .map(outline -> outline.stream()
                            .mapToDouble(corner -> corner.x() * cos + corner.y() * sin)
                            .summaryStatistics())
                    .toList();
            double[] places = extents.stream()
                    .mapToDouble(extent -> (extent.getMin() + extent.getMax()) / 2)
                    .toArray();
            double size = Math.max(
                    1,
                    Statistics.median(extents.stream()
                            .mapToDouble(extent -> extent.getMax() - extent.getMin())
                            .toArray()));
            int[] order = IntStream.range(0, places.length).toArray();
            IntArrays.mergeSort(order, (a, b) -> Double.compare(places[a], places[b]));
            int[] lines = new int[places.length];
            DoubleArrayList middles = new DoubleArrayList();
            double scatter = 0;
            for (int first = 0, end = 1; first < order.length; end++) {
                if (end == order.length || places[order[end]] - places[order[end - 1]] > size / 2) {
                    double middle = places[order[(first + end) / 2]];
                    for (; first < end; first++) {
                        lines[order[first]] = middles.size();
                        scatter += Math.abs(places[order[first]] - middle) / size;
                    }
                    middles.add(middle);
                }
            }
            return new Lines(places, lines, middles.toDoubleArray(), scatter);
        }
    }

    /** There must be an outline. */
    public static Plate of(List<List<Point>> outlines) {
        int steps = (int) (MAX_DEGREES / STEP_DEGREES);
        return IntStream.rangeClosed(-steps, steps)
                .mapToObj(step -> new Plate(outlines, Math.toRadians(step * STEP_DEGREES)))
                .min(Comparator.comparingDouble(plate ->
                        plate.rows.scatter + plate.columns.scatter + Math.abs(plate.angle) * outlines.size() / 10))
                .orElseThrow();
    }

    private Plate(List<List<Point>> outlines, double angle) {
        this.outlines = outlines;
        this.angle = angle;
        this.columns = Lines.along(outlines, Math.cos(angle), Math.sin(angle));
        this.rows = Lines.along(outlines, -Math.sin(angle), Math.cos(angle));
    }

    /** Of a row and a column, counted from 0. After row Z comes AA. */
    public static String name(int row, int column) {
        String letters = "";
        for (int left = row; left >= 0; left = left / ROW_LETTERS - 1) {
            letters = (char) ('A' + left % ROW_LETTERS) + letters;
        }
        return letters + (column + 1);
    }

    /** The indices of the outlines, row by row from the left. */
    public int[] readingOrder() {
        int[] order = IntStream.range(0, outlines.size()).toArray();
        IntArrays.mergeSort(
                order,
                (a, b) -> rows.lines[a] != rows.lines[b]
                        ? Integer.compare(rows.lines[a], rows.lines[b])
                        : Double.compare(columns.places[a], columns.places[b]));
        return order;
    }

    /** In reading order. Outside a grid, each row is counted through. */
    public List<Arena> arenas() {
        boolean grid = isGrid();
        int[] counted = new int[rows.middles.length];
        return Arrays.stream(readingOrder())
                .mapToObj(index -> new Arena(
                        name(rows.lines[index], grid ? columns.lines[index] : counted[rows.lines[index]]++),
                        outlines.get(index),
                        OptionalInt.empty()))
                .toList();
    }

    /** With a copy of the middling outline at each free place of the grid that lies within a picture. */
    public Plate filled(Box picture) {
        if (!isGrid() || outlines.size() < FEWEST_TO_FILL) {
            return this;
        }
        int model = IntStream.range(0, outlines.size())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> Outline.area(outlines.get(index))))
                .toList()
                .get(outlines.size() / 2);
        BitSet taken = taken();
        List<List<Point>> all = new ArrayList<>(outlines);
        for (int place = taken.nextClearBit(0); place < places(); place = taken.nextClearBit(place + 1)) {
            double along = columns.middles[place % columns.middles.length] - columns.places[model];
            double below = rows.middles[place / columns.middles.length] - rows.places[model];
            List<Point> copy = Outline.moved(
                    outlines.get(model),
                    along * Math.cos(angle) - below * Math.sin(angle),
                    along * Math.sin(angle) + below * Math.cos(angle));
            if (picture.meets(Outline.box(copy))) {
                all.add(copy);
            }
        }
        return new Plate(all, angle);
    }

    private boolean isGrid() {
        return taken().cardinality() == outlines.size() && outlines.size() >= MIN_GRID_FILL_SHARE * places();
    }

    private int places() {
        return rows.middles.length * columns.middles.length;
    }

    private BitSet taken() {
        BitSet taken = new BitSet();
        IntStream.range(0, outlines.size())
                .forEach(index -> taken.set(rows.lines[index] * columns.middles.length + columns.lines[index]));
        return taken;
    }
}
