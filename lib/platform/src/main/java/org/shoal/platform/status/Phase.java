package org.shoal.platform.status;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shoal.platform.job.Step;
import org.shoal.platform.job.Steps;

/** The parts of a job as its progress counts them, in their order. Each is one step, or several. */
enum Phase {
    PLANNING(4, Steps.PLAN),
    SEGMENTATION(1),
    FRAGMENTATION(3, Steps.CROSSINGS, Steps.CROSSING_LABELS, Steps.FRAGMENTS),
    TRAINING(1, Steps.MODEL),
    IDENTIFICATION(2, Steps.IDENTITIES),
    POSTPROCESSING(5, Steps.RESULT);

    private final int activities;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> steps;

    Phase(int activities, Step<?>... steps) {
        this.activities = activities;
        this.steps = Arrays.stream(steps).map(Step::name).toList();
    }

    /** Empty for a step of a later release. */
    static Optional<Phase> of(String step) {
        return step.startsWith(Steps.CHUNK_PREFIX)
                ? Optional.of(SEGMENTATION)
                : Arrays.stream(values())
                        .filter(phase -> phase.steps.contains(step))
                        .findFirst();
    }

    /** How many activities it usually reports in a row. There may be more or fewer. */
    int activities() {
        return activities;
    }
}
