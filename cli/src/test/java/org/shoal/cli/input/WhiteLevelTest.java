package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.cli.Run;
import org.shoal.cli.Tracked;
import org.shoal.cli.result.SessionFolder;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;
import org.shoal.platform.stored.IndexRecords;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.StoredVideoIndex;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.Recording;
import org.shoal.video.RecordingScan;
import org.shoal.video.SampleRange;

/** Cameras with fewer bits than their files. */
class WhiteLevelTest {
    private static final int FRAMES = 40;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"8, 1, 255", "10, 1, 1023", "12, 1, 4095", "14, 1, 16383", "12, 3, 4095", "15, 1,", "16, 3,"})
    void theBitsInUseGiveTheSameGreysAtAnySize(int bits, int colours, Integer white) throws IOException {
        Recording plain = scan(picture(0, bits, colours), picture(1, bits, colours));
        Optional<Integer> level = SampleRange.of(plain, Locator.FILES).whiteLevel();

        assertThat(level).isEqualTo(Optional.ofNullable(white));
        Recording stretched = plain.withWhiteLevel(Optional.of((1 << bits) - 1));
        for (int shrink = 1; shrink <= 2; shrink++) {
            try (FrameReader reader =
                    new FrameReader(stretched, Locator.FILES, Walker.WIDTH / shrink, Walker.HEIGHT / shrink)) {
                GreyImage image = reader.grey(1).orElseThrow();
                assertThat(image.at(Walker.x(1) / shrink, Walker.y(1) / shrink)).isCloseTo(Walker.BODY, within(1));
                assertThat(image.at(40 / shrink, 40 / shrink)).isCloseTo(Walker.FLOOR, within(1));
            }
        }
    }

    @Test
    void theBrightestFrameSetsTheLevelForAll() throws IOException {
        Recording recording = scan(picture(0, 10, 1), picture(1, 12, 1), picture(2, 10, 1));

        assertThat(SampleRange.of(recording, Locator.FILES).whiteLevel()).contains(4095);
    }

    @Test
    void anEstimateStretchesAndItsSettingsRepeatTheResult() throws IOException {
        Path video = twelveBits();
        Tracked first = Tracked.of(video, folder.resolve("a"), "--animals", 1, "--set", "frames_per_episode=10");

        Walker.assertFollowed(first, FRAMES);
        assertThat(first.run().out() + first.run().err()).contains("uses 12 of its 16 bits");
        Path used = first.folder().resolve("settings_used.toml");
        assertThat(used).content().contains("white_level = 4095 # estimated");
        StoredVideoIndex index =
                SessionFolder.result(first.folder()).load(StoredResults.INDEX, StoredVideoIndex.parser());
        assertThat(IndexRecords.recording(index, Walker.WIDTH, Walker.HEIGHT).whiteLevel())
                .contains(4095);

        Tracked again = Tracked.of(video, folder.resolve("b"), "--settings", used);
        assertThat(again.trajectories().x().toArray())
                .isEqualTo(first.trajectories().x().toArray());

        Run.of("render", first.folder(), "--out", folder.resolve("film")).succeeded();
        try (FrameReader reader = new FrameReader(scan(folder.resolve("film/overlay.mp4")), Locator.FILES)) {
            assertThat(reader.grey(0).orElseThrow().at(70, 35)).isCloseTo(Walker.FLOOR, within(10));
        }
    }

    @Test
    void givenThresholdsKeepTheScaleOfTheWholeRange() throws IOException {
        // On that scale the body is at grey 2 and the floor at 12.
        Tracked tracked = Walker.track(twelveBits(), "intensity_ths=[0, 7]");

        Walker.assertFollowed(tracked, FRAMES);
        assertThat(tracked.folder().resolve("settings_used.toml")).content().doesNotContain("white_level");
    }

    @Test
    void thePreviewShowsTheStretchedPicture() throws IOException {
        Path out = folder.resolve("preview");
        Run run = Run.of("preview", twelveBits(), "--animals", 1, "--out", out, "--frames", 3)
                .succeeded();

        assertThat(run.out()).contains("uses 12 of its 16 bits");
        BufferedImage picture = ImageIO.read(out.resolve("frame_000003.png").toFile());
        assertThat(picture.getRGB(picture.getWidth() / 2, picture.getHeight() / 2) & 0xFF)
                .isCloseTo(Walker.FLOOR, within(4));
    }

    private Path twelveBits() throws IOException {
        for (int frame = 0; frame < FRAMES; frame++) {
            picture(frame, 12, 1);
        }
        return folder.resolve("frames");
    }

    /** A PGM or PPM file of 16 bits. */
    private Path picture(int frame, int bits, int colours) throws IOException {
        byte[] header = ((colours == 1 ? "P5\n" : "P6\n") + Walker.WIDTH + " " + Walker.HEIGHT + "\n65535\n")
                .getBytes(StandardCharsets.US_ASCII);
        ByteBuffer bytes = ByteBuffer.allocate(header.length + 2 * colours * Walker.WIDTH * Walker.HEIGHT)
                .put(header);
        for (byte grey : Walker.frame(frame).pixels()) {
            for (int colour = 0; colour < colours; colour++) {
                bytes.putShort((short) Math.round((grey & 0xFF) * ((1 << bits) - 1) / 255.0));
            }
        }
        Path pictures = Files.createDirectories(folder.resolve("frames"));
        return Files.write(pictures.resolve(frame + (colours == 1 ? ".pgm" : ".ppm")), bytes.array());
    }

    private static Recording scan(Path... files) {
        List<String> keys = Stream.of(files).map(Path::toString).toList();
        return RecordingScan.of(keys, Locator.FILES, Progress.NONE).recording();
    }
}
