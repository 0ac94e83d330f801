package org.shoal.training.contrastive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.model.Progress;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.Compartments;
import org.shoal.model.identity.Checkpoint;
import org.shoal.model.math.Vectors;
import org.shoal.settings.Settings;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;
import org.shoal.training.contrastive.ContrastiveTrainer.Trained;

class ContrastiveTrainerTest {
    private static final int ANIMALS = 4;
    private static final Sketch MONDAY = day(1);
    private static final List<TrainingState> STATES = new ArrayList<>();
    private static final Trained FIRST =
            trainer(MONDAY, Optional.empty()).train(Optional.empty(), state -> STATES.add(state.get()), Progress.NONE);

    @Test
    void distinctAnimalsEndEarlyAndWellSeparated() {
        Evaluation last = FIRST.curve().get(FIRST.curve().size() - 1);

        assertThat(last.batch()).isLessThan(200);
        assertThat(last.separation()).isGreaterThan(0.9);
        assertThat(last.confident()).isGreaterThan(0.99);
    }

    @Test
    void aResumedTrainingEndsWithTheSameWeights() {
        Trained resumed =
                trainer(MONDAY, Optional.empty()).train(Optional.of(STATES.get(1)), state -> {}, Progress.NONE);

        assertThat(resumed.curve()).isEqualTo(FIRST.curve());
        assertThat(resumed.checkpoint().weights())
                .isDeepEqualTo(FIRST.checkpoint().weights());
    }

    @Test
    void theSameAnimalsOnAnotherDayKeepTheirNumbers() {
        Checkpoint monday = FIRST.checkpoint().renumbered(new int[] {2, 0, 3, 1});

        Trained tuesday = trainer(day(2), Optional.of(monday)).train(Optional.empty(), state -> {}, Progress.NONE);

        float[][] mondayLooks = IntStream.range(0, ANIMALS)
                .mapToObj(identity -> meanImage(monday, identity))
                .toArray(float[][]::new);
        assertThat(IntStream.range(0, ANIMALS)
                        .map(identity -> Vectors.nearest(meanImage(tuesday.checkpoint(), identity), mondayLooks)))
                .containsExactly(0, 1, 2, 3);
        assertThat(tuesday.warnings()).isEmpty();
    }

    private static float[] meanImage(Checkpoint checkpoint, int identity) {
        float[] sum = new float[checkpoint.crop().pixels()];
        for (int crop = 0; crop < checkpoint.exemplars().get(identity).count(); crop++) {
            Vectors.add(sum, checkpoint.exemplars().get(identity).inputs(crop, crop + 1), 1);
        }
        return Vectors.unit(sum);
    }

    private static Sketch day(int seed) {
        return new Sketch(
                200,
                250,
                IntStream.range(0, ANIMALS)
                        .mapToObj(i -> Figure.wandering(i, 200, 250, seed))
                        .toList());
    }

    private static ContrastiveTrainer trainer(Sketch sketch, Optional<Checkpoint> earlier) {
        Settings settings =
                Settings.parse("contrastive_network_width = 8\nintensity_ths = [0, 150]\narea_ths = [20, 900]");
        return new ContrastiveTrainer(
                sketch,
                Compartments.of(
                        sketch.fragments(),
                        new int[0],
                        List.of(Arena.whole(200, 200).holding(ANIMALS))),
                sketch.body(),
                settings.learning(),
                0,
                earlier);
    }
}
