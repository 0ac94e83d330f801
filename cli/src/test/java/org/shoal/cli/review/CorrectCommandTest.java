package org.shoal.cli.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.cli.Run;
import org.shoal.cli.Tracked;
import org.shoal.cli.result.SessionFolder;
import org.shoal.model.Progress;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.platform.stored.StoredResults;
import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneFiles;
import org.shoal.simulator.scene.SceneKind;

/** Three fish are tracked as one, so two of them are left with no identity. */
class CorrectCommandTest {
    @TempDir
    Path folder;

    private Path video;
    private Tracked tracked;
    private Path file;

    @BeforeEach
    void track() throws IOException {
        video = SceneFiles.render(new Scene(SceneKind.FISH, 3, 20, 224, 4, 1), folder, Progress.NONE)
                .video();
        tracked = track(0);
        file = Files.writeString(
                folder.resolve("mine.json"),
                "{\"format_version\": 1, \"corrections\": [{\"type\": \"reassign\", \"identity\": 1, \"fragment\": "
                        + tracked.tracking().strays().fragment().get(0) + "}]}");
    }

    private Tracked track(int seed) {
        return Tracked.of(video, folder.resolve("out"), "--animals", 1, "--set", "seed=" + seed);
    }

    @Test
    void blobWithNoIdentityGetsOneInARevisionThatIsAResultOfItsOwn() {
        assertThat(Run.of("correct", tracked.folder(), file).succeeded().out()).contains("Wrote revision 1");
        assertThat(Run.of("correct", tracked.folder(), file).succeeded().out()).contains("no new corrections");

        Path revision = tracked.folder().resolve("revisions/1");
        StoredResults stored = SessionFolder.result(revision);
        Trajectories corrected = stored.tracking(stored.head()).trajectories();
        Tracking original = tracked.tracking();
        int at = corrected.at(original.strays().frame().get(0), 0);
        assertThat(corrected.x().get(at))
                .isEqualTo(original.strays().x().get(0))
                .isNotEqualTo(original.trajectories().x().get(at));
        assertThat(Run.of("render", revision).succeeded().err()).doesNotContain("Warning");
        assertThat(Run.of("render", tracked.folder()).succeeded().err()).contains("Warning", revision.toString());
        assertThat(Run.of("match", revision, revision).refusal()).contains("is a revision");
        assertThat(Run.of("correct", revision, file).refusal()).contains("is revision 1");
    }

    @Test
    void trackingAgainKeepsCorrectionsButOnlyForTheJobThatTheyWereMadeOn() throws IOException {
        Files.move(file, tracked.folder().resolve("corrections.json"));
        Run.of("correct", tracked.folder()).succeeded();

        track(0);
        assertThat(tracked.folder().resolve("revisions/1/report.html")).exists();

        track(1);
        Path aside = tracked.folder()
                .resolve(
                        "corrections_of_" + tracked.head().getRequest().getJob().getId());
        assertThat(aside.resolve("revisions/1/report.html")).exists();
        assertThat(aside.resolve("corrections.json")).exists();
        assertThat(Run.of("correct", tracked.folder()).succeeded().out()).contains("latest revision is 0");
    }

    @Test
    void reviewRefusesAnotherVideoThanTheTrackedOne() throws IOException {
        Path other = SceneFiles.render(
                        new Scene(SceneKind.FISH, 3, 10, 224, 4, 1), folder.resolve("other"), Progress.NONE)
                .video();

        assertThat(Run.of("review", tracked.folder(), "--video", other).refusal())
                .contains("10 frames", "had 20 frames");
        assertThat(Run.of("review", folder).refusal()).contains("not a result");
    }
}
