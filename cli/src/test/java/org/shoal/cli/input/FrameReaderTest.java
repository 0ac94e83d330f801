package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_PAL8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.Recording;
import org.shoal.video.RecordingScan;

class FrameReaderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "b-frames.mp4, mp4",
        "open-gop.mp4, mp4",
        "open-gop.mp4, mkv",
        "open-gop.mp4, ts",
        "open-gop.mp4, h264",
        "mpeg4, avi",
        "mpeg4, mov"
    })
    void anyOrderOfReadingGivesTheFramesOfReadingStraightThrough(String source, String container) throws Exception {
        Clip clip = source.endsWith(".mp4")
                ? Clip.stored(source)
                : Clip.encode(600, Walker::frame, source, "yuv420p", "g=15:bf=2");
        Recording recording = scan(clip.write(folder.resolve("v." + container)).toString(), Locator.FILES);
        List<GreyImage> straight = readAll(recording, Locator.FILES);

        assertThat(straight).hasSize(600);
        for (int frame = 0; frame < 600; frame++) {
            GreyImage image = straight.get(frame);
            int x = Walker.x(frame);
            int y = Walker.y(frame);
            assertThat(List.of(image.at(x - 4, y - 2), image.at(x + 4, y + 2)))
                    .as("frame %d", frame)
                    .allMatch(grey -> grey < 120);
        }
        IntStream nearKeyframes = IntStream.of(recording.keyframes())
                .skip(1)
                .limit(5)
                .flatMap(key -> IntStream.of(key + 1, key, key - 1));
        try (FrameReader reader = new FrameReader(recording, Locator.FILES)) {
            IntStream.concat(nearKeyframes, new Random(1).ints(25, 0, 600))
                    .forEach(
                            frame -> assertThat(reader.grey(frame).orElseThrow().pixels())
                                    .as("frame %d", frame)
                                    .isEqualTo(straight.get(frame).pixels()));
        }
    }

    /** The uncompressed AVI of scientific cameras and ImageJ. */
    @Test
    void aPaletteIsKnownAfterASeek() throws IOException {
        Clip clip = Clip.encode(20, Walker::frame, "rawvideo", "gray", "");
        clip.codec().format(AV_PIX_FMT_PAL8).codec_tag(0);
        Path video = clip.write(folder.resolve("v.avi"));
        byte[] bytes = Files.readAllBytes(video);
        int palette = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("strf") + 48;
        for (int grey = 0; grey < 256; grey++) {
            Arrays.fill(bytes, palette + 4 * grey, palette + 4 * grey + 3, (byte) (255 - grey));
        }
        Files.write(video, bytes);

        try (FrameReader reader = new FrameReader(scan(video.toString(), Locator.FILES), Locator.FILES)) {
            GreyImage frame = reader.grey(15).orElseThrow();
            assertThat(frame.at(Walker.x(15), Walker.y(15))).isEqualTo(255 - Walker.BODY);
            assertThat(frame.at(50, 50)).isEqualTo(255 - Walker.FLOOR);
        }
    }

    @Test
    void anOutageOfTheStoreIsNeitherDamageNorTheEndOfTheVideo() throws IOException {
        Clip clip = Clip.encode(60, Walker::frame, "rawvideo", "gray", "");
        byte[] video = Files.readAllBytes(clip.write(folder.resolve("v.avi")));
        AtomicInteger readable = new AtomicInteger(video.length);
        HttpServer store = store(video, readable);
        try {
            Locator locator = locator(store);
            Recording recording = scan("v.avi", locator);
            assertThat(readAll(recording, locator).get(59).pixels())
                    .isEqualTo(Walker.frame(59).pixels());

            for (int limit : new int[] {video.length / 2, 0}) {
                readable.set(limit);
                assertThatThrownBy(() -> scan("v.avi", locator)).isInstanceOf(UncheckedIOException.class);
                assertThatThrownBy(() -> readAll(recording, locator))
                        .isInstanceOf(UncheckedIOException.class)
                        .hasMessageContaining("v.avi")
                        .hasMessageNotContaining("secret");
            }
        } finally {
            store.stop(0);
        }
    }

    @Test
    void aTiffStackIsTrackedInChunksAndReadFromAStore() throws IOException {
        Path stack = folder.resolve("v.tif");
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        try (ImageOutputStream out = ImageIO.createImageOutputStream(stack.toFile())) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (int frame = 0; frame < 60; frame++) {
                Path page = Walker.png(Walker.frame(frame), folder.resolve("page.png"));
                writer.writeToSequence(new IIOImage(ImageIO.read(page.toFile()), null, null), null);
            }
        }
        Walker.assertFollowed(Walker.track(stack, "frames_per_episode=20"), 60);

        byte[] bytes = Files.readAllBytes(stack);
        AtomicInteger readable = new AtomicInteger(bytes.length);
        HttpServer store = store(bytes, readable);
        try {
            Recording recording = scan("v.tif", locator(store));
            assertThat(readAll(recording, locator(store)).get(59).pixels())
                    .isEqualTo(Walker.frame(59).pixels());

            readable.set(bytes.length / 2);
            assertThatThrownBy(() -> scan("v.tif", locator(store))).isInstanceOf(UncheckedIOException.class);
            assertThatThrownBy(() -> readAll(recording, locator(store))).isInstanceOf(UncheckedIOException.class);
        } finally {
            store.stop(0);
        }
    }

    private static HttpServer store(byte[] video, AtomicInteger readable) throws IOException {
        HttpServer store = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        store.createContext("/", request -> serve(request, video, readable.get()));
        store.start();
        return store;
    }

    private static Locator locator(HttpServer store) {
        return key -> "http://127.0.0.1:" + store.getAddress().getPort() + "/v?signature=secret";
    }

    /** Breaks the connection at byte {@code readable}, and answers 503 from there on. */
    private static void serve(HttpExchange request, byte[] video, int readable) throws IOException {
        try (request) {
            String[] range = request.getRequestHeaders().getFirst("Range").split("[=-]");
            int start = Integer.parseInt(range[1]);
            int end = Math.min(video.length, Integer.parseInt(range[2]) + 1);
            if (start >= readable) {
                request.sendResponseHeaders(503, -1);
                return;
            }
            request.getResponseHeaders().add("Content-Range", "bytes " + start + "-" + (end - 1) + "/" + video.length);
            request.sendResponseHeaders(206, end - start);
            request.getResponseBody().write(video, start, Math.min(end, readable) - start);
            request.getResponseBody().flush();
        }
    }

    private static Recording scan(String key, Locator locator) {
        return RecordingScan.of(List.of(key), locator, Progress.NONE).recording();
    }

    private static List<GreyImage> readAll(Recording recording, Locator locator) {
        try (FrameReader reader = new FrameReader(recording, locator)) {
            return IntStream.range(0, recording.frameCount())
                    .mapToObj(frame -> reader.grey(frame).orElseThrow())
                    .toList();
        }
    }
}
