package org.shoal.segmenter.score;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Region.Point;
import org.shoal.segmenter.blob.MaskShape;

/**
 * How well a blob's outline lies on edges of its own frame. At points along the outline, the picture should step
 * between inside and outside, and be level further out. The floor that an animal has left has no step, a snout has
 * none where it joins the body, and a shadow's is soft.
 *
 * @param value from 0 to 1
 * @param contrast the grey levels between the blob's boldest part and its surroundings, with colour counted in
 * @param surroundings the median grey just outside it
 */
public record Tightness(double value, double contrast, double surroundings) {
    private static final int OUTLINE_POINTS = 20;
    private static final List<Point> DIRECTIONS = IntStream.range(0, 12)
            .mapToObj(way -> new Point(Math.cos(way * Math.PI / 6), Math.sin(way * Math.PI / 6)))
            .toList();

    /** The picture is read this share of the blob's thickness to each side of the outline. */
    private static final double REACH_THICKNESSES = 0.25;

    private static final double MIN_REACH_PIXELS = 2;

    /** A step of this share of the blob's contrast is a full edge. */
    private static final double FULL_STEP_SHARE = 0.4;

    static final double BOLDEST_PERCENTILE = 85;

    public static Tightness of(Mask mask, int thickness, Picture picture) {
        double reach = Math.max(MIN_REACH_PIXELS, REACH_THICKNESSES * thickness);
        int spread = (int) (reach / 3);
        DoubleArrayList steps = new DoubleArrayList();
        DoubleArrayList depths = new DoubleArrayList();
        DoubleArrayList around = new DoubleArrayList();
        for (Point point : outline(mask)) {
            Point normal = normal(mask, point, reach);
            double[] outside = read(picture, along(point, normal, reach + 0.5), spread);
            double[] beyond = read(picture, along(point, normal, 2 * reach + 0.5), spread);
            double[] inside = read(picture, inward(mask, point, normal, reach), spread);
            double[] core = read(picture, inward(mask, point, normal, Math.max(reach, thickness / 2.0)), spread);
            around.add(outside[0]);
            steps.add(distance(inside, outside) - distance(outside, beyond));
            depths.add(Math.max(distance(core, outside), distance(inside, outside)));
        }
        double contrast = Statistics.percentile(depths.toDoubleArray(), BOLDEST_PERCENTILE);
        double full = Math.max(MotionMap.MIN_CHANGE_LEVELS, FULL_STEP_SHARE * contrast);
        return new Tightness(
                steps.doubleStream()
                        .map(step -> Math.max(0, Math.min(1, step / full)))
                        .average()
                        .orElse(0),
                contrast,
                Statistics.median(around.toDoubleArray()));
    }

    /** Pixels that are evenly spread over those with a neighbour outside. */
    private static List<Point> outline(Mask mask) {
        List<Point> points = new ArrayList<>();
        int stride = 1 + (int) (Math.sqrt(mask.area()) / OUTLINE_POINTS);
        for (int run = 0; run < mask.runCount(); run++) {
            int y = mask.row(run);
            if (y % stride == 0) {
                points.add(new Point(mask.start(run), y));
                points.add(new Point(mask.end(run) - 1, y));
            }
            for (int x = (mask.start(run) / stride + 1) * stride; x < mask.end(run) - 1; x += stride) {
                if (!MaskShape.contains(mask, x, y - 1) || !MaskShape.contains(mask, x, y + 1)) {
                    points.add(new Point(x, y));
                }
            }
        }
        return Statistics.spread(points.size(), OUTLINE_POINTS)
                .mapToObj(points::get)
                .toList();
    }

    /** The way out of the mask: the mean of the directions that leave it. On a line, where those cancel, it is the first of them. */
    private static Point normal(Mask mask, Point point, double reach) {
        double x = 0;
        double y = 0;
        Point first = DIRECTIONS.get(0);
        for (Point way : DIRECTIONS) {
            if (!contains(mask, along(point, way, reach))) {
                first = x == 0 && y == 0 ? way : first;
                x += way.x();
                y += way.y();
            }
        }
        double length = Math.hypot(x, y);
        return length < 0.5 ? first : new Point(x / length, y / length);
    }

    /** Up to {@code reach} into the mask, and no further than the middle of a thin part. */
    private static Point inward(Mask mask, Point point, Point normal, double reach) {
        int across = 0;
        while (across < 2 * reach && contains(mask, along(point, normal, -across - 1))) {
            across++;
        }
        return along(point, normal, -across / 2.0);
    }

    private static Point along(Point point, Point way, double far) {
        return new Point(point.x() + far * way.x(), point.y() + far * way.y());
    }

    private static boolean contains(Mask mask, Point point) {
        return MaskShape.contains(mask, (int) Math.round(point.x()), (int) Math.round(point.y()));
    }

    /** Each channel's mean over a pixel and four that lie {@code spread} away from it. */
    private static double[] read(Picture picture, Point point, int spread) {
        double[] tone = new double[picture.chroma().isPresent() ? Picture.CHANNELS : 1];
        int x = (int) Math.round(point.x());
        int y = (int) Math.round(point.y());
        for (int channel = 0; channel < tone.length; channel++) {
            int middle = picture.at(channel, x, y);
            tone[channel] = spread == 0
                    ? middle
                    : (middle
                                    + picture.at(channel, x - spread, y - spread)
                                    + picture.at(channel, x + spread, y - spread)
                                    + picture.at(channel, x - spread, y + spread)
                                    + picture.at(channel, x + spread, y + spread))
                            / 5.0;
        }
        return tone;
    }

    private static double distance(double[] one, double[] other) {
        double squares = 0;
        for (int channel = 0; channel < one.length; channel++) {
            double difference = (one[channel] - other[channel]) * (channel == 0 ? 1 : Chroma.GREY_LEVELS);
            squares += difference * difference;
        }
        return Math.sqrt(squares);
    }
}
