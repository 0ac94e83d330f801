package org.shoal.model.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValidationTest {
    private final Validation validation = new Validation(3);

    @Test
    void givesThePapersFourIndicesAndEachAnimalsAccuracy() {
        add(9, 0, 0, true);
        add(1, 0, 1, true);
        add(6, 1, 1, false);
        add(3, 1, -1, false);
        add(1, 1, 0, false);

        assertThat(validation.global())
                .extracting(
                        ValidationIndices::accuracyDuringCascade,
                        ValidationIndices::accuracy,
                        ValidationIndices::nonIdentified,
                        ValidationIndices::misidentified)
                .containsExactly(0.9, 0.75, 0.15, 0.1);
        assertThat(validation.individual(0).accuracy()).isEqualTo(0.9);
        assertThat(validation.worstIndividualAccuracy()).isEqualTo(0.6);
    }

    @Test
    void anIndexWithoutImagesIsNotANumber() {
        add(1, 0, 0, false);

        assertThat(validation.global().accuracyDuringCascade()).isNaN();
        assertThat(validation.individual(2).accuracy()).isNaN();
    }

    private void add(int images, int right, int assigned, boolean accumulated) {
        IntStream.range(0, images).forEach(image -> validation.add(right, assigned, accumulated));
    }
}
