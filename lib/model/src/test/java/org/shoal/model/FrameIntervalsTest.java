package org.shoal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameIntervalsTest {
    @ParameterizedTest
    @CsvSource({"25, 600", "1000, 3", "0.1, 7200"})
    void aPauseIsFoundAndLeavesTheRateAlone(double rate, double pause) {
        double[] times = withGapBeforeFrame40(rate, pause);

        assertThat(FrameIntervals.afterPauses(times).stream()).containsExactly(40);
        assertThat(FrameIntervals.rate(times)).isCloseTo(rate, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"25, 1", "0.1, 30"})
    void droppedFramesAreNoPauseAndLowerTheRate(double rate, double gap) {
        double[] times = withGapBeforeFrame40(rate, gap);

        assertThat(FrameIntervals.afterPauses(times).stream()).isEmpty();
        assertThat(FrameIntervals.rate(times)).isCloseTo(99 / (99 / rate + gap), within(1e-9));
    }

    @Test
    void oneFrameHasNoPauseAndNoRate() {
        assertThat(FrameIntervals.afterPauses(new double[1]).stream()).isEmpty();
        assertThat(FrameIntervals.rate(new double[1])).isNaN();
    }

    private static double[] withGapBeforeFrame40(double rate, double gap) {
        return IntStream.range(0, 100)
                .mapToDouble(frame -> frame / rate + (frame < 40 ? 0 : gap))
                .toArray();
    }
}
