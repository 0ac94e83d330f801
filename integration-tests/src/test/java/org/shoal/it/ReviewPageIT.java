package org.shoal.it;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.shoal.it.harness.Chromium.awaitFrame;
import static org.shoal.it.harness.Chromium.button;
import static org.shoal.it.harness.Chromium.labelled;
import static org.shoal.it.harness.Pointer.SIDE;
import static org.shoal.it.harness.Pointer.click;
import static org.shoal.it.harness.Pointer.drag;
import static org.shoal.it.harness.Pointer.drawRectangle;

import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Chromium;
import org.shoal.it.harness.Results;
import org.shoal.it.harness.Videos;
import org.shoal.model.Progress;
import org.shoal.model.correction.Correction;
import org.shoal.model.correction.Corrections;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.TrackedArena;
import org.shoal.model.trajectory.Tracking;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.JobStatus;
import org.shoal.proto.StoredResult;
import org.shoal.video.VideoWriter;

/** A biologist's whole way through the page. Its pictures stay in integration-tests/target/it/page. */
@Tag("browser")
class ReviewPageIT extends OnCluster {
    private static final String NAME = "<img src=x onerror=alert(1)> ñ.mp4";
    private static final String VIDEO = "page/" + NAME;
    private static final String LABEL = "=<b>\"Big\"</b>";

    private final Path pictures = Checkout.scratch("page");

    @Test
    void videoIsUploadedSetUpTrackedAndRepaired() throws IOException {
        installed.put("page/defaults.toml", "contrastive_max_batches = 62\ncontrastive_network_width = 8\n");
        try (Chromium chromium = new Chromium()) {
            Page page = chromium.open(cluster.review().url());
            Locator line = page.locator("article").filter(new Locator.FilterOptions().setHasText(NAME));
            upload(page, line);
            String first = installed.status(VIDEO).orElseThrow().getJob();
            line.getByText("Set up").click();
            setUp(page);

            JobStatus done = installed.awaitStatus(
                    VIDEO,
                    status -> !status.getJob().equals(first)
                            && !status.getResult().isEmpty());
            Assertions.assertThat(installed.resultFile(done, "settings_used.toml"))
                    .contains("area_ths = [33, ", "+ Polygon", "level_frames = true");
            String tracked = installed.resultFile(done, Videos.TRAJECTORIES);
            List<double[]> rows = Results.numbers(tracked.lines().skip(1).toList());
            int frame = farthestApart(rows);
            plantSwap(done, frame);

            assertThat(line.locator(".verdict")).hasClass("verdict " + done.getVerdict());
            assertThat(line.getByText("Validate")).hasAttribute("href", "#/jobs/" + done.getJob() + "/check");
            line.getByText("Validate").click();
            stepThroughCrossings(page);
            repair(page, frame, rows.get(frame));

            page.getByText("Jobs").click();
            line.getByText("Downloads").click();
            assertThat(line.getByText("Positions: a row for each frame", new Locator.GetByTextOptions().setExact(true)))
                    .isVisible();
            Path csv = page.waitForDownload(
                            () -> line.getByText(Videos.TRAJECTORIES).click())
                    .path();
            Path details = page.waitForDownload(
                            () -> line.getByText("details.csv").click())
                    .path();
            picture(page, "jobs");

            Assertions.assertThat(Files.readString(csv)).isEqualTo(tracked);
            Assertions.assertThat(Files.readString(details)).contains(",\"'=<b>\"\"Big\"\"</b>\",");
            Results.assertSameNumbers(Results.fromEvents(installed, done.getJob(), 1), tracked);

            line.getByText("Set up").click();
            labelled(page, "Least area, exactly").fill("34");
            labelled(page, "Least area, exactly").blur();
            button(page, "Save and track").click();
            button(page, "Keep this result").click();
            Assertions.assertThat(installed.status(VIDEO).orElseThrow().getJob())
                    .isEqualTo(done.getJob());
            button(page, "Save and track").click();
            button(page, "Track again").click();
            installed.awaitStatus(VIDEO, status -> !status.getJob().equals(done.getJob()));
            line.getByText(Pattern.compile("^Earlier results \\([12]\\)")).waitFor();
            assertThat(line.getByText("Cancel").or(line.getByText("Validate")).first())
                    .isVisible();
            line.getByText("Earlier results").click();
            line.locator(".row", new Locator.LocatorOptions().setHasText("revision 1"))
                    .getByText("Its files")
                    .click();
            Assertions.assertThat(page.waitForDownload(
                                    () -> line.getByText("details.csv").click())
                            .path())
                    .hasSameBinaryContentAs(details);
            Assertions.assertThat(chromium.faults()).isEmpty();
            // The next test shares the services, and counts their work.
            installed.awaitDone(VIDEO);
        }
    }

    @Test
    void clicksRepairAWrongSetUp() throws IOException {
        String video = "points/toy.mp4";
        installed.drop(video, toyAndAnimal(), "number_of_animals = 1\n");
        JobStatus wrong = installed.awaitDone(video);
        Assertions.assertThat(rows(wrong).get(50)[2]).isCloseTo(toy(50).y(), Assertions.within(2.0));

        try (Chromium chromium = new Chromium()) {
            Page page = chromium.open(cluster.review().url());
            page.locator("article")
                    .filter(new Locator.FilterOptions().setHasText("toy.mp4"))
                    .getByText("Set up")
                    .click();
            awaitFrame(page, 0);
            button(page, "This is not").click();
            click(page, toy(0).x(), toy(0).y());
            button(page, "This is an animal").click();
            click(page, animal(0).x(), animal(0).y());
            assertThat(page.getByText("animal in frame 0 at")).hasCount(2);
            // Each click teaches a detector, in a service that runs without the optimising compiler.
            assertThat(button(page, "Save and track"))
                    .isEnabled(new LocatorAssertions.IsEnabledOptions().setTimeout(180_000));
            assertThat(page.getByLabel("Animals are found by")).hasValue("learned");
            assertThat(page.getByText(java.util.regex.Pattern.compile("Areas from 1\\d\\d to 1\\d\\d px")))
                    .isVisible();
            picture(page, "points");
            button(page, "Save and track").click();

            JobStatus done = installed.awaitStatus(
                    video,
                    status -> !status.getJob().equals(wrong.getJob())
                            && !status.getResult().isEmpty());
            Assertions.assertThat(installed.resultFile(done, "settings_used.toml"))
                    .contains("animal_points = [[0, ", "background_points = [[0, ", "segmentation = \"learned\"");
            List<double[]> rows = rows(done);
            for (int frame = 0; frame < Videos.FRAMES; frame++) {
                Assertions.assertThat(Math.hypot(
                                rows.get(frame)[1] - animal(frame).x(),
                                rows.get(frame)[2] - animal(frame).y()))
                        .isLessThan(2);
            }
            Assertions.assertThat(done.getVerdict()).isEqualTo("reliable");
            Assertions.assertThat(chromium.faults()).isEmpty();
        }
    }

    @Test
    void sixActionsLayOutFortyEightWells() throws IOException {
        String video = "plate/wells.mp4";
        installed.drop(video, wells(), "number_of_animals = 48\nsegmentation = \"thresholds\"\n");
        JobStatus found = installed.awaitDone(video);
        try (Chromium chromium = new Chromium()) {
            Page page = chromium.open(cluster.review().url());
            page.locator("article")
                    .filter(new Locator.FilterOptions().setHasText("wells.mp4"))
                    .getByText("Set up")
                    .click();
            awaitFrame(page, 0);
            assertThat(page.getByText("48 arenas were found.")).isVisible();
            picture(page, "found");

            labelled(page, "Rows").fill("6");
            labelled(page, "Columns").fill("8");
            button(page, "Grid").click();
            click(page, 14, 42);
            click(page, 210, 42);
            click(page, 210, 182);
            assertThat(page.getByText("48 arenas.")).isVisible();

            button(page, "Copy").click();
            drag(page, 14, 182, 14, 210);
            assertThat(page.getByText("49 arenas.")).isVisible();
            button(page, "Undo").click();
            assertThat(page.getByText("48 arenas.")).isVisible();
            button(page, "Move").click();
            drag(page, 42, 42, 42, 14);
            assertThat(page.locator(".count")).containsText("47 blobs");
            page.keyboard().press("Control+z");
            assertThat(page.locator(".count")).containsText("48 blobs");
            click(page, 42, 42);
            labelled(page, "Name of the arena").fill(LABEL);
            labelled(page, "Name of the arena").blur();
            picture(page, "arenas");
            button(page, "Save and track").click();

            JobStatus done = installed.awaitStatus(
                    video,
                    status -> !status.getJob().equals(found.getJob())
                            && !status.getResult().isEmpty());
            StoredResults result = new StoredResults(installed.store(), done.getSession());
            Assertions.assertThat(
                            TrackedArena.names(result.tracking(result.head()).arenas()))
                    .hasSize(48)
                    .startsWith("A1", LABEL, "A3")
                    .endsWith("F8");
            Assertions.assertThat(rows(done).get(20)[2 * 48 - 1])
                    .isCloseTo(210 + 6 * Math.cos(20 / 4.0), Assertions.within(1.5));
            Assertions.assertThat(chromium.faults()).isEmpty();
        }
    }

    /** Six rows of eight, 28 pixels apart, in each of which an animal circles. */
    private Path wells() throws IOException {
        Path file = pictures.resolve("wells.mp4");
        try (VideoWriter video = new VideoWriter(file, SIDE, SIDE, 25, VideoWriter.FINE_CRF)) {
            for (int frame = 0; frame < Videos.FRAMES; frame++) {
                int[] rgb = new int[SIDE * SIDE];
                for (int at = SIDE * 28; at < SIDE * 196; at++) {
                    int x = at % 28 - 14;
                    int y = at / SIDE % 28 - 14;
                    boolean onAnimal =
                            Math.hypot((x - 6 * Math.cos(frame / 4.0)) / 1.5, y - 6 * Math.sin(frame / 4.0)) < 2.4;
                    rgb[at] = onAnimal ? 0x202020 : Math.hypot(x, y) < 12.5 ? 0xD0D0D0 : 0;
                }
                video.write(rgb);
            }
        }
        return file;
    }

    /** A small, pale animal beside a large, dark toy that travels too. */
    private Path toyAndAnimal() throws IOException {
        Path file = pictures.resolve("toy.mp4");
        try (VideoWriter video = new VideoWriter(file, SIDE, SIDE, 25, VideoWriter.FINE_CRF)) {
            for (int frame = 0; frame < Videos.FRAMES; frame++) {
                int[] rgb = new int[SIDE * SIDE];
                for (int at = 0; at < rgb.length; at++) {
                    int row = at / SIDE;
                    boolean onToy = Math.hypot(
                                    at % SIDE - toy(frame).x(), row - toy(frame).y())
                            < 16;
                    boolean onAnimal = Math.hypot(
                                    (at % SIDE - animal(frame).x()) / 2,
                                    row - animal(frame).y())
                            < 5;
                    rgb[at] = onToy ? 0x101010 : onAnimal ? 0xB07040 : 0xD0D0D0;
                }
                video.write(rgb);
            }
        }
        return file;
    }

    private static Point toy(int frame) {
        return new Point(112 + 85 * Math.sin(frame / 11.0), 40 + 15 * Math.sin(frame / 7.0));
    }

    private static Point animal(int frame) {
        return new Point(112 + 70 * Math.cos(frame / 19.0), 150 + 45 * Math.sin(frame / 23.0));
    }

    private List<double[]> rows(JobStatus done) {
        return Results.numbers(
                installed.resultFile(done, Videos.TRAJECTORIES).lines().skip(1).toList());
    }

    private void upload(Page page, Locator line) throws IOException {
        try (Hold intake = hold(manifestOf("plan"))) {
            labelled(page, "Folder in the bucket").fill("page");
            JSHandle files = page.evaluateHandle(
                    "([name, content]) => { const files = new DataTransfer();"
                            + " files.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name));"
                            + " return files; }",
                    List.of(NAME, Base64.getEncoder().encodeToString(Files.readAllBytes(Videos.VIDEO))));
            page.dispatchEvent(".drop", "drop", Map.of("dataTransfer", files));
            assertThat(line.locator("progress")).isVisible();
            line.getByText("Cancel").click();
            assertThat(line.getByText("Retry")).isVisible();
        }
    }

    private void setUp(Page page) {
        Locator count = page.locator(".count");
        assertThat(count).containsText("3 blobs");
        assertThat(labelled(page, "Number of animals")).hasValue("3");

        labelled(page, "Least area").fill("350");
        assertThat(count).containsText("0 blobs");
        labelled(page, "Least area, exactly").fill("33");
        labelled(page, "Least area, exactly").blur();
        assertThat(count).containsText("3 blobs");

        drawRectangle(page, 2, 2, 8, 8);
        assertThat(count).containsText("0 blobs");
        assertThat(button(page, "Estimate for these regions")).isVisible();
        page.reload();
        page.setViewportSize(1280, 720);
        assertThat(button(page, "Delete region 1")).isInViewport();
        page.setViewportSize(1280, 800);
        assertThat(labelled(page, "Least area, exactly")).hasValue("33");
        button(page, "Delete region 1").click();
        drawRectangle(page, 1, 1, SIDE - 2, SIDE - 2);
        assertThat(count).containsText("3 blobs");

        page.keyboard().press("End");
        awaitFrame(page, Videos.FRAMES - 1);
        page.keyboard().press("]");
        assertThat(page.getByText("Frames 0 to 199")).isVisible();
        picture(page, "setup");
        button(page, "Save and track").click();
    }

    private void stepThroughCrossings(Page page) {
        awaitFrame(page, 0);
        page.keyboard().press("c");
        page.keyboard().press("n");
        assertThat(page.getByText(java.util.regex.Pattern.compile("^1 of \\d+ crossings")))
                .isVisible();
        page.keyboard().press("n");
        assertThat(page.getByText(java.util.regex.Pattern.compile("^2 of \\d+ crossings")))
                .isVisible();
        assertThat(index(page, "Accuracy")).hasText("100.00 %");
        Matcher crossing = Pattern.compile("Frames (\\d+) to (\\d+)")
                .matcher(page.getByText(Pattern.compile("^2 of \\d+ crossings")).textContent());
        Assertions.assertThat(crossing.find()).isTrue();
        int start = Integer.parseInt(crossing.group(1));
        awaitFrame(page, start - 3);
        page.keyboard().press("s");
        String swapped =
                page.getByText(Pattern.compile("^Swap \\d and \\d from frame")).textContent();
        Assertions.assertThat(Integer.parseInt(swapped.replaceAll(".* ", "")))
                .isBetween(start, Integer.parseInt(crossing.group(2)) + 1);
        page.keyboard().press("Control+z");
        labelled(page, "Speed").selectOption("8");
        page.keyboard().press("Space");
        awaitFrame(page, Videos.FRAMES - 1);
        page.keyboard().press("0");
        page.keyboard().press("Escape");
    }

    private void repair(Page page, int frame, double[] row) {
        labelled(page, "Frame").fill(Integer.toString(frame - 1));
        page.keyboard().press("Enter");
        page.keyboard().press("ArrowRight");
        awaitFrame(page, frame);
        labelled(page, "First frame checked").fill("0");
        labelled(page, "Last frame checked").fill("199");
        page.keyboard().press("Enter");

        Locator chosen = page.getByLabel("Animal").first();
        click(page, row[1], row[2]);
        assertThat(chosen).hasValue("2");
        click(page, row[3], row[4]);
        page.keyboard().press("s");
        Locator swap = page.getByText("Swap 2 and 1 from frame " + frame);
        assertThat(swap).isVisible();
        assertThat(index(page, "Misidentified")).not().hasText("0.00 %");

        page.keyboard().press("Control+z");
        assertThat(swap).hasCount(0);
        assertThat(index(page, "Misidentified")).hasText("0.00 %");
        page.keyboard().press("Control+y");
        assertThat(swap).isVisible();

        labelled(page, "Midlines").check();
        button(page, "Turn round").click();
        Locator turn = page.getByText("round in frames " + frame + " to 199");
        assertThat(turn).isVisible();
        assertThat(index(page, "Misidentified")).not().hasText("0.00 %");
        picture(page, "midlines");
        page.keyboard().press("Control+z");
        assertThat(turn).hasCount(0);

        labelled(page, "Name").fill(LABEL);
        page.keyboard().press("Enter");
        page.reload();
        assertThat(page.getByText("Name 2 “" + LABEL + "”")).isVisible();
        swap.click();
        awaitFrame(page, frame);
        click(page, row[1], row[2]);
        assertThat(chosen).hasValue("1");

        page.keyboard().press("Control+s");
        assertThat(page.getByText("Revision 1 is ready")).isVisible();
        picture(page, "validation");
    }

    /** Makes the stored result what it would be if the tracker had swapped the first two animals. */
    private void plantSwap(JobStatus done, int frame) {
        StoredResults result = new StoredResults(installed.store(), done.getSession());
        StoredResult head = result.head();
        Tracking tracking = result.tracking(head);
        Stretch swapped = new Corrections(List.of(new Correction.Swap(frame, 0, 1)))
                .applyTo(new Stretch(0, tracking.trajectories(), tracking.strays()))
                .stretch();
        result.storePositions(head, swapped.trajectories(), swapped.strays(), Progress.NONE);
        installed.store().delete(Bucket.RESULTS, done.getSession() + Videos.TRAJECTORIES);
    }

    /** A frame in the middle where no two animals are near each other. */
    private static int farthestApart(List<double[]> rows) {
        ToDoubleFunction<Integer> nearest = frame -> {
            double[] row = rows.get(frame);
            return Math.min(
                    Math.hypot(row[1] - row[3], row[2] - row[4]),
                    Math.min(
                            Math.hypot(row[1] - row[5], row[2] - row[6]),
                            Math.hypot(row[3] - row[5], row[4] - row[6])));
        };
        return IntStream.range(50, 150)
                .boxed()
                .max(Comparator.comparingDouble(nearest))
                .orElseThrow();
    }

    private static Locator index(Page page, String name) {
        return page.locator("dt:text-is('" + name + "') + dd");
    }

    private void picture(Page page, String name) {
        page.screenshot(new Page.ScreenshotOptions().setPath(pictures.resolve(name + ".png")));
    }
}
