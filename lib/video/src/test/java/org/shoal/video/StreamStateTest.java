package org.shoal.video;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.model.Progress;

/** What a stream says once must hold after a seek too. Both samples are test patterns, encoded with x264. */
class StreamStateTest {
    @TempDir
    Path folder;

    /** FFmpeg predicts lossless blocks in another way for x264 before build 151, and no error shows a wrong choice. */
    @Test
    void theEncodersVersionInTheFirstPacketHoldsAfterASeek() throws IOException {
        String video = sample("lossless.mp4");
        Recording old = scan("old.mp4", video.replaceFirst("x264 - core \\d{3}", "x264 - core 148"));

        assertThat(straight(old).get(6))
                .isNotEqualTo(straight(scan("new.mp4", video)).get(6));
        assertEveryStartGivesTheSameFrames(old);
    }

    /** Twenty frames with CAVLC and twenty with CABAC, each run with parameter sets at its first keyframe alone. */
    @Test
    void parameterSetsThatChangeMidwayAreNotTakenForDamage() throws IOException {
        Recording recording = scan("v.h264", sample("sets-sent-once.h264"));

        assertThat(recording.keyframes()).containsExactly(0, 5, 10, 15, 20, 25, 30, 35);
        assertEveryStartGivesTheSameFrames(recording);
    }

    private static void assertEveryStartGivesTheSameFrames(Recording recording) {
        List<byte[]> straight = straight(recording);
        try (FrameReader backwards = new FrameReader(recording, Locator.FILES)) {
            for (int frame = recording.frameCount() - 1; frame >= 0; frame--) {
                try (FrameReader fresh = new FrameReader(recording, Locator.FILES)) {
                    assertThat(pixels(fresh, frame)).as("frame %d", frame).isEqualTo(straight.get(frame));
                }
                assertThat(pixels(backwards, frame)).as("back to %d", frame).isEqualTo(straight.get(frame));
            }
        }
    }

    private static List<byte[]> straight(Recording recording) {
        try (FrameReader reader = new FrameReader(recording, Locator.FILES)) {
            return IntStream.range(0, recording.frameCount())
                    .mapToObj(frame -> pixels(reader, frame))
                    .toList();
        }
    }

    private static byte[] pixels(FrameReader reader, int frame) {
        return reader.grey(frame).orElseThrow().pixels();
    }

    private Recording scan(String name, String bytes) throws IOException {
        Path file = Files.writeString(folder.resolve(name), bytes, StandardCharsets.ISO_8859_1);
        return RecordingScan.of(List.of(file.toString()), Locator.FILES, Progress.NONE)
                .recording();
    }

    private static String sample(String name) throws IOException {
        try (InputStream bytes = StreamStateTest.class.getResourceAsStream(name)) {
            return new String(bytes.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }
}
