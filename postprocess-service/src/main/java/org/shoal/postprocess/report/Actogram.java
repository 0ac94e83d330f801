package org.shoal.postprocess.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.shoal.measures.Enclosure;
import org.shoal.measures.Measures;
import org.shoal.measures.Period;
import org.shoal.model.Figures;

/**
 * The report's figure of activity over time: a row of bars for each arena that has animals, all on one scale. A bar is
 * the mean speed of the arena's animals. Many rows are dealt into panels side by side, so that each keeps its name.
 *
 * @param width of a row, in bars; its height is {@code levels}
 * @param fullSpeed what a bar of full height stands for
 */
record Actogram(
        List<Panel> panels,
        List<Tick> ticks,
        int rowPixels,
        String width,
        int levels,
        String barLength,
        String fullSpeed,
        String unit) {
    private static final int LEVELS = 40;
    private static final int MAX_PANELS = 4;

    /** With more arenas than this, they go into several panels. */
    private static final int ROWS_PER_PANEL = 48;

    /** Of all panels across the page, which gives each bar two pixels. */
    private static final int MAX_BARS = 520;

    private static final int MAX_TICKS = 12;

    /** The most that a tick's label takes of the room between two ticks. */
    private static final double LABEL_SHARE = 0.75;

    private static final int MIN_ROW_PIXELS = 14;
    private static final int MAX_ROW_PIXELS = 120;

    /** A panel's height, if its rows are neither at their lowest nor at their highest. */
    private static final int PANEL_PIXELS = 400;

    /** The bars above this quantile are cut off, or one burst would flatten all others. */
    private static final double FULL_QUANTILE = 0.99;

    private static final long HOUR_SECONDS = 3600;
    private static final long DAY_SECONDS = 24 * HOUR_SECONDS;
    private static final long[] TICK_SECONDS = {
        1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200
    };

    record Panel(List<Row> rows) {}

    /** {@code bars} and {@code gaps} are SVG paths. A gap is a time without any speed. */
    record Row(String arena, String bars, String gaps) {}

    /** {@code left} is in percent of a row. */
    record Tick(String label, String left) {}

    /** Empty if no animal was followed for any time. */
    static Optional<Actogram> of(Measures measures) {
        return of(
                measures.trial().arenas(),
                measures.trial().clock().whole(),
                measures.slices(),
                measures::speeds,
                measures.table().unit());
    }

    /** {@code speeds} gives an animal's speed in each of the slices, which are equally long but for the last. */
    static Optional<Actogram> of(
            List<Enclosure> all, Period whole, List<Period> slices, IntFunction<double[]> speeds, String unit) {
        List<Enclosure> arenas =
                all.stream().filter(arena -> arena.animals().length > 0).toList();
        if (arenas.isEmpty() || slices.isEmpty()) {
            return Optional.empty();
        }
        int panels = Math.min(MAX_PANELS, (arenas.size() - 1) / ROWS_PER_PANEL + 1);
        int rowsPerPanel = (arenas.size() - 1) / panels + 1;
        double seconds = whole.end() - whole.start();
        double sliceSeconds = slices.get(0).end() - slices.get(0).start();
        double barSeconds = sliceSeconds * Math.ceil(seconds / sliceSeconds * panels / MAX_BARS);
        int[] barOfSlice = slices.stream()
                .mapToInt(slice -> (int) (((slice.start() + slice.end()) / 2 - whole.start()) / barSeconds))
                .toArray();
        List<double[]> bars =
                arenas.stream().map(arena -> means(arena, speeds, barOfSlice)).toList();
        double full = fullSpeed(bars);
        List<Row> rows = IntStream.range(0, arenas.size())
                .mapToObj(row -> row(arenas.get(row).name(), bars.get(row), full))
                .toList();
        return Optional.of(new Actogram(
                IntStream.iterate(0, first -> first < rows.size(), first -> first + rowsPerPanel)
                        .mapToObj(first -> new Panel(rows.subList(first, Math.min(rows.size(), first + rowsPerPanel))))
                        .toList(),
                ticks(whole, MAX_TICKS / panels + 1),
                Math.max(MIN_ROW_PIXELS, Math.min(MAX_ROW_PIXELS, PANEL_PIXELS / rowsPerPanel)),
                Figures.fixed(seconds / barSeconds, 2),
                LEVELS,
                barSeconds < 60
                        ? MeasureCharts.figure(barSeconds) + " s"
                        : MeasureCharts.figure(barSeconds / 60) + " min",
                MeasureCharts.figure(full),
                unit));
    }

    /** NaN for a bar in which none of the arena's animals has a speed. */
    private static double[] means(Enclosure arena, IntFunction<double[]> speeds, int[] barOfSlice) {
        double[] sums = new double[barOfSlice[barOfSlice.length - 1] + 1];
        int[] counts = new int[sums.length];
        for (int animal : arena.animals()) {
            double[] own = speeds.apply(animal);
            for (int slice = 0; slice < own.length; slice++) {
                if (Double.isFinite(own[slice])) {
                    sums[barOfSlice[slice]] += own[slice];
                    counts[barOfSlice[slice]]++;
                }
            }
        }
        return IntStream.range(0, sums.length)
                .mapToDouble(bar -> sums[bar] / counts[bar])
                .toArray();
    }

    private static double fullSpeed(List<double[]> bars) {
        double[] moving = bars.stream()
                .flatMapToDouble(DoubleStream::of)
                .filter(speed -> speed > 0)
                .sorted()
                .toArray();
        return moving.length == 0 ? 1 : moving[(int) (FULL_QUANTILE * moving.length)];
    }

    private static Row row(String arena, double[] speeds, double full) {
        int[] levels = Arrays.stream(speeds)
                .mapToInt(speed -> Double.isNaN(speed) ? -1 : (int) Math.round(LEVELS * Math.min(1, speed / full)))
                .toArray();
        StringBuilder bars = new StringBuilder("M0 " + LEVELS);
        StringBuilder gaps = new StringBuilder();
        for (int first = 0, end = 1; first < levels.length; end++) {
            if (end == levels.length || levels[end] != levels[first]) {
                bars.append("V" + (LEVELS - Math.max(0, levels[first])) + "H" + end);
                if (levels[first] < 0) {
                    gaps.append("M" + first + " 0H" + end + "V" + LEVELS + "H" + first + "Z");
                }
                first = end;
            }
        }
        return new Row(arena, bars + "V" + LEVELS + "Z", gaps.toString());
    }

    /** At round times of the video's clock, with room for the last one's label. */
    private static List<Tick> ticks(Period whole, int most) {
        double seconds = whole.end() - whole.start();
        long step = Arrays.stream(TICK_SECONDS)
                .filter(round -> round * most >= seconds)
                .findFirst()
                .orElse(DAY_SECONDS * (long) Math.ceil(seconds / most / DAY_SECONDS));
        return LongStream.iterate(
                        step * (long) Math.ceil(whole.start() / step),
                        time -> time < whole.end() - LABEL_SHARE * seconds / most,
                        time -> time + step)
                .mapToObj(time -> new Tick(
                        step < HOUR_SECONDS ? Figures.clock(time) : time / HOUR_SECONDS + " h",
                        Figures.fixed(100 * (time - whole.start()) / seconds, 2)))
                .toList();
    }
}
