package org.shoal.review.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;
import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneFiles;
import org.shoal.simulator.scene.SceneKind;
import org.shoal.video.Frame;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.Luma;
import org.shoal.video.Recording;
import org.shoal.video.RecordingScan;

class FilmTest {
    private static final int FRAMES = 150;
    private static final int SIDE = 192;

    @Test
    void everyWayOfSteppingGivesTheFramesThatTrackingSaw(@TempDir Path folder) throws IOException {
        Path video = SceneFiles.render(new Scene(SceneKind.FISH, 2, FRAMES, SIDE, 1, 1), folder, Progress.NONE)
                .video();
        Recording recording = RecordingScan.of(List.of(video.toString()), Locator.FILES, Progress.NONE)
                .recording();
        List<byte[]> inOrder;
        try (FrameReader reader = new FrameReader(recording, Locator.FILES)) {
            inOrder = IntStream.range(0, FRAMES)
                    .mapToObj(frame -> reader.grey(frame).orElseThrow().pixels())
                    .toList();
        }
        assertThat(inOrder.get(0)).isNotEqualTo(inOrder.get(1));

        Random random = new Random(1);
        for (int keptFrames : List.of(1, 7, 1000)) {
            try (Film film = new Film(recording, Locator.FILES, (long) keptFrames * SIDE * SIDE)) {
                int frame = 0;
                for (int step = 0; step < 200; step++) {
                    frame = Math.floorMod(
                            frame + (step % 20 == 0 ? random.nextInt(FRAMES) : random.nextInt(-3, 3)), FRAMES);
                    assertThat(film.frame(frame).orElseThrow().luma().toGrey().pixels())
                            .isEqualTo(inOrder.get(frame));
                }
            }
        }
    }

    @Test
    void cropIsTheMeanOfItsWholeSquares() {
        GreyImage image = new GreyImage(7, 5);
        IntStream.range(0, 35).forEach(at -> image.pixels()[at] = (byte) (200 + 10 * (at / 7) + 2 * (at % 7)));

        int[] greys = new Crop(2, 1, 99, 99, 2)
                .picture(new Frame(Luma.of(image)))
                .getRaster()
                .getPixels(0, 0, 2, 2, (int[]) null);

        assertThat(greys).containsExactly(220, 224, 240, 244);
        for (Crop outside : List.of(new Crop(7, 0, 9, 9, 1), new Crop(-1, 0, 9, 9, 1), new Crop(0, 0, 9, 9, 0))) {
            assertThatThrownBy(() -> outside.jpeg(new Frame(Luma.of(image)))).isInstanceOf(BadInputException.class);
        }
    }
}
