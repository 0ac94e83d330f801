package org.shoal.segmenter.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.shoal.model.region.Box;
import org.shoal.segmenter.candidate.PseudoLabels;
import org.shoal.segmenter.detector.DetectorTraining.Taught;
import org.shoal.segmenter.plan.ThresholdSearch.Choice;

/** Decides between the best thresholds and a detector, which takes longer and has nothing that a user can edit. */
final class DetectorNeed {
    /** Thresholds do not reproduce the seeds from this share of {@link Fit.Errors#astray} animals on. */
    private static final double ASTRAY = 0.15;

    /** Light and dark animals together also let in every shadow and glow, so less is borne. */
    private static final double ASTRAY_BOTH_WAYS = 0.03;

    /** The percentage of the samples that show no more animals than the fuller ones do. */
    private static final double FULL = 85;

    /** Animals that never move are missing from every sample alike. Those that hide vary by more than this share. */
    private static final double STEADY = 0.1;

    private DetectorNeed() {}

    /** Where thresholds fit, but animals are missing, the detector is {@code taught} to see whether it finds those. */
    static boolean of(PseudoLabels travellers, Optional<Choice> best, int animals, int count, Supplier<Taught> taught) {
        if (travellers.kinds().isEmpty() || best.isEmpty()) {
            return !travellers.kinds().isEmpty();
        }
        Fit fit = best.get().fit();
        List<Box> restless = ExclusionMask.of(best.get().reproductions(), fit, count);
        List<Fit.Errors> errors = best.get().reproductions().stream()
                .map(reproduction -> fit.errors(reproduction.without(restless), count, Map.of()))
                .toList();
        double astray =
                errors.stream().mapToDouble(Fit.Errors::astray).average().orElse(0) / count;
        if (astray > (travellers.polarities().size() > 1 ? ASTRAY_BOTH_WAYS : ASTRAY)) {
            return true;
        }
        double full = travellers.count(FULL);
        boolean settled = 2
                        * errors.stream()
                                .filter(one -> one.unseen() + one.spare() == 0)
                                .count()
                > errors.size();
        return full < animals
                && full - travellers.count(50) <= STEADY * animals
                && !settled
                && !taught.get().sleepers().isEmpty();
    }
}
