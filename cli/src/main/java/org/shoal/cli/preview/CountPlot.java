package org.shoal.cli.preview;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.shoal.model.Figures;
import org.shoal.segmenter.preview.Preview;

/**
 * The blob count over time, laid out for its template.
 *
 * @param animalsY where the number of animals is; empty if that is not known
 */
record CountPlot(List<Dot> dots, List<Tick> times, List<Tick> counts, String animalsY, int animals) {
    private static final double LEFT_PIXEL = 60;
    private static final double RIGHT_PIXEL = 880;
    private static final double TOP_PIXEL = 20;
    private static final double BOTTOM_PIXEL = 250;
    private static final int TICK_COUNT = 6;

    record Dot(String x, String y, boolean crowded, int frame, int blobs) {}

    record Tick(String at, String label) {}

    /** {@code seconds} has the time of every frame. */
    static CountPlot of(Preview preview, double[] seconds) {
        int animals = preview.animals();
        double end = Math.max(seconds[seconds.length - 1], 1e-9);
        int most = 1 + preview.counts().stream().mapToInt(Preview.Count::blobs).reduce(animals, Math::max);
        DoubleUnaryOperator x = time -> LEFT_PIXEL + (RIGHT_PIXEL - LEFT_PIXEL) * time / end;
        DoubleUnaryOperator y = blobs -> BOTTOM_PIXEL - (BOTTOM_PIXEL - TOP_PIXEL) * blobs / most;
        return new CountPlot(
                preview.counts().stream()
                        .map(count -> new Dot(
                                Figures.fixed(x.applyAsDouble(seconds[count.frame()]), 1),
                                Figures.fixed(y.applyAsDouble(count.blobs()), 1),
                                animals > 0 && count.blobs() > animals,
                                count.frame(),
                                count.blobs()))
                        .toList(),
                ticks(end, roundStep(end), x),
                ticks(most, Math.max(1, roundStep(most)), y),
                animals > 0 ? Figures.fixed(y.applyAsDouble(animals), 1) : "",
                animals);
    }

    private static List<Tick> ticks(double end, double step, DoubleUnaryOperator place) {
        int decimals = (int) Math.max(0, -Math.floor(Math.log10(step)));
        return DoubleStream.iterate(0, value -> value <= end, value -> value + step)
                .mapToObj(
                        value -> new Tick(Figures.fixed(place.applyAsDouble(value), 1), Figures.fixed(value, decimals)))
                .toList();
    }

    /** 1, 2 or 5 times a power of ten. */
    private static double roundStep(double range) {
        double power = Math.pow(10, Math.floor(Math.log10(range / TICK_COUNT)));
        return DoubleStream.of(power, 2 * power, 5 * power)
                .filter(step -> range / step <= TICK_COUNT + 2)
                .findFirst()
                .orElse(10 * power);
    }
}
