package org.shoal.measures.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** A scale with round ticks that includes 0. The pixel {@code from} has the value {@code least}, and {@code to} has {@code most}. */
record Axis(double least, double most, double step, double from, double to) {

    private static final int WANTED_TICKS = 5;
    private static final int TICK_PIXELS = 4;

    static Axis of(DoubleStream values, double from, double to) {
        DoubleSummaryStatistics range = DoubleStream.concat(DoubleStream.of(0), values.filter(Double::isFinite))
                .summaryStatistics();
        double span = range.getMax() > range.getMin() ? range.getMax() - range.getMin() : 1;
        double power = Math.pow(10, Math.floor(Math.log10(span / WANTED_TICKS)));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(factor -> factor * power)
                .filter(size -> span / size <= WANTED_TICKS + 1)
                .findFirst()
                .orElse(span);
        return new Axis(
                step * Math.floor(range.getMin() / step),
                step * Math.ceil((range.getMin() + span) / step - 1e-9),
                step,
                from,
                to);
    }

    double at(double value) {
        return from + (to - from) * (value - least) / (most - least);
    }

    void drawLeft(Svg svg, double x, String title) {
        svg.line(x, from, x, to, Svg.INK, 1);
        ticks().forEach(tick -> {
            svg.line(x - TICK_PIXELS, at(tick), x, at(tick), Svg.INK, 1);
            svg.text(x - 2 * TICK_PIXELS, at(tick) + 4, "end", 0, label(tick));
        });
        svg.text(13, (from + to) / 2, "middle", -90, title);
    }

    void drawBelow(Svg svg, double y, String title) {
        svg.line(from, y, to, y, Svg.INK, 1);
        ticks().forEach(tick -> {
            svg.line(at(tick), y, at(tick), y + TICK_PIXELS, Svg.INK, 1);
            svg.text(at(tick), y + 18, "middle", 0, label(tick));
        });
        svg.text((from + to) / 2, y + 36, "middle", 0, title);
    }

    static String label(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }

    private DoubleStream ticks() {
        return LongStream.rangeClosed(Math.round(least / step), Math.round(most / step))
                .mapToDouble(tick -> tick * step);
    }
}
