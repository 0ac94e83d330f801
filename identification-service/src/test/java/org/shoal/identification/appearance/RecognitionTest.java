package org.shoal.identification.appearance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.shoal.model.Progress;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.Compartments;
import org.shoal.model.crop.ContrastCurve;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.identity.Checkpoint;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;

class RecognitionTest {
    private static final float[][] CENTRES = {{1, 0}, {0, 1}};

    private final AtomicInteger shown = new AtomicInteger();

    @Test
    void twoWholeBodiesAreEquallyConvincing() {
        Appearance looks = looksBesideAFigureOfLength(Figure.LENGTH_PIXELS);

        assertThat(looks.score(1, 0)).isPositive().isEqualTo(looks.score(0, 0));
        assertThat(shown).hasValue(16 + 16);
    }

    @Test
    void halfABodyIsLookedAtMoreOftenAndStillConvincesLess() {
        Appearance looks = looksBesideAFigureOfLength(0.73 * Figure.LENGTH_PIXELS);

        assertThat(looks.score(1, 0)).isPositive().isLessThan(0.7 * looks.score(0, 0));
        assertThat(shown).hasValue(16 + 60);
    }

    @Test
    void aSleeperIsShownOnceHoweverLongItSleeps() {
        Appearance looks = looksBeside(Figure.swimming(0, 40, 160, 0, 0), false);

        assertThat(shown).hasValue(16 + 1);
        assertThat(looks.score(1, 0)).isPositive().isLessThan(0.3 * looks.score(0, 0));
    }

    @Test
    void looksThatWereLearntFromFewFragmentsConvinceLess() {
        Figure other = Figure.swimming(0, 40, 160, 2, 0);

        assertThat(looksBeside(other, true).score(0, 0))
                .isPositive()
                .isLessThan(0.7 * looksBeside(other, false).score(0, 0));
    }

    private Appearance looksBesideAFigureOfLength(double length) {
        return looksBeside(Figure.swimming(0, 40, 160, 2, 0).resized(length), false);
    }

    /** To this network, every image is the first identity. */
    private Appearance looksBeside(Figure other, boolean fewFragments) {
        Sketch sketch = new Sketch(200, 60, List.of(Figure.swimming(0, 40, 40, 2, 0), other));
        Checkpoint checkpoint = new Checkpoint(
                new byte[0],
                new CropGeometry(32, 16, 1),
                8,
                16,
                new float[0][],
                CENTRES,
                List.of(),
                1,
                fewFragments,
                ContrastCurve.STEADY);
        return Recognition.of(
                        sketch,
                        Compartments.of(
                                sketch.fragments(),
                                new int[0],
                                List.of(Arena.whole(200, 200).holding(2))),
                        sketch.body(),
                        checkpoint,
                        crops -> {
                            shown.addAndGet(crops.count());
                            float[][] embeddings = new float[crops.count()][];
                            Arrays.fill(embeddings, CENTRES[0]);
                            return embeddings;
                        },
                        Progress.NONE)
                .appearance();
    }
}
