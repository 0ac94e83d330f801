package org.shoal.cli.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shoal.cli.evaluate.Truth.Sighting;

class ScoreTest {
    private static final float NONE = Float.NaN;

    /** Animal {@code a} stays at (100a, 0). */
    private static Truth still(int frames, int animals) {
        return new Truth(
                animals,
                IntStream.range(0, frames * animals)
                        .mapToObj(at -> new Sighting(at / animals, at % animals, 100 * (at % animals), 0, false, false))
                        .toList());
    }

    private static ReportedPositions onTheAxis(int animals, float... x) {
        return new ReportedPositions(animals, x, new float[x.length], new double[x.length / animals]);
    }

    @Test
    void aSwapCostsEveryFrameOfItsShorterSide() {
        ReportedPositions found = onTheAxis(2, 0, 100, 100, 0, 100, 0, 100, 0);

        assertThat(Score.of(still(4, 2), found, 10).idf1()).isEqualTo(0.75);
    }

    @Test
    void anInventedPositionCostsIdf1ButNotRecall() {
        Score score = Score.of(still(2, 1), onTheAxis(2, 500, 0, NONE, 0), 10);

        assertThat(score.recall()).isEqualTo(1);
        assertThat(score.idf1()).isEqualTo(4 / 5.0);
    }

    @Test
    void missingFramesAndAnimalsAreMisses() {
        Score score = Score.of(still(2, 2), onTheAxis(1, 100), 10);

        assertThat(score.recall()).isEqualTo(1 / 4.0);
        assertThat(score.idf1()).isEqualTo(2 / 5.0);
    }

    @Test
    void withIdentitiesIgnoredASwapCostsNothingButOnePositionServesOneAnimal() {
        Truth truth = new Truth(
                2,
                List.of(
                        new Sighting(0, 0, 0, 0, false, false),
                        new Sighting(0, 1, 50, 0, false, false),
                        new Sighting(1, 0, 0, 0, false, false),
                        new Sighting(1, 1, 50, 0, false, false),
                        new Sighting(2, 0, 0, 0, false, false),
                        new Sighting(2, 1, 4, 0, false, false)));

        Score score = Score.of(truth, onTheAxis(2, 0, 50, 50, 0, 2, 400), 10);

        assertThat(score.recall()).isEqualTo(3.0 / 6);
        assertThat(score.recallAny()).isEqualTo(5.0 / 6);
    }

    @Test
    void partialRowsCountNeitherWayAndTouchingOnesApart() {
        Truth truth = new Truth(
                1,
                List.of(
                        new Sighting(0, 0, 0, 0, false, false),
                        new Sighting(1, 0, 0, 0, false, false),
                        new Sighting(2, 0, 0, 0, true, false),
                        new Sighting(3, 0, 0, 0, false, true)));

        assertThat(Score.of(truth, onTheAxis(1, 2, 10, 11, 400), 10).figures())
                .containsExactly(
                        entry("idf1", 0.66667),
                        entry("recall", 0.66667),
                        entry("recall_apart", 1.0),
                        entry("error_apart_px", 6.0),
                        entry("error_apart_p95_px", 9.6),
                        entry("recall_touching", 0.0),
                        entry("recall_any", 0.66667));
    }

    @Property(tries = 30, seed = "1")
    void theOrderOfTheTrajectoriesDoesNotMatter(@ForAll @IntRange(min = 1, max = 12) int animals, @ForAll long seed) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, animals).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        float[] x = new float[3 * animals];
        for (int at = 0; at < x.length; at++) {
            x[at] = 100 * order.get(at % animals);
        }

        assertThat(Score.of(still(3, animals), onTheAxis(animals, x), 10).idf1())
                .isEqualTo(1);
    }
}
