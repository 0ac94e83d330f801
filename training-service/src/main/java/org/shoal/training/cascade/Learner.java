package org.shoal.training.cascade;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.shoal.model.cascade.Votes;

/** The identification network, as the protocols use it. */
public interface Learner {
    /** What a training keeps of the network before it. */
    enum Keep {
        NOTHING,
        /** The fully connected layers are initialised afresh. */
        CONVOLUTIONS,
        ALL
    }

    /**
     * One training.
     *
     * @param weights of the network to start from
     * @param asked the fragments to identify afterwards
     */
    record Lesson(Phase phase, Examples examples, Keep keep, float[][] weights, int[] asked, long seed) {}

    /** @param votes of each fragment that was asked for */
    record Learnt(Training training, float[][] weights, Map<Integer, Votes> votes) {}

    /** {@code resumed} and {@code saver} are as in {@link Classifier#train}. */
    Learnt learn(Lesson lesson, Optional<Snapshot> resumed, Consumer<Supplier<Snapshot>> saver);
}
