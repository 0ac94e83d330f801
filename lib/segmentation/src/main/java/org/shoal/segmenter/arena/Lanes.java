package org.shoal.segmenter.arena;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.arena.Allotment;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Region.Point;

/**
 * Arenas whose floors are not flat, such as glass tubes with their glare, food and plugs. The animals show them: they travel in
 * parallel lanes at an even pitch, with a stripe of wall between each two. A wall across all lanes divides them into columns.
 */
record Lanes(GradientMap gradients, AnimalPositions seen) {
    /** Lanes run across or down the picture, within this many degrees. They are tried in these steps. */
    private static final double MAX_DEGREES = 20;

    private static final double STEP_DEGREES = 0.5;

    /** Fewer may lie evenly by chance. */
    private static final int MIN_LANES = 4;

    /** A lane lies within this share of the pitch of where it should. */
    private static final double MAX_PITCH_ERROR = 0.25;

    /** In body lengths: the least strip without animals that can be a wall. */
    private static final double MIN_GAP_BODY_LENGTHS = 0.4;

    /** In grey levels: by how much a wall differs from the floor on either side, along most of its length. */
    private static final double MIN_WALL_GREY_LEVELS = 5;

    /** In at least this share of the lanes, each animal is seen at three places, a body's length apart. */
    private static final double MIN_TRAVELLED_SHARE = 0.3;

    /** A wall across the lanes has animals on both sides in this share of them. */
    private static final double MIN_INHABITED_SHARE = 0.75;

    /** The share of the pitch that a lane's outline takes. */
    private static final double WIDTH_PITCH_SHARE = 0.85;

    /** A direction, in which {@code along} is measured. {@code across} is at a right angle to it. */
    private record Axis(double cos, double sin) {
        double along(AnimalPositions.Sighting one) {
            return one.x() * cos + one.y() * sin;
        }

        double across(AnimalPositions.Sighting one) {
            return one.y() * cos - one.x() * sin;
        }

        Point point(double along, double across) {
            return new Point(along * cos - across * sin, along * sin + across * cos);
        }

        /** The one whose {@code across} is this one's {@code along}. */
        Axis turned() {
            return new Axis(sin, -cos);
        }
    }

    /** The sightings between two lines along an axis. */
    private record Strip(double from, double to, List<AnimalPositions.Sighting> sightings) {
        double middle() {
            return (from + to) / 2;
        }

        Strip and(Strip next) {
            return new Strip(
                    from,
                    next.to,
                    Stream.concat(sightings.stream(), next.sightings.stream()).toList());
        }
    }

    private record Wall(double place, double height) {}

    /** In cells. */
    Optional<List<List<Point>>> outlines() {
        return Stream.of(0, 90)
                .map(this::sharpest)
                .flatMap(axis -> outlines(axis).stream())
                .max(Comparator.comparingInt(List::size));
    }

    /** The axis along which the animals leave the widest strips free. */
    private Axis sharpest(int degrees) {
        int steps = (int) (MAX_DEGREES / STEP_DEGREES);
        return IntStream.rangeClosed(-steps, steps)
                .mapToDouble(step -> Math.toRadians(degrees + step * STEP_DEGREES))
                .mapToObj(angle -> new Axis(Math.cos(angle), Math.sin(angle)))
                .map(axis -> Map.entry(axis, covered(axis)))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private double covered(Axis axis) {
        double[] places = sightings().mapToDouble(axis::across).sorted().toArray();
        return IntStream.range(1, places.length)
                .mapToDouble(at -> Math.min(seen.bodyLength(), places[at] - places[at - 1]))
                .sum();
    }

    private Optional<List<List<Point>>> outlines(Axis axis) {
        List<Strip> lanes = walled(axis, strips(axis));
        if (lanes.size() < MIN_LANES
                || lanes.stream().filter(lane -> isTravelled(axis, lane)).count()
                        < MIN_TRAVELLED_SHARE * lanes.size()) {
            return Optional.empty();
        }
        double[] steps = IntStream.range(1, lanes.size())
                .mapToDouble(
                        lane -> lanes.get(lane).middle() - lanes.get(lane - 1).middle())
                .toArray();
        double pitch = Statistics.median(steps);
        if (Arrays.stream(steps)
                .anyMatch(step -> Math.abs(step / pitch - Math.max(1, Math.rint(step / pitch))) > MAX_PITCH_ERROR)) {
            return Optional.empty();
        }
        DoubleArrayList middles = DoubleArrayList.of(lanes.get(0).middle());
        for (double step : steps) {
            // A step of several pitches passes over empty lanes.
            for (int lane = 0; lane < Math.round(step / pitch); lane++) {
                middles.add(middles.getDouble(middles.size() - 1) + step / Math.round(step / pitch));
            }
        }
        double[] ends = ends(axis, lanes);
        List<List<Point>> outlines = rectangles(axis, middles, ends, WIDTH_PITCH_SHARE * pitch / 2);
        return seen.keepTheirNumbers(outlines, rectangles(axis, middles, ends, pitch / 2))
                ? Optional.of(outlines)
                : Optional.empty();
    }

    private static List<List<Point>> rectangles(Axis axis, DoubleArrayList middles, double[] ends, double half) {
        return middles.doubleStream()
                .boxed()
                .flatMap(middle -> IntStream.range(1, ends.length)
                        .mapToObj(end -> List.of(
                                axis.point(ends[end - 1] + 0.5, middle - half),
                                axis.point(ends[end] - 0.5, middle - half),
                                axis.point(ends[end] - 0.5, middle + half),
                                axis.point(ends[end - 1] + 0.5, middle + half))))
                .toList();
    }

    /** Where the columns begin and end, along the lanes. */
    private double[] ends(Axis axis, List<Strip> lanes) {
        List<Strip> columns = strips(axis.turned());
        DoubleArrayList ends = DoubleArrayList.of(
                columns.get(0).from - seen.bodyLength(), columns.get(columns.size() - 1).to + seen.bodyLength());
        List<Integer> widestFirst = IntStream.range(1, columns.size())
                .boxed()
                .sorted(Comparator.comparingDouble(gap -> columns.get(gap - 1).to - columns.get(gap).from))
                .toList();
        for (int gap : widestFirst) {
            Wall wall = wall(axis.turned(), columns.get(gap - 1).to, columns.get(gap).from);
            int after = -Arrays.binarySearch(ends.toDoubleArray(), wall.place) - 1;
            if (wall.height >= MIN_WALL_GREY_LEVELS
                    && after > 0
                    && lanes.stream()
                                    .filter(lane -> isInhabited(axis, lane, ends.getDouble(after - 1), wall.place)
                                            && isInhabited(axis, lane, wall.place, ends.getDouble(after)))
                                    .count()
                            >= MIN_INHABITED_SHARE * lanes.size()) {
                ends.add(after, wall.place);
            }
        }
        return ends.toDoubleArray();
    }

    /** The runs of sightings without a gap. */
    private List<Strip> strips(Axis axis) {
        List<AnimalPositions.Sighting> sorted =
                sightings().sorted(Comparator.comparingDouble(axis::across)).toList();
        List<Strip> strips = new ArrayList<>();
        for (int first = 0, end = 1; first < sorted.size(); end++) {
            double last = axis.across(sorted.get(end - 1));
            if (end == sorted.size()
                    || axis.across(sorted.get(end)) - last > MIN_GAP_BODY_LENGTHS * seen.bodyLength()) {
                strips.add(new Strip(axis.across(sorted.get(first)), last, sorted.subList(first, end)));
                first = end;
            }
        }
        return strips;
    }

    /** The strips that hold an inhabitant, joined where no wall lies between. */
    private List<Strip> walled(Axis axis, List<Strip> strips) {
        List<Strip> lanes = new ArrayList<>();
        strips.stream().filter(strip -> isShown(strip.sightings.size())).forEach(strip -> {
            int last = lanes.size() - 1;
            if (last >= 0 && wall(axis, lanes.get(last).to, strip.from).height < MIN_WALL_GREY_LEVELS) {
                lanes.set(last, lanes.get(last).and(strip));
            } else {
                lanes.add(strip);
            }
        });
        return lanes;
    }

    /** The line between two others that differs most from them. */
    private Wall wall(Axis axis, double from, double to) {
        DoubleSummaryStatistics extent = sightings().mapToDouble(axis::along).summaryStatistics();
        Wall highest = new Wall((from + to) / 2, 0);
        for (double place = from + 1; place <= to - 1; place++) {
            double squares = 0;
            for (int channel = 0; channel < gradients.tones().size(); channel++) {
                double[] differences = new double[(int) (extent.getMax() - extent.getMin()) + 1];
                for (int step = 0; step < differences.length; step++) {
                    double along = extent.getMin() + step;
                    double here = tone(channel, axis.point(along, place));
                    double before = here - tone(channel, axis.point(along, from));
                    double after = here - tone(channel, axis.point(along, to));
                    differences[step] = before * after <= 0 ? 0 : Math.abs(before) < Math.abs(after) ? before : after;
                }
                squares += Math.pow(Statistics.median(differences), 2);
            }
            highest = Math.sqrt(squares) > highest.height ? new Wall(place, Math.sqrt(squares)) : highest;
        }
        return highest;
    }

    private boolean isTravelled(Axis axis, Strip lane) {
        return lane.sightings.stream()
                                .mapToLong(one -> Math.round(axis.along(one) / seen.bodyLength()))
                                .distinct()
                                .count()
                        * seen.frames().size()
                >= 3L * lane.sightings.size();
    }

    private boolean isInhabited(Axis axis, Strip lane, double from, double to) {
        return isShown(lane.sightings.stream()
                .mapToDouble(axis::along)
                .filter(along -> along > from && along < to)
                .count());
    }

    private boolean isShown(long sightings) {
        return sightings >= Allotment.MIN_SHOWN_SHARE * seen.frames().size();
    }

    private double tone(int channel, Point point) {
        return gradients.tone(channel, point.x(), point.y());
    }

    private Stream<AnimalPositions.Sighting> sightings() {
        return seen.frames().stream().flatMap(List::stream);
    }
}
