package org.shoal.training.cascade;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Why a training ends (the paper's "Training stopping criteria"). */
public enum StopReason {
    OVERFITTING,
    PLATEAU,
    /** Every validation image is classified right. */
    ALL_CORRECT,
    ZERO_LOSS,
    EPOCH_LIMIT,
    /** The loss is no longer a finite number. */
    DIVERGED;

    /** The epochs that an epoch's loss is compared with. */
    private static final int WINDOW_EPOCHS = 10;

    /** The paper's criteria apply from this epoch on. */
    static final int FEWEST_EPOCHS = WINDOW_EPOCHS + 1;

    private static final int RISING_EPOCHS = 5;

    /** The paper's 0.05 * 10^(log10(loss) - 1), as a share of the loss. */
    private static final double PLATEAU_SHARE = 0.005;

    /** Why to stop after these epochs, if at all. */
    static Optional<StopReason> after(List<Epoch> epochs, int maxEpochs) {
        if (epochs.isEmpty()) {
            return Optional.empty();
        }
        if (!Double.isFinite(epochs.get(epochs.size() - 1).loss())) {
            return Optional.of(DIVERGED);
        }
        Optional<StopReason> learnt = epochs.size() >= FEWEST_EPOCHS ? criterion(epochs) : Optional.empty();
        return learnt.or(() -> epochs.size() >= maxEpochs ? Optional.of(EPOCH_LIMIT) : Optional.empty());
    }

    private static Optional<StopReason> criterion(List<Epoch> epochs) {
        int last = epochs.size() - 1;
        double loss = epochs.get(last).loss();
        if (IntStream.rangeClosed(last - RISING_EPOCHS + 1, last)
                .allMatch(epoch -> epoch >= WINDOW_EPOCHS && rise(epochs, epoch) > 0)) {
            return Optional.of(OVERFITTING);
        }
        if (Math.abs(rise(epochs, last)) < PLATEAU_SHARE * loss) {
            return Optional.of(PLATEAU);
        }
        if (loss == 0) {
            return Optional.of(ZERO_LOSS);
        }
        return epochs.get(last).accuracy() == 1 ? Optional.of(ALL_CORRECT) : Optional.empty();
    }

    /** The paper's d(i): an epoch's loss less the mean of those before it. */
    private static double rise(List<Epoch> epochs, int epoch) {
        return epochs.get(epoch).loss()
                - epochs.subList(epoch - WINDOW_EPOCHS, epoch).stream()
                                .mapToDouble(Epoch::loss)
                                .sum()
                        / WINDOW_EPOCHS;
    }
}
