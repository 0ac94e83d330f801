package org.shoal.cli.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.cli.Run;

class PlanningCommandTest {
    @TempDir
    Path folder;

    private Path scene;

    @BeforeEach
    void film() {
        scene = folder.resolve("scene");
        Run.of("simulate", "fish", scene, "--animals", 2, "--frames", 100, "--size", 224)
                .succeeded();
    }

    @Test
    void everyFormIsJudgedAndASecondRunNeedsOnlyTheStoredSamples() throws IOException {
        assertThat(plan("--forms").succeeded().out()).contains("scene-mirrored", "scene-halved", "In 4 of 4 cases");

        Path video = scene.resolve("video.mp4");
        Files.write(video, new byte[(int) Files.size(video)]);

        assertThat(plan().succeeded().out()).contains("In 1 of 1 cases");
    }

    @Test
    void labelsThatLieElsewhereAreNotFound() throws IOException {
        Files.writeString(scene.resolve("truth.csv"), "frame,id,x,y\n10,0,-100,-100\n");

        assertThat(plan().succeeded().out()).contains("In 0 of 1 cases");
    }

    @Test
    void theMedianCannotBeLeftOut() {
        assertThat(plan("--without", "MEDIAN").refusal()).contains("cannot be left out");
    }

    private Run plan(String... options) {
        Object[] words = {"experiment", "planning", scene + ":2", "--samples", folder.resolve("samples")};
        return Run.of(Stream.concat(Stream.of(words), Stream.of(options)).toArray());
    }
}
