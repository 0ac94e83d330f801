package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shoal.cli.input.Walker.assertFollowed;
import static org.shoal.cli.input.Walker.track;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.cli.Run;
import org.shoal.cli.Tracked;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.RecordingScan;

/** Thresholds, regions and positions refer to the picture that a player shows. */
class PixelsTest {
    @TempDir
    Path folder;

    /** The animal is 3 levels inside the threshold and a decoy 3 outside, where a wrong range is off by 10. */
    @ParameterizedTest
    @CsvSource({
        "ffv1, gray, ''",
        "ffv1, gray16le, ''",
        "ffv1, yuv420p, ''",
        "ffv1, yuv420p, color_range=pc",
        "ffv1, yuv422p10le, ''",
        "ffv1, yuv444p16le, color_range=pc",
        "ffv1, bgr0, ''",
        "png, rgb48be, ''",
        "rawvideo, gray, ''",
        "rawvideo, yuyv422, ''"
    })
    void everyPixelFormatGivesTheSameBlobsAtAnOddWidth(String codec, String pixels, String options) throws IOException {
        Clip clip = Clip.encode(
                8,
                frame -> {
                    GreyImage image = Walker.animal(Walker.floor(97, 64, 200), Walker.x(frame), Walker.y(frame), 40);
                    return Walker.animal(image, 91, 50, 46);
                },
                codec,
                pixels,
                options);

        Tracked tracked = track(
                clip.write(folder.resolve(codec.equals("ffv1") ? "v.mkv" : "v.nut")),
                "intensity_ths=[37, 43]",
                "area_ths=[60, 60]",
                "check_segmentation=true");

        assertFollowed(tracked, 8);
    }

    @ParameterizedTest
    @ValueSource(ints = {90, 180, 270})
    void aRotatedVideoIsTrackedPreviewedAndRenderedAsAPlayerShowsIt(int degrees) throws IOException {
        Clip clip = Clip.encode(
                12,
                frame -> {
                    GreyImage stored = Walker.animal(Walker.frame(frame), 70, 50, Walker.BODY);
                    for (int turn = degrees; turn < 360; turn += 90) {
                        stored = clockwise(stored);
                    }
                    return stored;
                },
                "png",
                "gray",
                "");
        Path video = clip.turned(degrees).write(folder.resolve("v.mov"));
        String upperHalf = "roi_list=+ Polygon [[0, 0], [95, 0], [95, 30], [0, 30]]";

        Tracked tracked = track(video, upperHalf, "check_segmentation=true");
        Run.of("preview", video, "--settings", folder.resolve("walker.settings"), "--frames", 0)
                .succeeded();

        assertFollowed(tracked, 12);
        BufferedImage preview =
                ImageIO.read(folder.resolve("preview_v/frame_000000.png").toFile());
        int zoom = preview.getWidth() / Walker.WIDTH;
        assertThat(preview.getHeight()).isEqualTo(zoom * Walker.HEIGHT);
        assertThat(preview.getRGB(70 * zoom, 50 * zoom) & 0xFF).isEqualTo(Walker.BODY);

        Run.of("render", tracked.folder(), "--no-labels").succeeded();
        List<String> rendered =
                List.of(tracked.folder().resolve("videos/overlay.mp4").toString());
        try (FrameReader reader = new FrameReader(
                RecordingScan.of(rendered, Locator.FILES, Progress.NONE).recording(), Locator.FILES)) {
            GreyImage overlay = reader.grey(0).orElseThrow();
            assertThat(List.of(overlay.width(), overlay.height())).containsExactly(Walker.WIDTH, Walker.HEIGHT);
            assertThat(overlay.at(70, 50)).isCloseTo(Walker.BODY, Offset.offset(15));
        }
    }

    @Test
    void shrunkFramesGivePositionsAndTakeAreasInFullSizePixels() throws IOException {
        Clip clip = Clip.lossless(
                12, frame -> Walker.box(Walker.floor(192, 128, 200), 20 + 4 * frame, 40, 24, 16, Walker.BODY));

        Tracked tracked = track(clip.write(folder.resolve("v.mkv")), "frame_scale=0.5", "area_ths=[290, 400]");

        assertThat((double) tracked.trajectories().x().get(5)).isCloseTo(40 + 11.5, within(0.01));
        assertThat((double) tracked.trajectories().y().get(5)).isCloseTo(40 + 7.5, within(0.01));
    }

    private static GreyImage clockwise(GreyImage image) {
        GreyImage turned = new GreyImage(image.height(), image.width());
        for (int y = 0; y < turned.height(); y++) {
            for (int x = 0; x < turned.width(); x++) {
                turned.pixels()[y * turned.width() + x] = (byte) image.at(y, image.height() - 1 - x);
            }
        }
        return turned;
    }
}
