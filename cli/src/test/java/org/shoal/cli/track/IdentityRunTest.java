package org.shoal.cli.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.cli.Run;
import org.shoal.cli.Shoal;
import org.shoal.cli.Tracked;
import org.shoal.simulator.scene.SceneFiles;

/** The whole pipeline with real training, on the demo's scene. */
@Timeout(300)
class IdentityRunTest {
    @TempDir
    static Path folder;

    private static SceneFiles scene;
    private static Run demo;

    @BeforeAll
    static void runTheDemo() {
        demo = Run.of("demo", "--animals", 4, "--frames", 400, "--size", 272, "--out", folder)
                .succeeded();
        scene = SceneFiles.in(folder);
    }

    @Test
    void theDemoKeepsIdentitiesThroughCrossingsAndSaysSo() {
        Run.of("evaluate", scene.truth(), folder.resolve("session_video"), "--radius", 12, "--min-idf1", 0.99)
                .succeeded();
        assertThat(demo.out())
                .contains(
                        "Tracked 4 animals in 400 frames",
                        folder.resolve("session_video/report.html").toString())
                .containsPattern("Positions found +(99|100)\\.")
                .containsPattern("Estimated accuracy +(99|100)\\.")
                .containsPattern("Accuracy \\(IDF1\\) +(99|100)\\.")
                .containsPattern("Inside crossings .* of \\d{2,} positions")
                .containsPattern("segmentation .*fragmentation .*training .*identification .*postprocess ");
        assertThat(demo.err()).contains("Segmenting frames").doesNotContain("\r");
    }

    @Test
    void aKilledRunResumesToTheSameBytesButNeverWithOtherSettings() throws IOException, InterruptedException {
        Path killed = folder.resolve("killed");
        Path changed = folder.resolve("changed");
        int shown = percent(trackUntil("Learning identities", killed));
        assertThat(killed.toFile().list()).containsExactly(".shoal-work");
        PathUtils.copyDirectory(killed, changed);

        Tracked unbroken = Tracked.of(scene.video(), folder.resolve("unbroken"));
        Tracked resumed = Tracked.of(scene.video(), killed);

        assertThat(resumed.run().err()).contains("Resuming").doesNotContain("Segmenting");
        assertThat(resumed.run()
                        .err()
                        .lines()
                        .filter(line -> line.contains(" %"))
                        .map(IdentityRunTest::percent))
                .isNotEmpty()
                .isSorted()
                .allMatch(percent -> percent >= shown);
        assertThat(killed.resolve(".shoal-work")).doesNotExist();
        for (String file : resumed.head().getFilesList()) {
            assertThat(killed.resolve(file))
                    .hasSameBinaryContentAs(unbroken.folder().resolve(file));
        }

        Tracked other = Tracked.of(
                scene.video(), changed, "--set", "intensity_ths=[90, 255]", "--set", "track_wo_identities=true");

        assertThat(other.run().err()).contains("Segmenting").doesNotContain("Resuming");
        assertThat(other.tracking().bodyLength())
                .isLessThan(0.9 * resumed.tracking().bodyLength());
    }

    private static int percent(String line) {
        return Integer.parseInt(line.replaceFirst(".*\\((\\d+) %.*", "$1"));
    }

    /** Starts another process, finds the folder locked by it, and kills it as a power cut would. Returns the activity's line. */
    private static String trackUntil(String activity, Path out) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Path arguments = Files.write(
                folder.resolve("class-path"),
                List.of("-cp", '"' + System.getProperty("java.class.path").replace("\\", "\\\\") + '"'));
        Process process = new ProcessBuilder(
                        java,
                        "@" + arguments,
                        Shoal.class.getName(),
                        "track",
                        scene.video().toString(),
                        "--out",
                        out.toString())
                .redirectErrorStream(true)
                .start();
        try (BufferedReader lines = process.inputReader()) {
            String begun = lines.lines()
                    .filter(line -> line.startsWith(activity))
                    .findFirst()
                    .orElseThrow();
            assertThat(Run.of("track", scene.video(), "--out", out).refusal()).contains("Another run");
            process.destroyForcibly().waitFor();
            return begun;
        } finally {
            process.destroyForcibly();
        }
    }
}
