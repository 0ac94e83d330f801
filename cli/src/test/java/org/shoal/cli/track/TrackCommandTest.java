package org.shoal.cli.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.cli.Run;
import org.shoal.cli.Tracked;
import org.shoal.simulator.scene.SceneFiles;

/** What {@code track} does round the pipeline, on videos that need no identities. */
class TrackCommandTest {
    private static SceneFiles one;
    private static SceneFiles three;

    @TempDir
    Path folder;

    @BeforeAll
    static void render(@TempDir Path scenes) {
        Run.of("simulate", "fish", scenes.resolve("one"), "--animals", 1, "--frames", 120)
                .succeeded();
        Run.of("simulate", "fish", scenes.resolve("three"), "--animals", 3, "--frames", 120)
                .succeeded();
        one = SceneFiles.in(scenes.resolve("one"));
        three = SceneFiles.in(scenes.resolve("three"));
    }

    @Test
    void oneAnimalNeedsNoTraining() {
        Tracked tracked = Tracked.of(one.video(), folder);

        assertThat(tracked.score(one.truth()).idf1()).isEqualTo(1);
        assertThat(tracked.score(one.truth()).apart().errorPercentile(95)).isLessThan(1.5);
        assertThat(tracked.run().err()).doesNotContain("Learning", "Training");
    }

    @Test
    void withoutIdentitiesNoAccuracyIsClaimed() {
        Tracked tracked = Tracked.of(three.video(), folder, "--set", "track_wo_identities=true");

        assertThat(tracked.trajectories().animals()).isEqualTo(3);
        assertThat(tracked.tracking().fractionFound()).isGreaterThan(0.8);
        assertThat(tracked.tracking().estimatedAccuracy()).isEmpty();
        assertThat(tracked.run().out()).contains("no identities were kept");
        assertThat(tracked.run().err()).doesNotContain("Learning");
    }

    @Test
    void theFolderIsNamedAfterTheSessionAndLiesBesideTheVideoOrInTheOutputDir() {
        Run.of("track", one.video()).succeeded();
        Run.of("track", one.video(), "--set", "name=day 1", "--set", "output_dir=" + folder)
                .succeeded();

        assertThat(one.video().resolveSibling("session_video/session.json")).exists();
        assertThat(folder.resolve("session_day 1/session.json")).exists();
    }

    @Test
    void aSecondRunReplacesItsOwnFilesAndNoOthers() throws IOException {
        Tracked.of(one.video(), folder);
        Path notes = Files.writeString(folder.resolve("trajectories/notes.txt"), "mine");

        Tracked again = Tracked.of(one.video(), folder, "--set", "trajectories_formats=['csv_tidy']");

        assertThat(folder.resolve("trajectories").toFile().list())
                .containsExactlyInAnyOrder("notes.txt", "trajectories_tidy.csv", "attributes_tidy.json");
        assertThat(notes).hasContent("mine");
        assertThat(again.score(one.truth()).idf1()).isEqualTo(1);
    }

    @Test
    void aFailedRunLeavesTheEarlierResult() throws IOException {
        Tracked.of(one.video(), folder);
        String before = Files.readString(folder.resolve("session.json"));

        String refusal = Run.of("track", one.video(), "--out", folder, "--set", "intensity_ths=[250, 255]")
                .refusal();

        assertThat(refusal).contains("intensity_ths");
        assertThat(folder.resolve("session.json")).hasContent(before);
        assertThat(folder.resolve(".shoal-work")).doesNotExist();
    }

    @Test
    void anotherTrackersSessionIsLeftAlone() throws IOException {
        Path theirs = Files.writeString(folder.resolve("session.json"), "theirs");

        assertThat(Run.of("track", one.video(), "--out", folder).refusal()).contains("session.json", "--out");
        assertThat(theirs).hasContent("theirs");
        assertThat(folder.toFile().list()).hasSize(1);
    }

    @Test
    void badInputGetsOneLineAndLeavesNothingBehind() throws IOException {
        Path text = Files.writeString(folder.resolve("notes.mp4"), "not a video");

        assertThat(Run.of("track", folder.resolve("absent.mp4")).refusal())
                .hasLineCount(1)
                .contains("absent.mp4", "does not exist");
        assertThat(Run.of("track", text, "--animals", 2).refusal())
                .hasLineCount(1)
                .contains("notes.mp4");
        assertThat(Run.of("track", one.video(), "--set", "use_bgk=true").refusal())
                .hasLineCount(1)
                .contains("use_bkg");
        assertThat(Run.of("track", one.video(), "--out", text).refusal()).contains("is a file");
        assertThat(Run.of("track", one.video(), "--out", text.resolve("below")).refusal())
                .contains("--out");
        assertThat(folder.toFile().list()).containsExactly("notes.mp4");
    }

    @Test
    void misuseExitsWithTwoAndPointsTheWay() {
        Run typo = Run.of("trak", "video.mp4");

        assertThat(typo.status()).isEqualTo(2);
        assertThat(typo.err()).contains("Did you mean: shoal track");
        assertThat(Run.of().err()).contains("Usage: shoal", "demo");
        assertThat(Run.of("track").refusal()).contains("VIDEO", "shoal track --help");
    }

    @Test
    void renderFindsTheVideoOrAsksForIt() throws IOException {
        Path video = Files.copy(one.video(), folder.resolve("tank.mp4"));
        Path result = Tracked.of(video, folder.resolve("result"), "--settings", one.settings())
                .folder();

        Run.of("render", result, "--from", 10, "--to", 20).succeeded();
        Files.delete(video);
        assertThat(Run.of("render", result).refusal()).contains("tank.mp4", "--video");
        assertThat(Run.of("render", result, "--video", three.video()).refusal()).contains("the result is of");
        assertThat(Run.of("render", result, "--from", 120).refusal()).contains("0 to 119");
        assertThat(Run.of("render", folder).refusal()).contains("not a result");
        Run.of("render", result, "--video", one.video(), "--individual").succeeded();

        assertThat(result.resolve("videos").toFile().list()).containsExactlyInAnyOrder("overlay.mp4", "animal_1.mp4");
    }
}
