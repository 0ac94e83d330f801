package org.shoal.training.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.blob.Body;
import org.shoal.model.crop.CropContent;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.identity.Timeline;
import org.shoal.settings.CascadeSettings;
import org.shoal.settings.Settings;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;

/** Three scenes with one tiny network and the paper's thresholds: how hard the scene is decides the protocol. */
class ProtocolScenesTest {
    private static final int ANIMALS = 5;
    private static final int EPISODES = 8;
    private static final int CELL = 48;
    private static final String TINY = """
            cascade_identity_layers = ["conv 8 5x5 stride 2", "dense 32"]
            cascade_identity_optimiser = "adam"
            cascade_identity_batch_size = 25
            cascade_identity_learning_rate = 0.002
            """;

    /** How an animal looks and moves during one of the episodes between which all animals hide. */
    private record Look(int pattern, double length, int frames, double speed) {}

    private interface Looks {
        Look of(int animal, int episode);
    }

    @Test
    void animalsThatKeepTheirLooksEndInProtocol1() {
        Scene scene = new Scene((animal, episode) -> new Look(animal, 26, 32, 1));

        CascadeOutcome outcome = scene.run(Settings.parse(TINY).cascade());

        assertThat(outcome.protocol()).isEqualTo(1);
        scene.assertIdentified(outcome, 1);
    }

    @Test
    void animalsThatGrowSlowlyEndInProtocol2() {
        Scene scene = new Scene((animal, episode) -> new Look(animal, 24 + 1.75 * episode, episode == 0 ? 48 : 16, 1));

        CascadeOutcome outcome = scene.run(Settings.parse(TINY).cascade());

        assertThat(outcome.protocol()).isEqualTo(2);

        scene.assertIdentified(outcome, 0.9);
    }

    @Test
    void animalsThatLookAlikeWhileTheyMoveMostEndInProtocol3() {
        Scene scene =
                new Scene((animal, episode) -> episode == 0 ? new Look(7, 26, 12, 8) : new Look(animal, 26, 32, 1));

        CascadeOutcome outcome = scene.run(Settings.parse(TINY).cascade());

        assertThat(outcome.protocol()).isEqualTo(3);
        assertThat(outcome.attempt()).isEqualTo(2);
        scene.assertIdentified(outcome, 0.9);
    }

    @Test
    void aTrainingThatIsCancelledGoesOnFromItsLastEpochToTheSameNetwork() {
        Scene scene = new Scene((animal, episode) -> new Look(animal, 26, 32, 1));
        CascadeSettings settings =
                Settings.parse(TINY.replace("32\"", "32\", \"dropout 0.1\"")).cascade();
        List<CascadeState> states = new ArrayList<>();
        Progress cancelling = (activity, done, total) -> {
            if (states.size() == 4) {
                throw new CancellationException();
            }
        };

        assertThatThrownBy(() -> scene.run(settings, CascadeState.START, state -> states.add(state.get()), cancelling))
                .isInstanceOf(CancellationException.class);
        List<CascadeState> later = new ArrayList<>();
        CascadeOutcome resumed = scene.run(settings, states.get(3), state -> later.add(state.get()), Progress.NONE);

        assertThat(later.get(0).underWay().orElseThrow().epochs()).hasSize(5);
        assertThat(resumed.weights()).isDeepEqualTo(scene.run(settings).weights());
    }

    @Test
    void aLossThatDivergesIsAnErrorThatNamesTheSetting() {
        Scene scene = new Scene((animal, episode) -> new Look(animal, 26, 32, 1));
        CascadeSettings settings = new CascadeSettings(
                Fixtures.diverging(), 10, Fixtures.diverging(), 0, CropContent.RAW, Fixtures.paper(), 0.9);

        assertThatThrownBy(() -> scene.run(settings))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("diverged", "cascade_identity_learning_rate");
    }

    /** Each animal swims a circle in a cell of its own. */
    private static final class Scene {
        private final Sketch sketch;
        private final Fragments fragments;

        Scene(Looks looks) {
            List<Figure> figures = new ArrayList<>();
            int start = 0;
            for (int episode = 0; episode < EPISODES; episode++) {
                for (int animal = 0; animal < ANIMALS; animal++) {
                    figures.add(circling(animal, looks.of(animal, episode), start));
                }
                start += looks.of(0, episode).frames() + 1;
            }
            sketch = new Sketch(3 * CELL + 20, start, figures);
            fragments = sketch.fragments();
        }

        CascadeOutcome run(CascadeSettings settings) {
            return run(settings, CascadeState.START, state -> {}, Progress.NONE);
        }

        CascadeOutcome run(
                CascadeSettings settings,
                CascadeState from,
                Consumer<Supplier<CascadeState>> saver,
                Progress progress) {
            Learner network =
                    new IdentificationNetwork(sketch, fragments, new Body(0, 0, 0, 0, 26), ANIMALS, settings, progress);
            return Cascade.run(
                    new GlobalFragments(fragments, ANIMALS), settings.accumulation(), network, 1, from, saver);
        }

        /** The members of every global fragment are in the animals' order, so the identities should be too. */
        void assertIdentified(CascadeOutcome outcome, double share) {
            assertThat(outcome.share()).isGreaterThanOrEqualTo(share);
            int[] figures = sketch.identities(fragments);
            assertThat(IntStream.range(0, figures.length)
                            .filter(fragment -> outcome.identities()[fragment] != Timeline.NONE))
                    .allMatch(fragment -> outcome.identities()[fragment] == figures[fragment] % ANIMALS);
        }

        private static Figure circling(int animal, Look look, int start) {
            double radius = 5;
            IntFunction<Optional<Figure.Place>> path = frame -> {
                double turn = frame * look.speed() / radius + animal;
                return Optional.of(new Figure.Place(
                        10 + CELL * (animal % 3 + 0.5) + radius * Math.cos(turn),
                        10 + 1.5 * CELL * (animal / 3 + 0.5) + radius * Math.sin(turn),
                        turn + Math.PI / 2));
            };
            return new Figure(path, look.pattern(), look.length())
                    .hidden(0, start)
                    .hidden(start + look.frames(), Integer.MAX_VALUE);
        }
    }
}
