package org.shoal.postprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;
import org.shoal.platform.stored.StoredResults;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.Recording;
import org.shoal.video.RecordingScan;
import org.shoal.video.VideoWriter;

class RenderTest {
    private static final int FRAMES = 12;
    private static final int FLOOR = 230;

    @TempDir
    Path folder;

    /** A light floor, with a black square on the second animal of the sample. */
    private void film(int frames) throws IOException {
        try (VideoWriter video = new VideoWriter(folder.resolve(SampleResult.VIDEO), 96, 64, 4, VideoWriter.FINE_CRF)) {
            for (int frame = 0; frame < frames; frame++) {
                GreyImage image = new GreyImage(96, 64);
                Arrays.fill(image.pixels(), (byte) FLOOR);
                for (int y = 20; y <= 22; y++) {
                    Arrays.fill(image.pixels(), y * 96 + 39 + frame, y * 96 + 42 + frame, (byte) 0);
                }
                video.write(image);
            }
        }
    }

    private StoredResults render(String kind) {
        return SampleResult.write(folder, SampleResult.tracking(FRAMES, 2), "render_videos = '" + kind + "'");
    }

    private List<GreyImage> frames(String name) {
        Recording recording = RecordingScan.of(List.of(folder.resolve(name).toString()), Locator.FILES, Progress.NONE)
                .recording();
        try (FrameReader reader = new FrameReader(recording, Locator.FILES)) {
            return IntStream.range(0, recording.frameCount())
                    .mapToObj(frame -> reader.grey(frame).orElseThrow())
                    .toList();
        }
    }

    @Test
    void theOverlayMarksEachAnimalAndItsTrailAndNothingElse() throws IOException {
        film(FRAMES);

        assertThat(render("overlay").head().getFilesList()).contains("videos/overlay.mp4");
        List<GreyImage> frames = frames("videos/overlay.mp4");
        assertThat(frames).hasSize(FRAMES);
        GreyImage last = frames.get(FRAMES - 1);
        assertThat(last.at(21, 20)).as("the dot").isLessThan(150);
        assertThat(last.at(15, 20)).as("the trail").isLessThan(170);
        assertThat(last.at(80, 50)).as("the floor").isCloseTo(FLOOR, within(5));
    }

    @Test
    void eachAnimalsVideoIsCentredOnItAndBlackWhileItIsMissing() throws IOException {
        film(FRAMES);
        render("individual");

        assertThat(frames("videos/animal_2.mp4")).hasSize(FRAMES).allSatisfy(crop -> {
            assertThat(crop.width()).isEqualTo(32);
            assertThat(List.of(crop.at(15, 15), crop.at(17, 17))).allMatch(grey -> grey < 60);
            assertThat(List.of(crop.at(14, 16), crop.at(18, 16))).allMatch(grey -> grey > 170);
        });
        assertThat(frames("videos/animal_1.mp4"))
                .map(crop -> crop.at(16, 16) > 100)
                .startsWith(true, true, false, true);
    }

    @Test
    void anotherVideoCostsAWarningAndNotTheResult() throws IOException {
        film(FRAMES - 1);

        assertThat(render("overlay").head().getWarnings(0))
                .contains("No videos were rendered", "11 frames", "12 frames");
        assertThat(folder.resolve("videos")).doesNotExist();
    }
}
