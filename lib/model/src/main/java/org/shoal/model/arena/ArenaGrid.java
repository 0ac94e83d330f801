package org.shoal.model.arena;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shoal.model.BadInputException;
import org.shoal.model.region.Region.Point;

/**
 * Arenas in rows and columns, each as large as its place.
 *
 * @param corners the middles of the four arenas at its corners, clockwise from A1; or those of the first and the last
 */
public record ArenaGrid(int rows, int columns, Shape shape, List<Point> corners) {
    public static final int MAX_SIDE = 64;

    private static final int ROUND_CORNERS = 24;

    public enum Shape {
        ROUND,
        SQUARE
    }

    public ArenaGrid {
        if (Math.min(rows, columns) < 1 || Math.max(rows, columns) > MAX_SIDE || rows * columns < 2) {
            throw new BadInputException("A grid needs 1 to " + MAX_SIDE + " rows and columns, and two arenas or more.");
        }
        if (corners.size() == 2) {
            Point first = corners.get(0);
            Point last = corners.get(1);
            corners = rows == 1
                    ? List.of(first, last, last, first)
                    : columns == 1
                            ? List.of(first, first, last, last)
                            : List.of(first, new Point(last.x(), first.y()), last, new Point(first.x(), last.y()));
        }
        if (corners.size() != 4) {
            throw new BadInputException("A grid needs two or four corners.");
        }
    }

    /** In reading order. */
    public List<Arena> arenas() {
        List<Arena> arenas = IntStream.range(0, rows * columns)
                .mapToObj(place -> new Arena(
                        Plate.name(place / columns, place % columns),
                        outline(place / columns, place % columns),
                        OptionalInt.empty()))
                .toList();
        if (arenas.stream().anyMatch(arena -> Outline.area(arena.outline()) < 4)) {
            throw new BadInputException(
                    "The corners of the grid leave its arenas no room. Give the middles of the arenas at its corners, clockwise from A1.");
        }
        return arenas;
    }

    private List<Point> outline(int row, int column) {
        int count = shape == Shape.ROUND ? ROUND_CORNERS : 4;
        double reach = shape == Shape.ROUND ? 0.5 : Math.sqrt(0.5);
        return IntStream.range(0, count)
                .mapToDouble(corner -> 2 * Math.PI * (corner + 0.5) / count)
                .mapToObj(turn -> at(row + reach * Math.sin(turn), column + reach * Math.cos(turn)))
                .toList();
    }

    /** In a single row or column, the arenas are as wide as they are long. */
    private Point at(double row, double column) {
        double across = columns == 1 ? 0 : column / (columns - 1);
        double down = rows == 1 ? 0 : row / (rows - 1);
        ToDoubleFunction<ToDoubleFunction<Point>> between = axis -> (1 - down)
                        * ((1 - across) * axis.applyAsDouble(corners.get(0))
                                + across * axis.applyAsDouble(corners.get(1)))
                + down
                        * ((1 - across) * axis.applyAsDouble(corners.get(3))
                                + across * axis.applyAsDouble(corners.get(2)));
        double aside = (rows == 1 ? row : columns == 1 ? -column : 0) / (rows * columns - 1);
        return Outline.tenths(
                between.applyAsDouble(Point::x)
                        - aside * (corners.get(2).y() - corners.get(0).y()),
                between.applyAsDouble(Point::y)
                        + aside * (corners.get(2).x() - corners.get(0).x()));
    }
}
