package org.shoal.cli.match;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.cli.Run;
import org.shoal.cli.Tracked;
import org.shoal.model.Progress;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneFiles;
import org.shoal.simulator.scene.SceneKind;

/** Two halves of one scene, tracked apart. They meet at the middle frame, which tells who is who. */
class MatchCommandTest {
    private static final int ANIMALS = 5;
    private static final int MIDDLE = 400;

    @TempDir
    static Path folder;

    private static Tracked first;

    @BeforeAll
    static void trackTheFirstHalf() throws IOException {
        SceneFiles.render(Scene.of(SceneKind.FISH, ANIMALS, 2 * MIDDLE, 3), folder, Progress.NONE);
        first = Tracked.of(
                folder.resolve("video.mp4"), folder.resolve("first"), "--set", "tracking_intervals=[0," + MIDDLE + "]");
    }

    @Test
    void theHalvesMatchWithNoError() {
        Tracked second = secondHalf("second", "seed=5");

        Run match = Run.of("match", first.folder(), second.folder()).succeeded();

        List<String> rows = match.out().lines().toList();
        assertThat(rows).hasSize(ANIMALS + 1).first().isEqualTo("identity_a,identity_b,confidence");
        for (int animal = 0; animal < ANIMALS; animal++) {
            assertThat(rows.get(animal + 1)).startsWith((animal + 1) + "," + (continuation(second, animal) + 1) + ",");
        }
        assertThat(match.err()).doesNotContain("Warning");
    }

    @Test
    void knowledgeTransferKeepsTheNumbering() {
        Tracked second = secondHalf("transferred", "knowledge_transfer_folder=" + first.folder());

        assertThat(IntStream.range(0, ANIMALS).map(animal -> continuation(second, animal)))
                .containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void animalsThatWereFollowedByTheirPathsAreNotMatched(@TempDir Path twins) throws IOException {
        SceneFiles.render(Scene.of(SceneKind.TWINS, ANIMALS, 2 * MIDDLE, 3), twins, Progress.NONE);
        Tracked alike = Tracked.of(twins.resolve("video.mp4"), twins.resolve("result"));

        assertThat(Run.of("match", first.folder(), alike.folder()).refusal())
                .contains(alike.folder().toString(), "could not be told apart by their looks");
    }

    @Test
    void aFolderWithNoCheckpointIsRefusedByName() {
        Path nowhere = folder.resolve("nowhere");

        assertThat(Run.of("match", first.folder(), nowhere).refusal()).contains(nowhere.toString());
        assertThat(Run.of(
                                "track",
                                folder.resolve("video.mp4"),
                                "--out",
                                folder.resolve("unused"),
                                "--set",
                                "knowledge_transfer_folder=" + nowhere)
                        .refusal())
                .contains(nowhere.toString(), "identity_model.pb");
    }

    private static Tracked secondHalf(String name, String setting) {
        return Tracked.of(
                folder.resolve("video.mp4"),
                folder.resolve(name),
                "--set",
                "tracking_intervals=[" + MIDDLE + "," + 2 * MIDDLE + "]",
                "--set",
                setting);
    }

    private static int continuation(Tracked second, int animal) {
        Trajectories before = first.trajectories();
        Trajectories after = second.trajectories();
        int last = before.at(MIDDLE - 1, animal);
        return IntStream.range(0, ANIMALS)
                .boxed()
                .min(Comparator.comparingDouble(other -> Math.hypot(
                        after.x().get(after.at(MIDDLE, other)) - before.x().get(last),
                        after.y().get(after.at(MIDDLE, other)) - before.y().get(last))))
                .orElseThrow();
    }
}
