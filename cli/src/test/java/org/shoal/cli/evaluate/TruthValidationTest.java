package org.shoal.cli.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.cli.evaluate.Truth.Sighting;
import org.shoal.model.BadInputException;

class TruthValidationTest {
    private static final float NONE = Float.NaN;

    /**
     * Two animals stand at x = 0 and 20, within each other's radius, and touch in the last of six frames. The first
     * trajectory follows the second animal. They are swapped in the fourth frame, and the first is missing in the fifth.
     */
    private static TruthValidation validation(BitSet accumulated) {
        List<Sighting> sightings = IntStream.range(0, 12)
                .mapToObj(i -> new Sighting(i / 2, i % 2, 20 * (i % 2), 0, i >= 10, false))
                .toList();
        float[] x = {30, -10, 30, -10, 30, -10, 0, 20, NONE, 0, 0, 20};
        return new TruthValidation(
                new Truth(2, sightings), new ReportedPositions(2, x, new float[12], new double[6]), accumulated, 25);
    }

    @Test
    void countsTheImagesOfAnimalsThatAreApart() {
        BitSet accumulated = new BitSet();
        accumulated.set(0, 8);

        assertThat(validation(accumulated).figures(2))
                .isEqualTo(Map.of(
                        "accuracy_during_cascade",
                        0.75,
                        "accuracy",
                        0.7,
                        "non_identified",
                        0.1,
                        "misidentified",
                        0.2,
                        "accuracy_worst_individual",
                        0.6,
                        "accuracy_individual",
                        0.8));
    }

    @Test
    void leavesOutWhatDoesNotApply() {
        assertThat(validation(new BitSet()).figures(null))
                .doesNotContainKeys("accuracy_during_cascade", "accuracy_individual");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void refusesAnIndividualThatIsNotThere(int individual) {
        assertThatThrownBy(() -> validation(new BitSet()).figures(individual))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("from 1 to 2");
    }
}
