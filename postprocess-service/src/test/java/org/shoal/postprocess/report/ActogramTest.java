package org.shoal.postprocess.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.measures.Enclosure;
import org.shoal.measures.Period;
import org.shoal.model.FrameRange;

class ActogramTest {
    private static final double NONE = Double.NaN;

    @Test
    void aRowIsTheMeanOfItsArenaOnTheScaleOfAll() {
        double[][] speeds = {{0, 2, NONE, 8}, {4, NONE, NONE, 8}, {1, 1, 1, 0}};
        List<Period> slices = List.of(period(0, 1), period(1, 2), period(2, 3), period(4, 5));

        Actogram actogram = Actogram.of(
                        List.of(arena("pair", 0, 1), arena("empty"), arena("one", 2)),
                        period(0, 5),
                        slices,
                        animal -> speeds[animal],
                        "mm")
                .orElseThrow();

        assertThat(actogram.fullSpeed()).isEqualTo("8");
        assertThat(actogram.panels().get(0).rows())
                .containsExactly(
                        new Actogram.Row("pair", "M0 40V30H2V40H4V0H5V40Z", "M2 0H4V40H2Z"),
                        new Actogram.Row("one", "M0 40V35H3V40H4V40H5V40Z", "M3 0H4V40H3Z"));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.5, 1, 0:00", "6, 3600, 1, 55:00", "96, 86400, 2, 18 h", "384, 604800, 4, 96 h"})
    void everyArenaKeepsItsRowAndTheBarsAndTicksStayFew(int arenas, double seconds, int panels, String lastTick) {
        int count = 2016;
        Actogram actogram = Actogram.of(
                        IntStream.range(0, arenas)
                                .mapToObj(at -> arena("A" + at, at))
                                .toList(),
                        period(0, seconds),
                        IntStream.range(0, count)
                                .mapToObj(at -> period(seconds * at / count, seconds * (at + 1) / count))
                                .toList(),
                        animal -> IntStream.range(0, count).asDoubleStream().toArray(),
                        "px")
                .orElseThrow();

        assertThat(actogram.panels())
                .hasSize(panels)
                .flatMap(Actogram.Panel::rows)
                .hasSize(arenas);
        assertThat(panels * Double.parseDouble(actogram.width())).isBetween(400.0, 520.0);
        assertThat(panels * actogram.ticks().size()).isLessThanOrEqualTo(16);
        assertThat(actogram.ticks()).last().returns(lastTick, Actogram.Tick::label);
    }

    @Test
    void thereIsNoneWithoutAnimalsOrTime() {
        assertThat(Actogram.of(
                        List.of(arena("A1")), period(0, 1), List.of(period(0, 1)), animal -> new double[1], "px"))
                .isEmpty();
        assertThat(Actogram.of(List.of(arena("A1", 0)), period(0, 0), List.of(), animal -> new double[0], "px"))
                .isEmpty();
    }

    private static Enclosure arena(String name, int... animals) {
        return new Enclosure(name, "reliable", Optional.empty(), animals);
    }

    private static Period period(double start, double end) {
        return new Period("", new FrameRange(0, 1), start, end, false);
    }
}
