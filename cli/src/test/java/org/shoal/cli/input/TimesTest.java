package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.cli.Tracked;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;
import org.shoal.platform.stored.IndexRecords;
import org.shoal.proto.MeasureSheet;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.Recording;
import org.shoal.video.RecordingScan;

/** Where a recording's times come from. The walker goes two pixels a frame, and each video has 21 frames. */
class TimesTest {
    private static final int FRAMES = 21;

    @TempDir
    Path folder;

    @Test
    void aSideFileGivesTheTimesUnlessARateIsSetAndItsPauseDoesNotLowerTheRate() throws IOException {
        Path video = Clip.lossless(FRAMES, Walker::frame).write(folder.resolve("v.mkv"));
        Files.write(
                folder.resolve("v.pts"),
                IntStream.range(0, FRAMES)
                        .mapToObj(frame -> "" + (100 * frame + (frame < 10 ? 0 : 600_000)))
                        .toList());

        Tracked tracked = Walker.track(video);

        assertThat(tracked.head().getRecording().getFramesPerSecond()).isCloseTo(10, within(1e-6));
        assertThat(tracked.head().getNoticesList()).anyMatch(notice -> notice.contains("pauses before frame 10"));
        assertThat(measure(tracked, "mean_speed")).isCloseTo(20, within(1e-3));
        assertThat(notes(tracked)).containsExactly("paused");
        assertThat(measure(Walker.track(video, "frames_per_second = 50"), "mean_speed"))
                .isCloseTo(100, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStreamPixSequenceHasItsOwnTimes(boolean jpeg) throws IOException {
        int pixels = Walker.WIDTH * Walker.HEIGHT;
        ByteBuffer file = ByteBuffer.allocate(1024 + FRAMES * (pixels + 16)).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(0xFEED).putInt(28, 4).putDouble(584, 30).position(548);
        IntStream.of(Walker.WIDTH, Walker.HEIGHT, 8, 8, pixels, jpeg ? 102 : 100, FRAMES, 0, pixels + 16)
                .forEach(file::putInt);
        file.position(1024);
        for (Clip.Packet picture : jpegs().packets()) {
            int frame = (int) picture.pts();
            (jpeg
                            ? file.putInt(picture.bytes().length + 4).put(picture.bytes())
                            : file.put(Walker.frame(frame).pixels()))
                    .putInt(1_700_000_000 + frame / 5)
                    .putShort((short) (frame % 5 * 200))
                    .put(new byte[10]);
        }

        Tracked tracked = Walker.track(Files.write(folder.resolve("v.seq"), file.array()));

        Walker.assertFollowed(tracked, FRAMES);
        assertThat(Walker.times(tracked)[FRAMES - 1]).isCloseTo(4, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSerFileHasTheTimesOfItsTrailerOrNone(boolean trailer) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(178 + FRAMES * (Walker.WIDTH * Walker.HEIGHT + (trailer ? 8 : 0)))
                .order(ByteOrder.LITTLE_ENDIAN);
        file.put("LUCAM-RECORDER".getBytes(StandardCharsets.US_ASCII)).position(26);
        file.putInt(Walker.WIDTH).putInt(Walker.HEIGHT).putInt(8).putInt(FRAMES).position(178);
        IntStream.range(0, FRAMES).forEach(frame -> file.put(Walker.frame(frame).pixels()));
        IntStream.range(0, trailer ? FRAMES : 0)
                .forEach(frame -> file.putLong(638_000_000_000_000_000L + 1_000_000L * frame));

        Tracked tracked = Walker.track(Files.write(folder.resolve("v.ser"), file.array()));

        assertThat(measure(tracked, "mean_speed")).isCloseTo(trailer ? 20 : 50, within(1e-3));
        assertThat(notes(tracked)).isEqualTo(trailer ? List.of() : List.of("assumed_rate"));
    }

    @Test
    void rawMjpegSaysThatItsRateIsAssumed() throws IOException {
        Tracked tracked = Walker.track(jpegs().write(folder.resolve("v.mjpeg")));

        assertThat(tracked.head().getNoticesList()).anyMatch(notice -> notice.contains("are assumed"));
        assertThat(notes(tracked)).containsExactly("assumed_rate");
    }

    @Test
    void slowMotionHasTheTimesOfTheFilming() throws IOException {
        Tracked tracked = Walker.track(Clip.lossless(FRAMES, Walker::frame)
                .write(folder.resolve("v.mov"), "movflags=use_metadata_tags", "com.android.capture.fps=200"));

        assertThat(measure(tracked, "mean_speed")).isCloseTo(400, within(1e-2));
        assertThat(tracked.head().getNoticesList()).anyMatch(notice -> notice.contains("filmed at 200"));
    }

    @Test
    void theFieldsOfAnInterlacedFrameAreBlended() {
        GreyImage comb = Walker.floor(Walker.WIDTH, Walker.HEIGHT, 200);
        IntStream.range(0, Walker.HEIGHT / 2).forEach(row -> Walker.box(comb, 0, 2 * row, Walker.WIDTH, 1, 40));
        Path video = Clip.encode(3, frame -> comb, "mpeg2video", "yuv420p", "flags=+ildct+ilme:field_order=tt")
                .write(folder.resolve("v.mkv"));

        RecordingScan scan = RecordingScan.of(List.of(video.toString()), Locator.FILES, Progress.NONE);

        assertThat(scan.notices()).singleElement().asString().contains("interlaced");
        try (FrameReader reader = new FrameReader(scan.recording(), Locator.FILES)) {
            GreyImage frame = reader.grey(1).orElseThrow();
            assertThat(List.of(frame.at(9, 20), frame.at(9, 21))).allMatch(grey -> Math.abs(grey - 120) < 5);
        }
    }

    @Test
    void theDefaultVideoStreamIsRead() throws URISyntaxException {
        String file = Path.of(getClass().getResource("two-streams.mkv").toURI()).toString();
        Recording scanned =
                RecordingScan.of(List.of(file), Locator.FILES, Progress.NONE).recording();

        try (FrameReader reader =
                new FrameReader(IndexRecords.recording(IndexRecords.stored(scanned), 48, 32), Locator.FILES)) {
            assertThat(reader.grey(2).orElseThrow().at(40, 30)).isEqualTo(255);
        }
    }

    @Test
    void aStallIsNamedAndTheDetailsAddUpToTheTable() throws IOException {
        Path video = Clip.lossless(FRAMES, frame -> Walker.frame(frame > 4 && frame < 9 ? 4 : Math.min(frame, 14)))
                .write(folder.resolve("v.mkv"));

        Tracked tracked = Walker.track(
                video,
                "bout_seconds = 0.1",
                "zones = [{name = '=a', shape = 'Polygon [[0, 0], [90, 0], [90, 60], [0, 60]]'}]");

        List<String[]> details = Files.readAllLines(tracked.folder().resolve("trajectories/details.csv")).stream()
                .map(line -> line.split(","))
                .toList();
        IntToDoubleFunction sum = back -> details.subList(1, FRAMES).stream()
                .mapToDouble(row -> Double.parseDouble(row[row.length - back]) / 25)
                .sum();
        assertThat(details.get(0)).endsWith("speed", "moving");
        assertThat(sum.applyAsDouble(2)).isCloseTo(measure(tracked, "distance"), within(1e-2));
        assertThat(sum.applyAsDouble(1)).isCloseTo(measure(tracked, "time_moving"), within(1e-6));
        assertThat(measure(tracked, "top_speed")).isCloseTo(50, within(1.0));
        assertThat(tracked.head().getNoticesList())
                .anyMatch(notice -> notice.contains("repeated a picture in frames 5-8"));
        assertThat(tracked.folder().resolve("measures/visits.csv"))
                .content()
                .endsWith(",'=a,0,0.8,0.8,repeated_frames,none,,\n");
        assertThat(Files.readAllLines(tracked.folder().resolve("measures/bouts.csv")))
                .hasSize(2);
    }

    private static Clip jpegs() {
        return Clip.encode(FRAMES, Walker::frame, "mjpeg", "yuvj420p", "");
    }

    private static double measure(Tracked tracked, String column) {
        MeasureSheet sheet = tracked.head().getMeasures();
        return sheet.getAnimals(0).getValues(sheet.getColumnsList().indexOf(column));
    }

    private static List<String> notes(Tracked tracked) {
        return List.copyOf(tracked.head().getMeasures().getAnimals(0).getNotesList());
    }
}
