package org.shoal.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;

class StackTest {
    private static final String IMAGEJ = "ImageJ=1.54f\nimages=6\n";

    private final Path file;

    StackTest() throws IOException {
        file = Files.createTempFile("stack", ".tif");
    }

    @AfterEach
    @AfterProperty
    void deleteTheFile() throws IOException {
        Files.delete(file);
    }

    @Property(seed = "1", tries = 80)
    void everyLayoutGivesItsPagesInAnyOrder(
            @ForAll boolean big,
            @ForAll boolean bigEndian,
            @ForAll boolean deep,
            @ForAll boolean oneDirectory,
            @ForAll @IntRange(min = 1, max = 9) int rows,
            @ForAll @IntRange(min = 2, max = 9) int pages)
            throws IOException {
        RecordingScan scan = scan(new StackSample(
                        big,
                        bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                        deep ? 16 : 8,
                        rows,
                        pages,
                        oneDirectory ? 1 : pages,
                        oneDirectory ? "ImageJ=1.54f\nimages=" + pages : "")
                .bytes());

        assertThat(scan.warnings()).isEmpty();
        assertPages(scan, pages);
    }

    @Property(seed = "2", tries = 1500)
    void damageGivesFramesOfOneSizeOrARefusalThatNamesTheFile(@ForAll boolean big, @ForAll long seed)
            throws IOException {
        Random random = new Random(seed);
        StackSample sample = new StackSample(big, ByteOrder.LITTLE_ENDIAN, 8, 3, 6, 6, IMAGEJ);
        byte[] bytes = sample.bytes();
        for (int hits = random.nextInt(6); hits >= 0; hits--) {
            bytes[sample.directoryAt(random.nextInt(3)) - 12 + random.nextInt(big ? 200 : 120)] =
                    (byte) (random.nextBoolean() ? random.nextInt() : -random.nextInt(2));
        }
        try {
            Recording recording = scan(bytes).recording();
            assertThat(recording.frameCount()).isBetween(1, 6);
            try (FrameReader reader = new FrameReader(recording, Locator.FILES)) {
                for (int frame = 0; frame < recording.frameCount(); frame++) {
                    reader.grey(frame)
                            .ifPresent(image -> assertThat(image.width()).isEqualTo(recording.width()));
                }
            }
        } catch (BadInputException e) {
            assertThat(e).hasMessageContaining(file.toString());
        }
    }

    @Property(seed = "3", tries = 60)
    void aCutImageJStackKeepsItsWholeFrames(@ForAll @IntRange(min = 91, max = 545) int pixels) throws IOException {
        byte[] bytes = StackSample.plain(6, 6, IMAGEJ).bytes();
        int frames = pixels / (StackSample.WIDTH * StackSample.HEIGHT);

        RecordingScan scan = scan(Arrays.copyOf(bytes, StackSample.PIXELS_AT + pixels));

        assertThat(scan.warnings()).singleElement().asString().contains("only " + frames + " of the 6 frames");
        assertPages(scan, frames);
    }

    @Test
    void aBrokenChainIsReadUpToTheBreak() throws IOException {
        StackSample sample = StackSample.plain(6, 6, "");

        RecordingScan scan = scan(Arrays.copyOf(sample.bytes(), sample.directoryAt(4) + 5));

        assertThat(scan.warnings()).singleElement().asString().contains("ends abruptly after 4 frames");
        assertPages(scan, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"LZW", "Deflate", "ZLib", "PackBits"})
    void readsCompressedStacksOfAnotherWriter(String compression) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        ImageWriteParam options = writer.getDefaultWriteParam();
        options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        options.setCompressionType(compression);
        try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (int page = 0; page < 3; page++) {
                BufferedImage image =
                        new BufferedImage(StackSample.WIDTH, StackSample.HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
                image.getRaster().setDataElements(0, 0, StackSample.WIDTH, StackSample.HEIGHT, StackSample.greys(page));
                writer.writeToSequence(new IIOImage(image, null, null), options);
            }
            writer.endWriteSequence();
        }

        assertPages(scan(Files.readAllBytes(file)), 3);
    }

    @Test
    void aPageWithoutItsPixelsIsLostAndLaterOnesKeepTheirNumbers() throws IOException {
        Recording recording = scan(StackSample.plain(4, 4, "").bytes(1, Map.of(273, new long[] {1 << 30})))
                .recording();

        try (FrameReader reader = new FrameReader(recording, Locator.FILES)) {
            assertThat(reader.grey(1)).isEmpty();
            assertThat(reader.grey(2).orElseThrow().pixels()).isEqualTo(StackSample.greys(2));
        }
    }

    @Test
    void aThumbnailMakesNoStack() {
        byte[] bytes = StackSample.plain(2, 2, "").bytes(1, Map.of(254, new long[] {1}));

        assertThatThrownBy(() -> scan(bytes)).hasMessageContaining("is a single picture");
    }

    @Test
    void severalStacksAreOneRecordingAtImageJsInterval() throws IOException {
        Files.write(
                file,
                StackSample.plain(6, 6, IMAGEJ + "finterval=20\ntunit=ms\n").bytes());

        RecordingScan scan = RecordingScan.of(List.of("1.tif", "2.tif"), key -> file.toString(), Progress.NONE);

        assertThat(scan.recording().frameCount()).isEqualTo(12);
        assertThat(scan.times().rate()).isEqualTo(50);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 258, 32, samples of 32 bits",
        "0, 259, 7, compression 7",
        "0, 322, 16, tiles",
        "0, 256, 20000, The limit is 16384",
        "2, 256, 12, frame 2 is 12 x 7"
    })
    void whatCannotBeReadIsNamed(int page, int tag, long value, String cause) {
        byte[] bytes = StackSample.plain(4, 4, "").bytes(page, Map.of(tag, new long[] {value}));

        assertThatThrownBy(() -> scan(bytes)).hasMessageContainingAll(file.toString(), cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                IMAGEJ + "channels=2\nframes=3",
                IMAGEJ + "slices=2\nframes=3",
                "<OME><Pixels SizeC=\"2\" SizeT=\"3\" SizeZ=\"1\">"
            })
    void aHyperstackIsRefused(String description) {
        assertThatThrownBy(() -> scan(StackSample.plain(6, 6, description).bytes()))
                .hasMessageContaining("hyperstack: its pages take turns among 2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"shape\": [3, 7, 13]}",
                "<OME><Pixels SizeC=\"1\" SizeT=\"3\" SizeZ=\"1\"><Pixels SizeT=\"3\">"
            })
    void aSecondSeriesIsRefused(String description) {
        assertThatThrownBy(() -> scan(StackSample.plain(6, 6, description).bytes()))
                .hasMessageContaining("several series");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ImageJ=1;fps=7|7",
                "ImageJ=1;fps=7;finterval=2000;tunit=\\u00B5s|500",
                "<Pixels TimeIncrement=\"200\" TimeIncrementUnit=\"ms\">|5",
                "<Pixels TimeIncrement=\"9\"><Plane DeltaT=\"3\"/><Plane DeltaT=\"3.5\"/><Plane DeltaT=\"4\"/>|2"
            })
    void theDescriptionGivesTheTimes(String description, double rate) throws IOException {
        assertThat(scan(StackSample.plain(3, 3, description.replace(';', '\n') + "\n")
                                .bytes())
                        .times()
                        .rate())
                .isCloseTo(rate, within(1e-9));
    }

    @Test
    void microManagersNotesGiveEachPageItsTime() {
        assertThat(StackTimes.of("", 3, page -> "{\"ElapsedTime-ms\": " + (50 + 100 * page * page) + "}")
                        .seconds())
                .containsExactly(new double[] {0, 0.1, 0.4}, within(1e-9));
    }

    @Test
    void onlyATableThatTintsIsLeftAside() {
        long[] blue = LongStream.range(0, 768)
                .map(at -> at < 512 ? 0 : 257 * (at - 512))
                .toArray();
        long[] colours = new Random(1).longs(768, 0, 65_536).toArray();

        assertThat(Stream.of(blue, colours))
                .map(table -> new TiffPage(
                        Map.of(
                                TiffPage.BITS,
                                new long[] {8},
                                TiffPage.PHOTOMETRIC,
                                new long[] {3},
                                TiffPage.PALETTE,
                                table),
                        "",
                        0))
                .map(page -> TiffSamples.decodable(page).value(TiffPage.PHOTOMETRIC, 0))
                .containsExactly(1L, 3L);
    }

    /** The second page's bytes are 31, 32, 33 and so on, and the fifth one's start at 124. */
    @Test
    void packedAndSignedSamplesGiveTheirValues() throws IOException {
        Recording packed = scan(StackSample.plain(2, 2, "")
                        .bytesWith(Map.of(256, new long[] {10}, 258, new long[] {10})))
                .recording();
        try (FrameReader reader = new FrameReader(packed.withWhiteLevel(Optional.of(255)), Locator.FILES)) {
            assertThat(reader.grey(1).orElseThrow().at(0, 0)).isEqualTo(31 << 2 | 32 >> 6);
            assertThat(reader.grey(0).orElseThrow().at(2, 0)).isEqualTo((2 & 0xF) << 6 | 3 >> 2);
        }
        Recording signed = scan(StackSample.plain(5, 5, "").bytesWith(Map.of(339, new long[] {2})))
                .recording();
        try (FrameReader reader = new FrameReader(signed, Locator.FILES)) {
            assertThat(reader.grey(4).orElseThrow().pixels()).startsWith(124, 125, 126, 127, 0, 0);
        }
    }

    private static void assertPages(RecordingScan scan, int pages) {
        assertThat(scan.recording().frameCount()).isEqualTo(pages);
        try (FrameReader reader = new FrameReader(scan.recording(), Locator.FILES)) {
            for (int page = pages - 1; page >= 0; page--) {
                assertThat(reader.grey(page).orElseThrow().pixels()).isEqualTo(StackSample.greys(page));
            }
        }
    }

    private RecordingScan scan(byte[] bytes) throws IOException {
        return RecordingScan.of(List.of(Files.write(file, bytes).toString()), Locator.FILES, Progress.NONE);
    }
}
