package org.shoal.training.cascade;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class StopReasonTest {
    private static final int NO_LIMIT = 10_000;

    @Test
    void noCriterionAppliesBeforeTheEleventhEpoch() {
        assertThat(StopReason.after(Collections.nCopies(10, new Epoch(0, 1)), NO_LIMIT))
                .isEmpty();
    }

    @Test
    void aPlateauIsALossWithinHalfAPercentOfTheMeanOfTheTenBefore() {
        // 0.05 * 10^(log10(1.991) - 1) = 0.009955, against differences of 0.009 and 0.011.
        assertThat(afterTenAt(2, 1.991)).contains(StopReason.PLATEAU);
        assertThat(afterTenAt(2, 2.009)).contains(StopReason.PLATEAU);
        assertThat(afterTenAt(2, 1.989)).isEmpty();
        // The mean is of epochs 2 to 11, which is 1.9, and leaves out the first.
        assertThat(afterTenAt(2, 1, 1.9)).contains(StopReason.PLATEAU);
    }

    @Test
    void overfittingIsFiveEpochsInARowAboveTheirMeans() {
        // The means before these epochs are 1, 1.1, 1.2, 1.3 and 1.4.
        assertThat(afterTenAt(1, 2, 2, 2, 2)).isEmpty();
        assertThat(afterTenAt(1, 2, 2, 2, 2, 2)).contains(StopReason.OVERFITTING);
        assertThat(afterTenAt(1, 2, 2, 1.1, 2, 2, 2, 2)).isEmpty();
    }

    @Test
    void stopsAtAPerfectValidation() {
        List<Epoch> epochs = new ArrayList<>(Collections.nCopies(10, new Epoch(1, 0.5)));
        epochs.add(new Epoch(0.5, 1));

        assertThat(StopReason.after(epochs, NO_LIMIT)).contains(StopReason.ALL_CORRECT);
        assertThat(afterTenAt(1, 0)).contains(StopReason.ZERO_LOSS);
    }

    @Test
    void theLimitAndDivergenceApplyAtAnyEpoch() {
        assertThat(StopReason.after(Collections.nCopies(3, new Epoch(1, 0.5)), 3))
                .contains(StopReason.EPOCH_LIMIT);
        assertThat(StopReason.after(List.of(new Epoch(Double.NaN, 0)), 1)).contains(StopReason.DIVERGED);
    }

    private static Optional<StopReason> afterTenAt(double first, double... later) {
        List<Epoch> epochs = new ArrayList<>(Collections.nCopies(10, new Epoch(first, 0.5)));
        Arrays.stream(later).forEach(loss -> epochs.add(new Epoch(loss, 0.5)));
        return StopReason.after(epochs, NO_LIMIT);
    }
}
