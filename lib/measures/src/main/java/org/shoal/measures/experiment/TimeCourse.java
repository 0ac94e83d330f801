package org.shoal.measures.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.shoal.model.region.Region.Point;

/** One measure over the trial: each group's mean as a line, in a band of one standard error. */
final class TimeCourse {

    private static final int LEFT = 66;
    private static final int RIGHT = 420;
    private static final int TOP = 12;
    private static final int BOTTOM = 212;
    private static final int LEGEND_WIDTH = 160;
    private static final int LEGEND_STEP = 17;
    private static final int MAX_LABEL_LETTERS = 19;

    /** From this many of a unit on, the next larger one is easier to read. */
    private static final double MAX_UNITS = 300;

    /** One animal's values at rising times, in seconds from its trial's start. */
    record Series(double[] times, double[] values) {}

    private record Step(double time, double mean, double error) {}

    private TimeCourse() {}

    /** Each animal counts once in each interval of {@code stepSeconds}, with the mean of its values there. */
    static String of(List<Group> groups, Function<Group.Animal, Series> series, double stepSeconds, String title) {
        List<List<Step>> courses = groups.stream()
                .map(group -> steps(group.animals().stream().map(series).toList(), stepSeconds))
                .toList();
        double end = courses.stream()
                        .flatMap(List::stream)
                        .mapToDouble(Step::time)
                        .max()
                        .orElse(0)
                + stepSeconds / 2;
        int unit = end > 60 * MAX_UNITS ? 3600 : end > MAX_UNITS ? 60 : 1;
        Svg svg = new Svg(
                RIGHT + LEGEND_WIDTH,
                Math.max(BOTTOM + 44, TOP + LEGEND_STEP * (groups.size() + 1)),
                title + " over time");
        Axis across = Axis.of(DoubleStream.of(end / unit), LEFT, RIGHT);
        Axis up = Axis.of(
                courses.stream()
                        .flatMap(List::stream)
                        .flatMapToDouble(step -> DoubleStream.of(step.mean + step.error, step.mean - step.error)),
                BOTTOM,
                TOP);
        up.drawLeft(svg, LEFT, title);
        across.drawBelow(
                svg,
                BOTTOM,
                "time in the trial (" + Map.of(1, "s", 60, "min", 3600, "h").get(unit) + ")");
        for (int at = 0; at < groups.size(); at++) {
            String colour = groups.get(at).colour();
            for (List<Step> run : runs(courses.get(at), stepSeconds)) {
                IntFunction<List<Point>> edge = side -> run.stream()
                        .map(step -> new Point(across.at(step.time / unit), up.at(step.mean + side * step.error)))
                        .toList();
                List<Point> outline = new ArrayList<>(edge.apply(1));
                Collections.reverse(outline);
                outline.addAll(edge.apply(-1));
                svg.band(outline, colour);
                svg.polyline(
                        run.size() > 1
                                ? edge.apply(0)
                                : Collections.nCopies(2, edge.apply(0).get(0)),
                        colour,
                        run.size() > 1 ? 2 : 5);
            }
            double y = TOP + 6 + LEGEND_STEP * at;
            svg.line(RIGHT + 10, y, RIGHT + 24, y, colour, 3);
            svg.text(
                    RIGHT + 29,
                    y + 4,
                    "start",
                    0,
                    StringUtils.abbreviateMiddle(groups.get(at).name(), "…", MAX_LABEL_LETTERS));
        }
        return svg.finish();
    }

    private static List<Step> steps(List<Series> animals, double stepSeconds) {
        Map<Integer, StreamingStatistics> byInterval = new TreeMap<>();
        for (Series animal : animals) {
            IntStream.range(0, animal.times.length)
                    .filter(at -> Double.isFinite(animal.values[at]))
                    .boxed()
                    .collect(Collectors.groupingBy(
                            at -> (int) (animal.times[at] / stepSeconds),
                            Collectors.averagingDouble(at -> animal.values[at])))
                    .forEach((interval, mean) -> byInterval
                            .computeIfAbsent(interval, first -> new StreamingStatistics())
                            .addValue(mean));
        }
        return byInterval.entrySet().stream()
                .map(entry -> new Step(
                        (entry.getKey() + 0.5) * stepSeconds,
                        entry.getValue().getMean(),
                        entry.getValue().getStandardDeviation()
                                / Math.sqrt((double) entry.getValue().getN())))
                .toList();
    }

    /** No line is drawn across time in which the group has no values. */
    private static List<List<Step>> runs(List<Step> steps, double stepSeconds) {
        List<List<Step>> runs = new ArrayList<>();
        for (int at = 0; at < steps.size(); at++) {
            if (at == 0 || steps.get(at).time - steps.get(at - 1).time > 1.5 * stepSeconds) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(steps.get(at));
        }
        return runs;
    }
}
