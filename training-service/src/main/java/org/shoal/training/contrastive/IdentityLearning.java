package org.shoal.training.contrastive;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.shoal.model.Progress;
import org.shoal.model.arena.Compartments;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.Body;
import org.shoal.model.identity.Checkpoint;
import org.shoal.settings.Settings;
import org.shoal.training.contrastive.ContrastiveTrainer.Trained;

/**
 * Contrastive training, with a second try if it stalls on fragments that change animal midway. One long such
 * fragment teaches the network that two animals are the same.
 *
 * @param earlier a checkpoint to start from, whose numbering is kept
 */
public record IdentityLearning(
        BlobSource source, Compartments compartments, Body body, Settings settings, Optional<Checkpoint> earlier) {
    /** @param cuts the blobs before which fragments are cut; none in the first try */
    public record State(int[] cuts, TrainingState training) {}

    /**
     * Empty if no two animals stay apart. {@code saver} is offered the state after each round; a later call can go on from one
     * as {@code resumed}.
     */
    public Optional<Trained> learn(Optional<State> resumed, Consumer<Supplier<State>> saver, Progress progress) {
        int[] cuts = resumed.map(State::cuts).orElse(new int[0]);
        return train(cuts, resumed.map(State::training), saver, progress)
                .map(trained -> cuts.length > 0 || trained.changes().length == 0
                        ? trained
                        : train(trained.changes(), Optional.empty(), saver, progress)
                                .orElse(trained));
    }

    private Optional<Trained> train(
            int[] cuts, Optional<TrainingState> resumed, Consumer<Supplier<State>> saver, Progress progress) {
        BitSet firstBlobs = new BitSet();
        Arrays.stream(cuts).forEach(firstBlobs::set);
        Compartments pieces = cuts.length == 0
                ? compartments
                : compartments.cut(compartments.fragments().cutBefore(firstBlobs));
        return Optional.of(new ContrastiveTrainer(source, pieces, body, settings.learning(), settings.seed(), earlier))
                .filter(ContrastiveTrainer::hasPairs)
                .map(trainer ->
                        trainer.train(resumed, state -> saver.accept(() -> new State(cuts, state.get())), progress));
    }
}
