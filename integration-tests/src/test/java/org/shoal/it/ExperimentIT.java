package org.shoal.it;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.shoal.it.harness.Chromium.awaitFrame;
import static org.shoal.it.harness.Chromium.button;
import static org.shoal.it.harness.Chromium.labelled;
import static org.shoal.it.harness.TrialFiles.drop;
import static org.shoal.it.harness.TrialFiles.figures;
import static org.shoal.it.harness.TrialFiles.rows;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.FrameLocator;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.commons.csv.CSVRecord;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Chromium;
import org.shoal.it.harness.Installed;
import org.shoal.it.harness.TrialFiles;
import org.shoal.model.Version;
import org.shoal.model.region.Region.Point;
import org.shoal.platform.bus.Topic;
import org.shoal.proto.JobStatus;
import org.shoal.proto.TrajectoryEvent;

/** A biologist finishes an experiment on the page. Its pictures stay in integration-tests/target/it. */
@Tag("browser")
class ExperimentIT extends OnCluster {

    private static final String CONTROL = "<img src=x onerror=alert(1)>";
    private static final String MUTANT = "=ko ñ";
    private static final String SETTINGS =
            "intensity_ths = [0, 120]\narea_ths = [20, 400]\nbin_seconds = 2\nsmoothing_seconds = 0\ncontrastive_max_batches = 62\ncontrastive_network_width = 8\n"
                    + "zones = [{name = 'far', shape = 'Polygon [[120, 10], [214, 10], [214, 214], [120, 214]]'}]\n";
    private static final int FRAMES = 151;

    private final Path folder = Checkout.scratch("experiment");

    @Test
    void fourVideosAndASheetGoFromUploadThroughSignOffToTablesAndAReport() throws IOException {
        List<Path> files = List.of(
                walk("a.mp4", 60),
                walk("b.mp4", 100),
                walk("c.mp4", 150),
                TrialFiles.video(folder.resolve("d.mp4"), FRAMES, ExperimentIT::meeting),
                Files.writeString(folder.resolve("rig.toml"), SETTINGS),
                sheet("My groups.csv", ""));
        try (Chromium chromium = new Chromium()) {
            Page page = chromium.open(cluster.review().url());
            labelled(page, "Find a video").fill("groups/");
            labelled(page, "Animals in each video").fill("1");
            drop(page, "groups", files);
            List<JobStatus> tracked = Stream.of("a", "b", "c", "d")
                    .map(name -> installed.awaitDone("groups/" + name + ".mp4"))
                    .toList();

            page.getByLabel("Only what needs a look").check();
            assertThat(page.locator("article")).hasCount(1);
            picture(page, "jobs");
            page.getByText("Validate").click();
            signOff(page);

            JobStatus signed = installed.awaitStatus("groups/d.mp4", status -> status.getRevision() == 1);
            Assertions.assertThat(List.of(signed.getReview(), signed.getReviewedBy(), signed.getVerdict()))
                    .containsExactly("accepted", "Ann", tracked.get(3).getVerdict());
            Assertions.assertThat(installed.events(Topic.TRAJECTORIES, signed.getJob()).stream()
                            .filter(TrajectoryEvent::hasClosed)
                            .map(event -> event.getClosed().getReview())
                            .distinct())
                    .containsExactly("none", "accepted");
            page.getByText("Jobs").click();
            labelled(page, "Find a video").fill("groups/");
            assertThat(page.locator("article")).hasCount(4);
            assertThat(page.getByText("Accepted by Ann on")).isVisible();
            export(page);
            page.getByLabel("Only what needs a look").check();
            assertThat(page.locator("article")).hasCount(0);
            page.getByLabel("Only what needs a look").uncheck();
            assertThat(page.locator("article")).hasCount(4);

            page.getByText("Experiment", new Page.GetByTextOptions().setExact(true))
                    .click();
            readReport(page);
            readTables(page);

            labelled(page, "A new sheet").setInputFiles(sheet("later.csv", "2"));
            JobStatus later = installed.awaitStatus("groups/c.mp4", status -> status.getRevision() == 1);
            Assertions.assertThat(later.getJob()).isEqualTo(tracked.get(2).getJob());
            Assertions.assertThat(figures(rows(download(page, "summary.csv")), "time_tracked")[2])
                    .isEqualTo(4);
            Assertions.assertThat(chromium.faults()).isEmpty();
        }
    }

    @Test
    void aResultCountsWhileItsVideoIsTrackedAgainAndCanBeMadeCurrent() throws IOException {
        String video = "again/a.mp4";
        installed.drop(video, walk("a.mp4", 60), SETTINGS + "number_of_animals = 1");
        JobStatus first = installed.awaitDone(video);
        try (Chromium chromium = new Chromium();
                Hold planning = hold(manifestOf("plan"))) {
            Page page = chromium.open(cluster.review().url() + "/#/jobs/" + first.getJob() + "/check");
            button(page, "Accept the result").click();
            page.getByText("Set-up", new Page.GetByTextOptions().setExact(true)).click();
            labelled(page, "Least area, exactly").fill("21");
            labelled(page, "Least area, exactly").blur();
            button(page, "Save and track").click();
            assertThat(page.locator("dialog")).containsText("corrections that are not saved");
            button(page, "Track again").click();
            planning.awaitReached();
            Locator line = page.locator("article").filter(new Locator.FilterOptions().setHasText(video));
            line.getByText("Cancel").click();
            assertThat(line.getByText("Retry")).isVisible();
            Assertions.assertThat(cluster.review()
                            .get("/summary?folder=again")
                            .succeeded()
                            .text())
                    .contains("a.mp4,A1,1,", ",accepted,");

            page.navigate(cluster.review().url() + "/#/jobs/" + first.getJob() + "/check");
            page.getByText("Go to the video's current job").click();
            line.getByText("Earlier results (1)").click();
            button(page, "Use this result").click();
            button(page, "Make it current").click();

            Assertions.assertThat(installed.awaitStatus(
                            video, status -> status.getJob().equals(first.getJob())))
                    .returns(1, JobStatus::getRevision)
                    .returns("accepted", JobStatus::getReview);
            await().atMost(Installed.LIMIT)
                    .until(() -> installed.events(Topic.TRAJECTORIES, first.getJob()).stream()
                            .dropWhile(event -> !event.hasSuperseded())
                            .anyMatch(TrajectoryEvent::hasClosed));
            assertThat(line.getByText("Validate")).isVisible();
            Assertions.assertThat(chromium.faults()).isEmpty();
        }
        cluster.review()
                .json(
                        "PUT",
                        "/jobs/" + first.getJob() + "/corrections",
                        "{'revision': 1, 'corrections': [{'type': 'exclude'}]}")
                .succeeded();
        Assertions.assertThat(installed
                        .awaitStatus(video, status -> status.getRevision() == 2)
                        .getReview())
                .isEqualTo("excluded");
    }

    private void signOff(Page page) {
        awaitFrame(page, 0);
        labelled(page, "Your name").fill("Ann");
        labelled(page, "Your name").blur();
        button(page, "Check the next").click();
        assertThat(page.getByText("Finding 1:")).isVisible();
        button(page, "It is right").click();
        assertThat(page.getByText("Doubt 1:")).isVisible();
        assertThat(page.locator(".question")).containsText("the same number after as before");
        assertThat(page.getByText(Pattern.compile("^Before: frame 5\\d$"))).isVisible();
        assertThat(page.getByText(Pattern.compile("^After: frame 9\\d$"))).isVisible();
        assertThat(page.getByText("Partly reviewed")).isVisible();
        picture(page, "doubt");
        button(page, "It is right").click();

        button(page, "Exclude…").click();
        labelled(page, "Whom to exclude").selectOption("identity 2");
        labelled(page, "Reason").fill("It was <b>ill</b>");
        picture(page, "exclusion");
        page.locator("dialog")
                .getByText("Exclude", new Locator.GetByTextOptions().setExact(true))
                .click();
        assertThat(page.getByText("Exclude 2: It was <b>ill</b>")).isVisible();
        assertThat(page.locator(".review")).hasText("Accepted");
        button(page, "Save").click();
        assertThat(page.getByText("Revision 1 is ready")).isVisible();
    }

    private void export(Page page) throws IOException {
        page.locator("article")
                .filter(new Locator.FilterOptions().setHasText("groups/d.mp4"))
                .getByText("Downloads")
                .click();
        for (String format : List.of("mot", "parquet")) {
            labelled(page, "Format to export").selectOption(format);
            try (ZipFile zip = new ZipFile(download(page, "Export").toFile())) {
                byte[] content = zip.getInputStream(zip.entries().nextElement()).readAllBytes();
                String text = new String(content, StandardCharsets.ISO_8859_1);
                Assertions.assertThat(
                                format.equals("mot")
                                        ? text.lines()
                                                                .filter(line -> line.matches("\\d+,1,.*"))
                                                                .count()
                                                        == FRAMES
                                                && text.lines().count() == FRAMES
                                        : text.startsWith("PAR1"))
                        .as(format)
                        .isTrue();
            }
        }
        picture(page, "downloads");
    }

    private void readReport(Page page) throws IOException {
        FrameLocator report = page.frameLocator("iframe");
        assertThat(report.locator("#groups tr"))
                .containsText(new String[] {"genotype", CONTROL + "220", MUTANT + "220"});
        assertThat(report.locator("#excluded td"))
                .hasText(new String[] {"d.mp4", "Animal 2 in A1", "It was <b>ill</b>"});
        assertThat(report.locator(".remarks")).containsText("line 6 (e)");
        assertThat(report.locator("#methods")).containsText("Shoal " + Version.CURRENT);
        Locator distance = report.locator("figure").first();
        assertThat(distance.locator("circle title")).containsText(new String[] {
            "a.mp4, A1, animal 1: 60",
            "b.mp4, A1, animal 1: 100",
            "c.mp4, A1, animal 1: 150",
            "d.mp4, A1, animal 1: 185"
        });
        Download figure =
                page.waitForDownload(() -> distance.getByText("Save as SVG").click());
        Assertions.assertThat(figure.suggestedFilename()).isEqualTo("distance_px.svg");
        Assertions.assertThat(figure.path())
                .content(StandardCharsets.UTF_8)
                .startsWith("<svg xmlns")
                .contains(MUTANT, "&lt;img");
        for (String heading : List.of("groups", "Over time", "Occupancy", "Methods")) {
            report.getByText(heading, new FrameLocator.GetByTextOptions().setExact(true))
                    .evaluate("heading => heading.scrollIntoView()");
            picture(page, "report " + heading);
        }
        labelled(page, "Group by").selectOption("video");
        assertThat(report.locator("#groups tr")).hasCount(5);
    }

    private static void readTables(Page page) throws IOException {
        List<CSVRecord> summary = rows(download(page, "summary.csv"));
        Assertions.assertThat(summary)
                .extracting(row -> row.get("genotype"))
                .containsExactly(CONTROL, CONTROL, "'" + MUTANT, "'" + MUTANT, "'" + MUTANT);
        Assertions.assertThat(summary)
                .extracting(row -> row.get("review"))
                .containsExactly("none", "none", "none", "accepted", "excluded");
        Assertions.assertThat(figures(summary.subList(0, 3), "distance"))
                .containsExactly(new double[] {60, 100, 150}, Assertions.within(0.5));
        Assertions.assertThat(summary.get(4).get("distance")).isEmpty();
        List<CSVRecord> bins = rows(download(page, "summary_bins.csv")).stream()
                .filter(row -> row.get("genotype").equals(CONTROL))
                .toList();
        Assertions.assertThat(figures(bins, "distance"))
                .containsExactly(new double[] {50, 10, 0, 50, 50, 0}, Assertions.within(0.5));
        Assertions.assertThat(figures(rows(download(page, "summary_bouts.csv")).subList(0, 2), "duration"))
                .containsExactly(new double[] {3.6, 2}, Assertions.within(0.05));
        Assertions.assertThat(rows(download(page, "summary_visits.csv")))
                .extracting(row -> row.get("video"))
                .contains("c.mp4")
                .doesNotContain("a.mp4");
    }

    /** One animal goes a pixel a frame for so many frames, and then rests. */
    private Path walk(String name, int pixels) throws IOException {
        return TrialFiles.video(
                folder.resolve(name), FRAMES, frame -> List.of(new Point(20 + Math.min(frame, pixels), 100)));
    }

    /** Two that look alike meet side by side, lie one above the other a frame later, and part that way. Nothing says which is which. */
    private static List<Point> meeting(int frame) {
        int away = 2 * Math.min(45, Math.max(0, Math.abs(frame - 75) - 20));
        return frame < 75
                ? List.of(new Point(108 - away, 100), new Point(116 + away, 100))
                : List.of(new Point(112, 97 - away), new Point(112, 103 + away));
    }

    private Path sheet(String name, String startOfC) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                "\uFEFFVideo;genotype;number_of_animals;trial_start\r\nA;" + CONTROL + ";;\r\nb.mp4;" + CONTROL
                        + ";;\r\nc;" + MUTANT + ";;" + startOfC + "\r\nD.MP4;" + MUTANT + ";2;\r\ne;" + MUTANT
                        + ";;\r\n");
    }

    private static Path download(Page page, String link) {
        return page.waitForDownload(() -> page.getByText(link, new Page.GetByTextOptions().setExact(true))
                        .click())
                .path();
    }

    private void picture(Page page, String name) {
        page.screenshot(new Page.ScreenshotOptions().setPath(folder.resolveSibling("experiment " + name + ".png")));
    }
}
