package org.shoal.postprocess.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.measures.Border;
import org.shoal.measures.Floorplan;
import org.shoal.measures.HeatScale;
import org.shoal.measures.Measure;
import org.shoal.measures.MeasureTable;
import org.shoal.measures.Measures;
import org.shoal.measures.Period;
import org.shoal.measures.TrialPaths;
import org.shoal.model.Figures;
import org.shoal.model.arena.Outline;
import org.shoal.model.region.Box;
import org.shoal.model.trajectory.Palette;
import org.shoal.model.trajectory.VideoFacts;

/**
 * The report's part on measures: the table, where the animals spent their time, and their speed.
 *
 * @param outlines of walls and zones, in the frame's own pixels
 */
record MeasureCharts(
        String unit,
        List<String> remarks,
        List<String> columns,
        List<TableLine> lines,
        int width,
        int height,
        String textSize,
        String occupancy,
        String busiest,
        List<Ring> outlines,
        List<SpeedCurve> speeds,
        String topSpeed,
        String start,
        String end) {
    /** Beyond this, each animal's curve would hide the others. */
    private static final int MAX_CURVES = 12;

    /** The occupancy map has between these many squares along the picture's longer side, each about half a body long. */
    private static final int MIN_CELLS = 40;

    private static final int MAX_CELLS = 200;
    private static final int SHADE_COUNT = 64;

    record TableLine(String arena, String label, String colour, List<String> cells) {}

    record Ring(String kind, String name, String points, String x, String y) {}

    record SpeedCurve(String kind, String colour, String path) {}

    static MeasureCharts of(Measures measures, VideoFacts video) {
        MeasureTable table = measures.table();
        List<String> columns = table.columns().stream()
                .filter(column -> !column.equals(Measure.BODY_LENGTH.column()))
                .filter(column -> table.rows().stream().anyMatch(row -> !Double.isNaN(table.value(row, column))))
                .toList();
        double side = Math.max(video.width(), video.height());
        double cell = Math.max(
                side / MAX_CELLS,
                Double.isNaN(measures.bodyLength()) ? 1 : Math.min(side / MIN_CELLS, measures.bodyLength() / 2));
        int across = (int) Math.ceil(video.width() / cell);
        int down = (int) Math.ceil(video.height() / cell);
        double[] seconds = seconds(measures.trial(), video, across, down);
        double most = Arrays.stream(seconds).max().orElse(0);
        List<double[]> curves = curves(measures);
        double top = curves.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .reduce(0, Math::max);
        return new MeasureCharts(
                table.unit(),
                measures.remarks(),
                columns.stream().map(column -> column.replace('_', ' ')).toList(),
                table.rows().stream()
                        .map(row -> new TableLine(
                                row.arena(),
                                row.label(),
                                Palette.hex(row.identity() - 1),
                                columns.stream()
                                        .map(column -> figure(table.value(row, column)))
                                        .toList()))
                        .toList(),
                video.width(),
                video.height(),
                Figures.fixed(side / 40, 1),
                occupancy(seconds, most, across, down),
                figure(most),
                outlines(measures),
                IntStream.range(0, curves.size())
                        .mapToObj(index -> new SpeedCurve(
                                index < curves.size() - 1 ? "one" : "all",
                                index < curves.size() - 1 ? Palette.hex(index) : "#1d2127",
                                path(measures, curves.get(index), top)))
                        .toList(),
                figure(top),
                Figures.clock(measures.trial().clock().whole().start()),
                Figures.clock(measures.trial().clock().whole().end()));
    }

    static String figure(double value) {
        if (!Double.isFinite(value)) {
            return "";
        }
        return Math.abs(value) >= 100
                ? Figures.fixed(value, 0)
                : BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    private static double[] seconds(TrialPaths trial, VideoFacts video, int across, int down) {
        double[] seconds = new double[across * down];
        trial.x().forEachWritten(at -> {
            int column = (int) Math.floor((trial.x().get(at) + 0.5) * across / video.width());
            int row = (int) Math.floor((trial.y().get(at) + 0.5) * down / video.height());
            if (trial.has(at) && column >= 0 && column < across && row >= 0 && row < down) {
                seconds[row * across + column] +=
                        trial.clock().duration(at % trial.clock().frames());
            }
        });
        return seconds;
    }

    private static String occupancy(double[] seconds, double most, int across, int down) {
        Canvas canvas = new Canvas(
                across,
                down,
                IntStream.rangeClosed(0, SHADE_COUNT)
                        .map(level -> HeatScale.rgb(Math.pow((double) level / SHADE_COUNT, 2)))
                        .toArray());
        for (int at = 0; at < seconds.length; at++) {
            canvas.set(at % across, at / across, (int) Math.ceil(SHADE_COUNT * Math.sqrt(seconds[at] / most)));
        }
        return canvas.dataUrl();
    }

    private static List<Ring> outlines(Measures measures) {
        List<Ring> rings = new ArrayList<>();
        List<String> names = measures.settings().zoneNames();
        List<Floorplan> plans = measures.plans();
        for (Floorplan plan : plans) {
            plan.wall().ifPresent(wall -> rings.addAll(rings("wall", "", wall)));
            for (int zone = 0; zone < names.size(); zone++) {
                String name = plan.equals(plans.get(0)) ? names.get(zone) : "";
                plan.zones().get(zone).ifPresent(border -> rings.addAll(rings("zone", name, border)));
            }
        }
        return rings.stream().distinct().toList();
    }

    private static List<Ring> rings(String kind, String name, Border border) {
        return border.rings().stream()
                .map(ring -> {
                    Box box = Outline.box(ring);
                    return new Ring(
                            kind,
                            name,
                            PlateMap.points(ring),
                            String.valueOf((box.left() + box.right()) / 2),
                            String.valueOf((box.top() + box.bottom()) / 2));
                })
                .toList();
    }

    /** Each animal's, if they are few, and then their mean. */
    private static List<double[]> curves(Measures measures) {
        List<double[]> each = IntStream.range(0, measures.trial().animals())
                .mapToObj(measures::speeds)
                .toList();
        double[] mean = IntStream.range(0, measures.slices().size())
                .mapToDouble(slice -> each.stream()
                        .mapToDouble(speeds -> speeds[slice])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
                .toArray();
        return Stream.concat(each.stream().limit(each.size() > MAX_CURVES ? 0 : MAX_CURVES), Stream.of(mean))
                .toList();
    }

    /** In a square of side 100, and broken where the speed is not known. */
    private static String path(Measures measures, double[] speeds, double top) {
        Period whole = measures.trial().clock().whole();
        StringBuilder path = new StringBuilder();
        for (int index = 0; index < speeds.length; index++) {
            Period slice = measures.slices().get(index);
            if (Double.isFinite(speeds[index])) {
                double middle = (slice.start() + slice.end()) / 2 - whole.start();
                path.append(index > 0 && Double.isFinite(speeds[index - 1]) ? "L" : "M")
                        .append(Figures.fixed(100 * middle / (whole.end() - whole.start()), 1))
                        .append(" ")
                        .append(Figures.fixed(top > 0 ? 100 * (1 - speeds[index] / top) : 100, 1));
            }
        }
        return path.toString();
    }
}
