package org.shoal.postprocess.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.model.conditions.Condition;
import org.shoal.model.conditions.Conditions;
import org.shoal.model.image.Shift;
import org.shoal.postprocess.tracks.SegmentedFrames;
import org.shoal.video.FrameRate;

class IncidentsTest {
    private static final int FRAMES = 3000;

    @Test
    void aSlowDriftIsNotCalledTrembling() {
        assertThat(notices(frame -> frame / 100.0))
                .singleElement()
                .asString()
                .startsWith("The view drifts in frames 150-")
                .contains("x = 29, y = 0");
    }

    @Test
    void aViewThatKeepsComingBackTrembles() {
        assertThat(notices(frame -> 3 * Math.sin(frame)))
                .singleElement()
                .asString()
                .startsWith("The camera trembles");
    }

    @Test
    void aKnockHasItsFrame() {
        assertThat(notices(frame -> frame < 700 ? 0 : 12))
                .singleElement()
                .asString()
                .startsWith("The view shifts at frame 700, by x = 12");
    }

    private static List<String> notices(IntToDoubleFunction across) {
        Conditions conditions = Conditions.steady(FRAMES);
        IntStream.range(0, FRAMES)
                .forEach(frame -> conditions
                        .unsteady()
                        .put(frame, new Condition(0, new Shift(across.applyAsDouble(frame), 0), 1)));
        BitSet tracked = new BitSet();
        tracked.set(0, FRAMES);
        return new Incidents(new SegmentedFrames(1, 1, new FrameRate(30), tracked, conditions)).notices();
    }
}
