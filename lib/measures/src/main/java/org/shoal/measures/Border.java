package org.shoal.measures;

import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shoal.model.region.Region;
import org.shoal.model.region.Region.Point;

/** The edge of a zone or an arena, which may have holes and several pieces. */
public final class Border {
    private static final int PIECES_ACROSS = 8;

    private final List<List<Point>> rings = new ArrayList<>();
    private final Area area;

    /** For each side, x and y of its start and then of its end. */
    private final double[] sides;

    private Border(Area area) {
        this.area = area;
        double[] corner = new double[6];
        for (PathIterator path = area.getPathIterator(null); !path.isDone(); path.next()) {
            int kind = path.currentSegment(corner);
            if (kind == PathIterator.SEG_MOVETO) {
                rings.add(new ArrayList<>());
            }
            if (kind != PathIterator.SEG_CLOSE) {
                rings.get(rings.size() - 1).add(new Point(corner[0], corner[1]));
            }
        }
        sides = rings.stream()
                .flatMapToDouble(ring -> IntStream.range(0, ring.size()).boxed().flatMapToDouble(at -> {
                    Point next = ring.get((at + 1) % ring.size());
                    return DoubleStream.of(ring.get(at).x(), ring.get(at).y(), next.x(), next.y());
                }))
                .toArray();
    }

    /** Of regions that are painted in order. Empty if they leave no area. */
    public static Optional<Border> of(List<Region> regions) {
        Area all = new Area();
        for (Region region : regions) {
            Path2D polygon = new Path2D.Double(Path2D.WIND_EVEN_ODD);
            polygon.moveTo(region.corners().get(0).x(), region.corners().get(0).y());
            region.corners().forEach(corner -> polygon.lineTo(corner.x(), corner.y()));
            if (region.included()) {
                all.add(new Area(polygon));
            } else {
                all.subtract(new Area(polygon));
            }
        }
        return all.isEmpty() ? Optional.empty() : Optional.of(new Border(all));
    }

    public static Optional<Border> around(List<Point> outline) {
        return outline.isEmpty() ? Optional.empty() : of(List.of(new Region(true, outline)));
    }

    public List<List<Point>> rings() {
        return rings;
    }

    /** The distance from the edge: positive inside, and negative outside. */
    public double depth(double x, double y) {
        double nearest = Double.POSITIVE_INFINITY;
        boolean inside = false;
        for (int at = 0; at < sides.length; at += 4) {
            double toX = x - sides[at];
            double toY = y - sides[at + 1];
            double alongX = sides[at + 2] - sides[at];
            double alongY = sides[at + 3] - sides[at + 1];
            double reach = toX * alongX + toY * alongY;
            double length = alongX * alongX + alongY * alongY;
            double share = reach <= 0 ? 0 : reach >= length ? 1 : reach / length;
            double offX = toX - share * alongX;
            double offY = toY - share * alongY;
            double squared = offX * offX + offY * offY;
            nearest = squared < nearest ? squared : nearest;
            inside ^= (toY < 0) != (y < sides[at + 3]) && toX < toY * alongX / alongY;
        }
        return inside ? Math.sqrt(nearest) : -Math.sqrt(nearest);
    }

    Rectangle2D box() {
        return area.getBounds2D();
    }

    boolean holdsMiddleOf(Border other) {
        return area.contains(other.box().getCenterX(), other.box().getCenterY());
    }

    Border and(Border other) {
        Area both = new Area(area);
        both.add(other.area);
        return new Border(both);
    }

    /** Its sides are cut into short pieces first, since a lens bends them. */
    Border mapped(UnaryOperator<Point> map) {
        Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        double piece = Math.max(box().getWidth(), box().getHeight()) / PIECES_ACROSS;
        for (List<Point> ring : rings) {
            Point first = map.apply(ring.get(0));
            path.moveTo(first.x(), first.y());
            for (int corner = 0; corner < ring.size(); corner++) {
                Point from = ring.get(corner);
                Point to = ring.get((corner + 1) % ring.size());
                int pieces = (int) Math.ceil(FloorMap.distance(from, to) / piece);
                for (int end = 1; end <= pieces; end++) {
                    Point next = map.apply(new Point(
                            from.x() + (to.x() - from.x()) * end / pieces,
                            from.y() + (to.y() - from.y()) * end / pieces));
                    path.lineTo(next.x(), next.y());
                }
            }
            path.closePath();
        }
        return new Border(new Area(path));
    }

    /** Shrunk about its middle. */
    Border inner(double share) {
        Rectangle2D box = box();
        double width = share * box.getWidth();
        double height = share * box.getHeight();
        return carried(
                box,
                new Rectangle2D.Double(box.getCenterX() - width / 2, box.getCenterY() - height / 2, width, height));
    }

    /** What lies to one box as this does to another. */
    Border carried(Rectangle2D from, Rectangle2D to) {
        AffineTransform move = AffineTransform.getTranslateInstance(to.getX(), to.getY());
        move.scale(to.getWidth() / from.getWidth(), to.getHeight() / from.getHeight());
        move.translate(-from.getX(), -from.getY());
        return new Border(area.createTransformedArea(move));
    }
}
