package org.shoal.fragmentation.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.Progress;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.fragment.Fragments;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Figure.Place;
import org.shoal.simulator.sketch.Sketch;
import org.shoal.video.FrameRate;

class FastAnimalsTest {
    private static final int SIDE = 320;
    private static final int FRAMES = 150;
    private static final FrameRate RATE = new FrameRate(25);

    @Test
    void inATimeLapseChainsAreLongAndStayOnOneAnimal() {
        List<Figure> figures = retimed(frame -> 18 * frame);
        Sketch sketch = new Sketch(SIDE, FRAMES, figures);
        Fragments overlaps = overlaps(sketch);

        Fragments leaps = LowFrameRateLinking.of(overlaps.table(), sketch.body(), Progress.NONE);

        assertThat(LowFrameRateLinking.areNeeded(overlaps, sketch.body())).isTrue();
        assertThat(leaps.count()).isLessThan(overlaps.count() / 3);
        assertThat(IntStream.range(0, leaps.count())
                        .filter(chain -> animalsOf(leaps, chain, figures) > 1)
                        .count())
                .isLessThanOrEqualTo(leaps.count() / 50);
    }

    @Test
    void anOrdinaryVideoKeepsItsOverlaps() {
        Sketch sketch = new Sketch(SIDE, FRAMES, retimed(frame -> frame));

        assertThat(LowFrameRateLinking.areNeeded(overlaps(sketch), sketch.body()))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {75, 40, 25})
    void aShortVideoMayHaveSeveralCuts(int every) {
        Sketch sketch = new Sketch(SIDE, FRAMES, retimed(frame -> frame + 25 * (frame / every)));

        assertThat(overlaps(sketch).splices().frames())
                .containsExactly(IntStream.iterate(every, frame -> frame < FRAMES, frame -> frame + every)
                        .toArray());
    }

    @Test
    void aTimeLapseHasNoCuts() {
        assertThat(overlaps(new Sketch(SIDE, FRAMES, retimed(frame -> 18 * frame)))
                        .splices()
                        .frames())
                .isEmpty();
    }

    @Test
    void aStartleIsNotCalledACut() {
        List<String> cut = SpliceNotices.of(
                overlaps(new Sketch(SIDE, FRAMES, retimed(frame -> frame < 70 ? frame : frame + 25))), RATE);
        List<String> startle = SpliceNotices.of(
                overlaps(new Sketch(
                        SIDE, FRAMES, retimed(frame -> frame < 70 ? frame : frame + 25 + 3 * Math.min(5, frame - 70)))),
                RATE);

        assertThat(cut).singleElement().asString().contains("video jumps", "frame 70");
        assertThat(startle)
                .singleElement()
                .asString()
                .contains("startled", "frame 70")
                .doesNotContain("joined");
    }

    private static List<Figure> retimed(IntUnaryOperator clock) {
        return IntStream.range(0, 4)
                .mapToObj(pattern -> Figure.wandering(pattern, SIDE, clock.applyAsInt(FRAMES), 3))
                .map(figure -> new Figure(
                        frame -> figure.path().apply(clock.applyAsInt(frame)), figure.pattern(), figure.length()))
                .toList();
    }

    private static Fragments overlaps(Sketch sketch) {
        return OverlapChains.of(sketch, new BlobTable(sketch), Progress.NONE);
    }

    /** How many figures a chain's blobs lie exactly on, which those of crossings do not. */
    private static long animalsOf(Fragments chains, int chain, List<Figure> figures) {
        return figures.stream()
                .filter(figure -> IntStream.range(chains.start(chain), chains.end(chain))
                        .anyMatch(frame -> {
                            Place place = figure.path().apply(frame).orElseThrow();
                            int blob = chains.blobAt(chain, frame);
                            return Math.hypot(
                                            chains.table().x(blob) - place.x(),
                                            chains.table().y(blob) - place.y())
                                    < 1;
                        }))
                .count();
    }
}
