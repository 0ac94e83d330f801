package org.shoal.cli.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.cli.Tracked;
import org.shoal.model.Progress;
import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneFiles;
import org.shoal.simulator.scene.SceneKind;

/** The animals are exactly alike, so any clusters that training finds were learnt by heart. With these seeds they are clear ones. */
class LookAlikesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"MICE, 5, 29, 0.99", "SHELTER, 3, 32, 0.8"})
    void thePathsOverruleLooksThatWereLearntByHeart(SceneKind kind, int animals, int seed, double leastIdf1)
            throws IOException {
        SceneFiles.render(new Scene(kind, animals, 1500, 0, 0, seed), folder, Progress.NONE);

        Tracked tracked = Tracked.of(folder.resolve("video.mp4"), folder.resolve("result"));

        assertThat(tracked.codes()).contains("paths_only");
        assertThat(tracked.score(folder.resolve("truth.csv")).idf1()).isGreaterThan(leastIdf1);
    }
}
