package org.shoal.cli.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.cli.Run;
import org.shoal.cli.Tracked;
import org.shoal.cli.result.SessionFolder;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.platform.stored.StoredResults;

class RepeatedClipTest {
    @Test
    void theLastLapOfALongRecordingHasThePositionsOfTheClip(@TempDir Path folder) {
        Run.of("simulate", "fish", folder, "--animals", 1, "--frames", 100).succeeded();
        Trajectories clip =
                Tracked.of(folder.resolve("video.mp4"), folder.resolve("clip")).trajectories();

        Run.of(
                        "experiment",
                        "length",
                        folder.resolve("video.mp4"),
                        "--positions",
                        9950,
                        "--out",
                        folder.resolve("long"))
                .succeeded();

        StoredResults result = SessionFolder.result(folder.resolve("long"));
        Trajectories all = result.tracking(result.head()).trajectories();
        assertThat(all.frames()).isEqualTo(10_000);
        assertThat(all.x().read(9900, 100)).isEqualTo(clip.x().toArray()).doesNotContain(Float.NaN);
    }
}
