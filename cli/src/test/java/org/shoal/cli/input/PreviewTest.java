package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.cli.Run;
import org.shoal.model.image.GreyImage;

class PreviewTest {
    @TempDir
    Path folder;

    private Path video;
    private Path out;

    @BeforeEach
    void filmAnAnimalASpeckAndAWall() throws IOException {
        Clip clip = Clip.lossless(30, frame -> {
            GreyImage image = Walker.box(Walker.frame(frame), 0, 54, 96, 10, Walker.BODY);
            return Walker.box(image, 40, 35, frame == 17 ? 9 : 3, 5, Walker.BODY);
        });
        video = clip.write(folder.resolve("v.mkv"));
        out = folder.resolve("out");
        Files.writeString(folder.resolve("v.toml"), Walker.SETTINGS + "name = '<b>&'");
    }

    @Test
    void outlinesEachPatchInTheColourOfItsVerdict() throws IOException {
        Run.of("preview", video, "--out", out, "--frames", 3).succeeded();

        BufferedImage picture = ImageIO.read(out.resolve("frame_000003.png").toFile());
        int zoom = picture.getWidth() / Walker.WIDTH;
        String page = Files.readString(out.resolve("preview.html"));
        assertThat(page)
                .contains(colour(picture, (Walker.x(3) + 6) * zoom, 12 * zoom) + "\">1 kept")
                .contains(colour(picture, 43 * zoom, 37 * zoom) + "\">1 too small")
                .contains(colour(picture, 80 * zoom, 54 * zoom - 1) + "\">1 too large")
                .doesNotContain("<b>");
    }

    @Test
    void plotsTheCountAndShowsTheMostCrowdedFrame() {
        Run run = Run.of("preview", video, "--out", out).succeeded();

        assertThat(run.out()).contains("1 to 2", "more blobs than animals: 17");
        assertThat(out.resolve("frame_000017.png")).exists();
        assertThat(out.resolve("blob_count.csv")).content().contains("16,0.640,1\n17,0.680,2\n");
        assertThat(out.resolve("blob_count.svg")).content().contains("time (s)", "frame 17: 2");
    }

    @Test
    void showsSettingsThatTrackingWouldRefuse() {
        Run run = Run.of("preview", video, "--out", out, "--set", "area_ths=2000,inf")
                .succeeded();

        assertThat(run.out()).contains("rejects all");
    }

    @Test
    void replacesAnEarlierPreviewAndNothingElse() throws IOException {
        Run.of("preview", video, "--out", out, "--frames", 3).succeeded();
        Path notes = Files.writeString(out.resolve("notes.txt"), "mine");
        Run.of("preview", video, "--out", out, "--frames", 4).succeeded();
        Path own = Files.writeString(folder.resolve("frame_1.png"), "mine");

        assertThat(out.resolve("frame_000003.png")).doesNotExist();
        assertThat(Run.of("preview", video, "--out", folder).refusal()).contains("frame_1.png", "--out");
        assertThat(Run.of("preview", video, "--out", out, "--frames", 30).refusal())
                .contains("0 to 29");
        assertThat(notes).hasContent("mine");
        assertThat(own).hasContent("mine");
    }

    private static String colour(BufferedImage picture, int x, int y) {
        return "#%06x".formatted(picture.getRGB(x, y) & 0xFFFFFF);
    }
}
