package org.shoal.it;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.shoal.it.harness.Chromium.awaitFrame;
import static org.shoal.it.harness.Chromium.button;
import static org.shoal.it.harness.Chromium.labelled;
import static org.shoal.it.harness.TrialFiles.drop;
import static org.shoal.it.harness.TrialFiles.figures;
import static org.shoal.it.harness.TrialFiles.rows;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Chromium;
import org.shoal.it.harness.Pointer;
import org.shoal.it.harness.TrialFiles;
import org.shoal.it.harness.Videos;
import org.shoal.model.region.Region.Point;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.TrajectoryEvent;
import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneKind;

/** An experiment of several videos, on the page and through {@code submit}. In each, one animal crosses from x = 20. */
class TrialsIT extends OnCluster {
    private static final String SETTINGS = "number_of_animals = 1\nintensity_ths = [0, 120]\narea_ths = [20, 400]\n";
    private static final int FRAMES = 51;

    private final Path folder = Checkout.scratch("trials");

    @Test
    @Tag("browser")
    void threeVideosAreDroppedCalibratedGivenAZoneAndSummarised() throws IOException {
        List<Path> files = List.of(
                video("a.mp4", 1),
                video("b.mp4", 2),
                video("=c.mp4", 3),
                Files.writeString(folder.resolve("rig.toml"), SETTINGS + "bin_seconds = 1"));
        try (Chromium chromium = new Chromium()) {
            Page page = chromium.open(cluster.review().url());
            drop(page, "experiment", files);
            assertThat(page.getByText("rig.toml holds for every video in experiment/"))
                    .isVisible();
            List<JobStatus> tracked = Stream.of("a.mp4", "b.mp4", "=c.mp4")
                    .map(name -> installed.awaitDone("experiment/" + name))
                    .toList();
            Assertions.assertThat(installed.resultFile(tracked.get(2), "settings_used.toml"))
                    .contains("area_ths = [20, 400]\n");

            page.locator("article")
                    .filter(new Locator.FilterOptions().setHasText("experiment/b.mp4"))
                    .getByText("Measures")
                    .click();
            calibrateAndDraw(page);
            cluster.review()
                    .json(
                            "PUT",
                            "/jobs/" + tracked.get(0).getJob() + "/measures",
                            "{'wall': [[0, 0], [200, 0], [200, 200], [0, 200]]}")
                    .succeeded();
            button(page, "Save for the whole folder").click();
            assertThat(page.locator("dialog")).containsText("of their own: a.mp4.");
            button(page, "Keep theirs").click();
            assertThat(page.getByText("a.mp4 keeps its own.")).isVisible();
            assertThat(page.getByText("now have different units")).isVisible();
            button(page, "Save for the whole folder").click();
            button(page, "Replace them").click();
            assertThat(page.getByText("Saved for 3 videos.")).isVisible();
            page.screenshot(new Page.ScreenshotOptions().setPath(folder.resolve("../measures.png")));
            List<CSVRecord> rows = rows(page.waitForDownload(
                            () -> page.getByText("Download summary.csv").click())
                    .path());

            assertMeasuredInCentimetres(rows);
            JobStatus revised = installed.awaitStatus("experiment/a.mp4", status -> status.getRevision() == 2);
            Assertions.assertThat(revised.getJob()).isEqualTo(tracked.get(0).getJob());
            Assertions.assertThat(installed.events(Topic.TRAJECTORIES, revised.getJob()).stream()
                            .filter(TrajectoryEvent::hasClosed)
                            .map(event -> event.getClosed().getMeasures().getUnit())
                            .distinct())
                    .containsExactly("px", "cm");
            assertDrawingsAreDefaultsForTheirSizeOnly();

            page.getByText("Jobs").click();
            drop(page, "experiment", List.of(video("later.mp4", 1), files.get(3)));
            Assertions.assertThat(
                            installed.resultFile(installed.awaitDone("experiment/later.mp4"), "measures/animals.csv"))
                    .contains(",cm,", "_far");
            drop(
                    page,
                    "experiment",
                    List.of(video("d.mp4", 1), Files.writeString(files.get(3), SETTINGS + "seed = 5")));
            assertThat(page.getByRole(com.microsoft.playwright.options.AriaRole.ALERT))
                    .containsText("holds other settings");
            Assertions.assertThat(installed.store().stat(Bucket.VIDEOS, "experiment/d.mp4"))
                    .isEmpty();
            Assertions.assertThat(chromium.faults()).isEmpty();
        }
    }

    @Test
    @Tag("browser")
    void pageGivesViewsForCommandsAndLinksForFrames() throws IOException {
        installed.drop("advice/two.mp4", video("two.mp4", 2, 150), SETTINGS + "check_segmentation = true");
        JobStatus failed = installed.awaitEnd("advice/two.mp4");
        Assertions.assertThat(failed.getMessage()).contains("shoal preview", "frames ");
        try (Chromium chromium = new Chromium()) {
            Page page = chromium.open(cluster.review().url());
            Locator message = page.locator("article")
                    .filter(new Locator.FilterOptions().setHasText("advice/two.mp4"))
                    .locator("p.error");

            assertThat(message).containsText("Look at them in Set-up");
            assertThat(message).not().containsText("shoal ");
            Locator link = message.locator("a[href*='/setup/']").last();
            int frame = Integer.parseInt(link.textContent());
            link.click();
            awaitFrame(page, frame);
            Assertions.assertThat(frame).isPositive();
        }
    }

    @Test
    void submittedFolderGivesOneSummaryAndIsNotUploadedTwice() throws IOException {
        video("a.mp4", 1);
        video("b.mp4", 2);
        Files.writeString(folder.resolve("broken.mp4"), "No video");
        Files.writeString(folder.resolve("defaults.toml"), SETTINGS);
        Path out = Checkout.scratch("trials-out");

        String first = installed.shoal("submit", folder, "--out", out).refusal();
        String second = installed.shoal("submit", folder, "--out", out).refusal();

        Assertions.assertThat(first).containsPattern("failed +broken.mp4").contains("Uploading", "2 of 3 trials");
        Assertions.assertThat(second).doesNotContain("Uploading").contains("unchanged", "2 of 3 trials");
        Assertions.assertThat(figures(rows(out.resolve("summary.csv")), "distance"))
                .containsExactly(new double[] {50, 100}, Assertions.within(0.5));
        Assertions.assertThat(out.resolve("session_b/measures/animals.csv")).exists();
    }

    @Test
    void chaptersAreOneRecordingAndTimesThatComeLateMakeANewJob() throws IOException {
        installed.put("card/defaults.toml", SETTINGS);
        installed.store().upload(Bucket.VIDEOS, "card/GX010042.MP4", video("first.mp4", 1));
        installed.store().upload(Bucket.VIDEOS, "card/GX020042.MP4", video("second.mp4", 1));
        JobStatus untimed = installed.awaitStatus(
                "card/GX010042.MP4",
                status -> status.getState() == JobState.JOB_STATE_DONE
                        && status.getNoticesList().toString().contains("first of 2 chapters"));

        installed.put(
                "card/GX010042.pts",
                IntStream.range(0, 2 * FRAMES)
                        .mapToObj(frame -> 100 * frame + "\n")
                        .collect(Collectors.joining()));
        JobStatus timed = installed.awaitStatus(
                "card/GX010042.MP4",
                status -> status.getState() == JobState.JOB_STATE_DONE
                        && !status.getJob().equals(untimed.getJob()));

        Assertions.assertThat(installed
                        .resultFile(timed, "trajectories/trajectories_csv/trajectories.csv")
                        .lines())
                .hasSize(1 + 2 * FRAMES)
                .last()
                .asString()
                .startsWith("10.100,");
        Assertions.assertThat(installed.store().list(Bucket.RESULTS, "card/GX020042.MP4/"))
                .isEmpty();
    }

    private static void calibrateAndDraw(Page page) {
        awaitFrame(page, 0);
        button(page, "Draw a line").click();
        Pointer.drag(page, 12, 200, 212, 200);
        assertThat(page.getByText("line has no length yet")).isVisible();
        labelled(page, "Its length").fill("20");
        labelled(page, "Its length").blur();
        Pointer.drawRectangle(page, 81, 10, 215, 190);
        labelled(page, "Name of zone 1").fill("far");
        labelled(page, "Name of zone 1").blur();
        assertThat(page.locator("table")).containsText("time in zone far");
        page.reload();
        assertThat(labelled(page, "Name of zone 1")).hasValue("far");
        page.getByTitle("It counts for alternation").click();
        assertThat(page.locator("table")).containsText("arm entries");
    }

    /** The animal goes {@code step} pixels a frame. Another may keep it company, in a row of its own. */
    private Path video(String name, int step, int... otherRows) throws IOException {
        Path file = TrialFiles.video(
                folder.resolve(name),
                FRAMES,
                frame -> IntStream.concat(IntStream.of(100), Arrays.stream(otherRows))
                        .mapToObj(row -> new Point(20 + step * frame, row))
                        .toList());
        return file;
    }

    private static void assertMeasuredInCentimetres(List<CSVRecord> rows) {
        Assertions.assertThat(rows).extracting(row -> row.get("video")).containsExactly("'=c.mp4", "a.mp4", "b.mp4");
        Assertions.assertThat(rows).extracting(row -> row.get("unit")).containsOnly("cm");
        Assertions.assertThat(figures(rows, "distance"))
                .containsExactly(new double[] {15, 5, 10}, Assertions.within(0.1));
        Assertions.assertThat(figures(rows, "time_in_zone_far"))
                .containsExactly(new double[] {1.16, 0, 0.76}, Assertions.within(0.05));
        Assertions.assertThat(rows.get(1).get("latency_far")).isEmpty();
        Assertions.assertThat(figures(rows, "arm_entries")).containsExactly(1, 0, 1);
    }

    private void assertDrawingsAreDefaultsForTheirSizeOnly() {
        Assertions.assertThat(new String(
                        installed
                                .store()
                                .get(Bucket.VIDEOS, "experiment/defaults.toml")
                                .orElseThrow(),
                        StandardCharsets.UTF_8))
                .contains("area_ths", "length_calibration", "far");
        installed.drop(
                "experiment/wide.mp4",
                Videos.render("wide", new Scene(SceneKind.FISH, 1, 30, 256, 4, 1))
                        .video(),
                "");
        JobStatus wide = installed.awaitDone("experiment/wide.mp4");
        Assertions.assertThat(wide.getNoticesList()).anyMatch(notice -> notice.contains("another size"));
        Assertions.assertThat(installed.resultFile(wide, "measures/animals.csv"))
                .contains(",px,")
                .doesNotContain("_far");
    }
}
