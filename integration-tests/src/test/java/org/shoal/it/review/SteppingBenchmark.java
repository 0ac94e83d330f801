package org.shoal.it.review;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.shoal.cli.result.SessionFolder;
import org.shoal.it.harness.Chromium;
import org.shoal.model.Progress;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.Recording;
import org.shoal.video.RecordingScan;

/**
 * Times stepping through the result in {@code -Dshoal.result}, from each key press until Chromium has painted that
 * frame with its labels and trails. It is run by name; docs/benchmarks.md has the command.
 */
class SteppingBenchmark {
    private static final int STEPS = 500;
    private static final String STEP = """
            async ([key, first, direction, steps]) => {
              const canvas = document.querySelector(".stage canvas");
              const millis = [];
              for (let step = 1; step <= steps; step++) {
                const began = performance.now();
                await new Promise((painted) => {
                  const watcher = new MutationObserver(() => {
                    if (canvas.dataset.frame === String(first + direction * step)) {
                      watcher.disconnect();
                      requestAnimationFrame(painted);
                    }
                  });
                  watcher.observe(canvas, { attributeFilter: ["data-frame"] });
                  dispatchEvent(new KeyboardEvent("keydown", { key }));
                });
                millis.push(performance.now() - began);
              }
              return millis;
            }""";

    @Test
    void printTheTable() {
        Path result = Path.of(System.getProperty("shoal.result"));
        Recording recording = RecordingScan.of(
                        SessionFolder.result(result).head().getRecording().getFilesList(), Locator.FILES, Progress.NONE)
                .recording();
        int steps = Math.min(STEPS, recording.frameCount() / 4);
        double decode = decodeMillis(recording, steps);
        System.out.println(
                "| stepping | mean, ms | median | 95th percentile | longest | mean, times decode |\n|---|---:|---:|---:|---:|---:|");
        try (LocalReview review = LocalReview.of(result);
                Chromium chromium = new Chromium()) {
            Page page = chromium.open(review.api().url());
            time(page, "forwards", 0, 1, steps, decode);
            time(page, "backwards", 3 * steps, -1, steps, decode);
            for (int zoom = 0; zoom < 4; zoom++) {
                page.keyboard().press("+");
            }
            time(page, "forwards, zoomed in", 3 * steps - 1, 1, steps, decode);
            assertThat(chromium.faults()).isEmpty();
        }
        System.out.printf(Locale.ROOT, "%nDecoding a frame on one core takes %.1f ms.%n", decode);
    }

    private static double decodeMillis(Recording recording, int frames) {
        try (FrameReader reader = new FrameReader(recording, Locator.FILES)) {
            reader.luma(0);
            long start = System.nanoTime();
            reader.luma(1);
            for (int frame = 2; frame <= frames; frame++) {
                reader.luma(frame);
            }
            return (System.nanoTime() - start) / 1e6 / frames;
        }
    }

    private static void time(Page page, String name, int first, int direction, int steps, double decode) {
        Chromium.labelled(page, "Frame").fill(Integer.toString(first));
        page.keyboard().press("Enter");
        Chromium.awaitFrame(page, first);
        double[] millis = ((List<?>) page.evaluate(
                        STEP, List.of(direction > 0 ? "ArrowRight" : "ArrowLeft", first, direction, steps)))
                .stream()
                        .mapToDouble(time -> ((Number) time).doubleValue())
                        .sorted()
                        .toArray();
        double mean = Arrays.stream(millis).average().orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "| %s | %.0f | %.0f | %.0f | %.0f | %.1f |%n",
                name,
                mean,
                millis[steps / 2],
                millis[steps * 95 / 100],
                millis[steps - 1],
                mean / decode);
    }
}
