package org.shoal.cli.mishap;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.cli.Tracked;
import org.shoal.cli.input.Clip;
import org.shoal.cli.result.SessionFolder;
import org.shoal.model.Progress;
import org.shoal.model.image.Picture;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.IdentityModel;
import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneFiles;
import org.shoal.simulator.scene.SceneKind;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.RecordingScan;
import org.shoal.video.VideoWriter;

/** Colour finds animals, tells them apart, and is shown. */
class ColourTest {
    @TempDir
    Path folder;

    @Test
    void animalsOfTheFloorsBrightnessAreFoundByTheirHueAndShownInIt() throws IOException {
        SceneFiles scene = SceneFiles.render(Scene.of(SceneKind.HUE, 4, 300, 1), folder, Progress.NONE);
        Files.delete(scene.settings());

        Tracked tracked = Tracked.of(
                scene.video(), folder.resolve("out"), "--animals", 4, "--set", "render_videos=overlay,individual");

        assertThat(tracked.score(scene.truth()).idf1()).isGreaterThan(0.99);
        assertThat(tracked.head().getVerdict()).isEqualTo("reliable");
        BufferedImage still = ImageIO.read(tracked.head().getStillPng().newInput());
        assertThat(redOverGreen(still.getRGB(5, 100))).isLessThan(-20);
        assertThat(redOverGreen(firstFrame(tracked.folder().resolve("videos/overlay.mp4"))
                        .rgb(5, 100)))
                .isLessThan(-20);
        Picture animal = firstFrame(tracked.folder().resolve("videos/animal_1.mp4"));
        assertThat(redOverGreen(animal.rgb(animal.width() / 2, animal.height() / 2)))
                .isGreaterThan(20);
    }

    @Test
    void aDotOfPaintCarriesIdentitiesAcrossACut() throws IOException {
        SceneFiles scene = SceneFiles.render(Scene.of(SceneKind.PAINTED, 5, 400, 1), folder, Progress.NONE);

        Tracked tracked = Tracked.of(scene.video(), folder.resolve("out"));

        assertThat(tracked.head().getNoticesList()).anyMatch(notice -> notice.contains("jumps"));
        assertThat(tracked.score(scene.truth()).idf1()).isGreaterThan(0.99);
        assertThat(usesColour(tracked)).isTrue();
    }

    @Test
    void aGreyVideoIsTrackedInGrey() throws IOException {
        SceneFiles scene = SceneFiles.render(Scene.of(SceneKind.FISH, 3, 100, 1), folder, Progress.NONE);

        assertThat(usesColour(Tracked.of(scene.video(), folder.resolve("out")))).isFalse();
        assertThat(firstFrame(scene.video()).chroma()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 180, 270})
    void colourStaysOnItsPixelsInEveryFormatAndTurn(int degrees) throws IOException {
        BufferedImage image = new BufferedImage(65, 33, BufferedImage.TYPE_INT_RGB);
        for (int at = 0; at < 65 * 33; at++) {
            image.setRGB(at % 65, at / 65, at % 65 < 20 && at / 65 < 16 ? 0xF0C020 : 0x103080);
        }
        ImageIO.write(image, "png", folder.resolve("a.png").toFile());
        try (VideoWriter video = new VideoWriter(folder.resolve("a.mp4"), 64, 32, 25, VideoWriter.FINE_CRF)) {
            video.write(image.getRGB(0, 0, 64, 32, null, 0, 64));
        }
        Path turned = Clip.read(folder.resolve("a.mp4")).turned(degrees).write(folder.resolve("b.mp4"));

        for (Picture picture :
                List.of(firstFrame(folder.resolve("a.png"), folder.resolve("a.png")), firstFrame(turned))) {
            for (int x : new int[] {4, picture.width() - 1}) {
                for (int y : new int[] {4, picture.height() - 1}) {
                    int wanted = picture.grey().at(x, y) > 128 ? 0xF0C020 : 0x103080;
                    for (int shift = 0; shift < 24; shift += 8) {
                        assertThat((picture.rgb(x, y) >> shift & 0xFF) - (wanted >> shift & 0xFF))
                                .isBetween(-10, 10);
                    }
                }
            }
        }
    }

    private static boolean usesColour(Tracked tracked) {
        return SessionFolder.result(tracked.folder())
                .load(StoredResults.MODEL, IdentityModel.parser())
                .getCrop()
                .getColour();
    }

    private static int redOverGreen(int rgb) {
        return (rgb >> 16 & 0xFF) - (rgb >> 8 & 0xFF);
    }

    private static Picture firstFrame(Path... files) {
        Locator locator = Locator.FILES;
        try (FrameReader reader = new FrameReader(
                RecordingScan.of(Arrays.stream(files).map(Path::toString).toList(), locator, Progress.NONE)
                        .recording(),
                locator)) {
            return reader.frame(0).toPicture();
        }
    }
}
