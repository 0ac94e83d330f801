package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A small file system that really fills up, which only the test's own shell sees. */
@EnabledOnOs(OS.LINUX)
class FullDiskTest {
    @TempDir
    Path folder;

    @BeforeEach
    void mayMount() throws Exception {
        Files.createDirectory(folder.resolve("disk"));
        Process probe = new ProcessBuilder("sh", "-c", "unshare -rm mount -t tmpfs none disk")
                .directory(folder.toFile())
                .start();
        assumeTrue(probe.waitFor() == 0, "This machine lets no user mount a file system");
    }

    @Test
    void trackSaysSoAndKeepsTheEarlierResultAndItsFinishedSteps() throws Exception {
        Clip.encode(600, Walker::frame, "mpeg4", "yuv420p", "g=50").write(folder.resolve("v.mp4"));
        Files.writeString(folder.resolve("v.toml"), Walker.SETTINGS);

        Launcher.install(folder).run("""
                mount -t tmpfs -o size=16m none disk
                track() { sh bin/shoal track v.mp4 --out disk/out "$@"; }
                track
                cp -r disk/out earlier
                head -c 16m /dev/zero >disk/filler || true
                for kilobytes in 0 100 500; do
                  truncate -s -${kilobytes}K disk/filler
                  if track --set seed=1 2>said-$kilobytes; then exit 1; fi
                  diff -r -x .shoal-work earlier disk/out
                done
                rm disk/filler
                track --set seed=1 2>said-at-last
                diff -r earlier/trajectories/trajectories_csv disk/out/trajectories/trajectories_csv
                """, "unshare", "-rm");

        for (String room : List.of("0", "100", "500")) {
            assertThat(folder.resolve("said-" + room))
                    .content()
                    .contains("The disk is full", "disk/out", "Free some space")
                    .doesNotContain("Exception", "Internal error");
        }
        assertThat(folder.resolve("said-at-last")).content().contains("Resuming");
    }
}
