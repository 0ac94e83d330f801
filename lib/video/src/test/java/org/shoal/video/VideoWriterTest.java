package org.shoal.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;

class VideoWriterTest {
    @TempDir
    Path folder;

    @Test
    void everyFrameReadsBackInItsPlaceWithItsGrey() throws IOException {
        Path file = folder.resolve("video.mp4");
        try (VideoWriter video = new VideoWriter(file, 50, 34, 30_000 / 1001.0, VideoWriter.FINE_CRF)) {
            for (int frame = 0; frame < 120; frame++) {
                GreyImage image = new GreyImage(50, 34);
                Arrays.fill(image.pixels(), (byte) (frame * 37));
                video.write(image);
            }
        }

        RecordingScan scan = RecordingScan.of(List.of(file.toString()), Locator.FILES, Progress.NONE);
        assertThat(scan.recording().frameCount()).isEqualTo(120);
        assertThat(scan.times().rate()).isCloseTo(29.97, within(0.001));
        try (FrameReader reader = new FrameReader(scan.recording(), Locator.FILES)) {
            for (int frame = 0; frame < 120; frame++) {
                assertThat(reader.grey(frame).orElseThrow().at(40, 25)).isCloseTo(frame * 37 % 256, within(3));
            }
        }
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).containsSubsequence("moov", "avc1", "mdat");
    }

    @Test
    void aFileThatCannotBeMadeIsNamed() {
        Path file = folder.resolve("absent/video.mp4");

        assertThatIOException()
                .isThrownBy(() -> new VideoWriter(file, 16, 16, 25, VideoWriter.PLAIN_CRF))
                .withMessageContaining(file.toString());
    }
}
