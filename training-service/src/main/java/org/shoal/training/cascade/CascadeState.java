package org.shoal.training.cascade;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that an interrupted cascade needs to go on exactly as it would have.
 *
 * @param steps the finished ones
 * @param weights for each attempt that has a finished step, the network after its last
 * @param underWay the next step's training, if it has begun
 */
public record CascadeState(List<CascadeStep> steps, List<float[][]> weights, Optional<Snapshot> underWay) {
    public static final CascadeState START = new CascadeState(List.of(), List.of(), Optional.empty());

    public CascadeState with(Snapshot snapshot) {
        return new CascadeState(steps, weights, Optional.of(snapshot));
    }

    CascadeState with(CascadeStep step, float[][] learnt) {
        return new CascadeState(
                Stream.concat(steps.stream(), Stream.of(step)).toList(),
                Stream.concat(weights.stream().limit(step.attempt()), Stream.<float[][]>of(learnt))
                        .toList(),
                Optional.empty());
    }
}
