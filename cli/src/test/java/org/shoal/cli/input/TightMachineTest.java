package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real launcher in a process of its own, with no locale, 256 open files and a small heap. */
@DisabledOnOs(OS.WINDOWS)
class TightMachineTest {
    @TempDir
    Path folder;

    @Test
    void tracksHundredsOfChunksOfAVideoWithAnAwkwardName() throws Exception {
        Clip.encode(600, Walker::frame, "mpeg4", "yuv420p", "g=2").write(folder.resolve("v.mp4"));

        track("材料/pez ñ 1+2 (b)% 🐟", "frames_per_episode = 2", 600);
    }

    @Test
    @Tag("slow")
    void tracks200000FramesInTheSameHeap() throws Exception {
        Clip.encode(200_000, Walker::frame, "mpeg4", "yuv420p", "g=50").write(folder.resolve("v.mp4"));

        track("long/video", "", 200_000);
    }

    /** The shell makes and removes the names, since this JVM may not be able to spell them. */
    private void track(String name, String settings, int frames) throws Exception {
        Files.writeString(folder.resolve("v.toml"), Walker.SETTINGS + settings);
        Launcher.install(folder).run("""
                name='%s'
                mkdir "${name%%/*}"
                trap 'rm -r "${name%%/*}"' EXIT
                mv v.mp4 "$name.MP4"
                mv v.toml "$name.toml"
                ulimit -n 256
                LANG=C LC_ALL=C SHOAL_JAVA_OPTS=-Xmx256m sh bin/shoal track "$name.MP4"
                cp "${name%%/*}/session_${name#*/}/trajectories/trajectories_csv/trajectories.csv" .
                """.formatted(name));

        List<String> rows = Files.readAllLines(folder.resolve("trajectories.csv"));
        assertThat(rows).hasSize(1 + frames);
        for (int frame = 0; frame < frames; frame++) {
            String[] cells = rows.get(1 + frame).split(",");
            assertThat(Math.hypot(
                            Double.parseDouble(cells[1]) - Walker.x(frame),
                            Double.parseDouble(cells[2]) - Walker.y(frame)))
                    .as("frame %d", frame)
                    .isLessThan(1);
        }
    }
}
