package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.trajectory.TrackedArena;
import org.shoal.model.trajectory.Tracking;

/** A stored job with a detector, colour, arenas and spines, and its result. A red and a blue animal circle in two wells. */
class StoredArenasJobTest {
    private static final String SAMPLE = "job-detector-arenas";

    @TempDir
    Path folder;

    @Test
    void itsResultOpensWithItsArenas() throws IOException, URISyntaxException {
        assertTracked(StoredJob.copy(SAMPLE, folder).result(), "reliable");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "chunk-0 crossings fragments model identities result",
                "crossings fragments model identities result",
                "result"
            })
    void itCanBeFinished(String undone) throws IOException, URISyntaxException {
        StoredJob job = StoredJob.copy(SAMPLE, folder);

        job.finishWithout(undone);

        // Only a chunk that is segmented again has evidence for the verdict.
        assertTracked(job.result(), undone.startsWith("chunk") ? "reliable" : "check");
    }

    private static void assertTracked(Tracking tracking, String verdict) {
        assertThat(TrackedArena.names(tracking.arenas())).containsExactly("A1", "A2");
        assertThat(tracking.arenas()).extracting(TrackedArena::verdict).containsOnly(verdict);
        for (int at = 0; at < 2 * 24; at++) {
            int frame = tracking.trajectories().frameOf(at);
            int animal = tracking.trajectories().animalOf(at);
            assertThat(tracking.trajectories().midlines().line(at).length()).isBetween(6f, 10f);
            assertThat((double) tracking.trajectories().x().get(at))
                    .isCloseTo(20 + 40 * animal + 10 * Math.cos(frame / 2.0 + animal), within(1.0));
        }
    }
}
