package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shoal.cli.input.Walker.assertFollowed;
import static org.shoal.cli.input.Walker.track;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.cli.Tracked;

/** Row n of a result is frame n of the video, at its true time, whatever is wrong with the file. */
class FrameNumbersTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 20, 500})
    void theHeadersFrameCountIsIgnored(int claimed) throws IOException {
        Path video = mpeg4(60).write(folder.resolve("v.avi"));
        byte[] bytes = Files.readAllBytes(video);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(text.indexOf("avih") + 24, claimed)
                .putInt(text.indexOf("strh") + 40, claimed);

        assertFollowed(track(Files.write(video, bytes)), 60);
    }

    @ParameterizedTest
    @CsvSource({
        "b-frames.mp4, v.mp4, ''",
        "b-frames.mp4, v.h264, ''",
        "open-gop.mp4, v.h264, ''",
        "open-gop.mp4, v.mp4, movflags=frag_keyframe+empty_moov"
    })
    void chunksOfAVideoWithBFramesGiveEveryFrameOnce(String stored, String name, String options) throws Exception {
        Tracked tracked = track(Clip.stored(stored).write(folder.resolve(name), options));

        assertFollowed(tracked, 600);
        assertThat(tracked.head().getWarningsList()).isEmpty();
    }

    @Test
    void damagedPacketsLoseTheirFramesAndNoOthersNumber() throws Exception {
        Tracked tracked = track(Clip.stored("b-frames.mp4").damaged(101, 303).write(folder.resolve("v.mp4")));

        assertFollowed(tracked, 600, 101, 303);
        assertThat(tracked.run().out()).contains("damaged in 2 frames (101, 303)");
    }

    @ParameterizedTest
    @CsvSource({"v.mkv, cluster_time_limit=300", "v.ts, ''"})
    void framesThatVanishWithAPieceOfTheContainerKeepTheirRows(String name, String options) throws Exception {
        Clip clip = Clip.encode(
                200, Walker::frame, name.endsWith("ts") ? "mpeg2video" : "mjpeg", "yuv420p", "g=1:color_range=pc");
        Path video = clip.write(folder.resolve(name), options);
        byte[] bytes = Files.readAllBytes(video);
        Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + bytes.length / 40, (byte) 0);

        Tracked tracked = track(Files.write(video, bytes));

        int[] missing = Walker.missing(tracked.trajectories());
        assertThat(missing).hasSizeBetween(2, 20);
        assertFollowed(tracked, 200, missing);
        assertThat(tracked.run().out()).contains("is damaged in");
    }

    @Test
    void aDamagedFirstFrameLosesTheFramesThatDependOnIt() throws Exception {
        Tracked tracked = track(Clip.stored("open-gop.mp4").damaged(0).write(folder.resolve("v.mp4")));

        assertFollowed(tracked, 600, IntStream.range(0, 40).toArray());
        assertThat(tracked.run().out()).contains("(0-39)");
    }

    @ParameterizedTest
    @CsvSource({"v.mp4, movflags=faststart", "v.mkv, ''", "v.ts, ''"})
    void aFileThatIsCutOffIsTrackedAsFarAsItGoes(String name, String options) throws Exception {
        Path video = Clip.stored("open-gop.mp4").write(folder.resolve(name), options);
        byte[] bytes = Files.readAllBytes(video);

        Tracked tracked = track(Files.write(video, Arrays.copyOf(bytes, bytes.length * 3 / 4 + 1)));

        int frames = tracked.trajectories().frames();
        int[] missing = Walker.missing(tracked.trajectories());
        assertThat(frames).isBetween(300, 500);
        assertThat(missing).hasSizeLessThan(2);
        assertFollowed(tracked, frames, missing);
        assertThat(tracked.run().out())
                .containsPattern("cut off: (only " + frames + " of the (600|59\\d)|it ends abruptly after " + frames
                        + ") frames");
    }

    @Test
    void aFragmentedFileThatEndsInsideAFragmentsHeaderKeepsTheFragmentsBefore() throws Exception {
        Path video = mpeg4(60).write(folder.resolve("v.mp4"), "movflags=frag_keyframe+empty_moov");
        byte[] bytes = Files.readAllBytes(video);
        int lastFragment = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("trun");

        Tracked tracked = track(Files.write(video, Arrays.copyOf(bytes, lastFragment + 24)), "frames_per_episode=10");

        assertThat(tracked.trajectories().frames()).isBetween(50, 52);
        assertFollowed(tracked, tracked.trajectories().frames(), Walker.missing(tracked.trajectories()));
        assertThat(tracked.run().out()).contains("cut off");
    }

    @Test
    void timeFollowsTheTimestampsOfAVariableRate() throws IOException {
        Clip clip = mpeg4(40).timed(1, 1000, frame -> frame < 20 ? 40 * frame : 800 + 100 * (frame - 20));

        Tracked tracked = track(clip.write(folder.resolve("v.mp4")));

        assertFollowed(tracked, 40);
        assertThat(Walker.times(tracked)).startsWith(0, 0.04).contains(0.8, 0.9).endsWith(2.7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"v.mp4", "v.mkv"})
    void theNtscRateIsNotRounded(String name) throws IOException {
        Tracked tracked = track(mpeg4(40).timed(1001, 30_000, frame -> frame).write(folder.resolve(name)));

        assertThat(tracked.head().getRecording().getFramesPerSecond()).isCloseTo(30_000 / 1001.0, within(1e-9));
    }

    @Test
    void aClaimOf1000FramesASecondIsNotBelieved() throws IOException {
        Tracked tracked =
                track(mpeg4(41).timed(1, 1000, frame -> 50 * frame + frame % 2).write(folder.resolve("v.mkv")));

        assertFollowed(tracked, 41);
        assertThat(tracked.head().getRecording().getFramesPerSecond()).isCloseTo(20, within(1e-9));
        assertThat(Walker.times(tracked)).startsWith(0, 0.051, 0.1);
    }

    @Test
    void theSettingsRateReplacesThatOfATimeLapse() throws IOException {
        Tracked tracked = track(mpeg4(30).write(folder.resolve("v.mp4")), "frames_per_second=0.5");

        assertThat(Walker.times(tracked)).startsWith(0, 2, 4).endsWith(58);
        assertThat(tracked.folder().resolve("trajectories/trajectories_csv/attributes.json"))
                .content()
                .containsPattern("\"frames_per_second\" ?: 0.5");
    }

    @Test
    void severalFilesAreOneRecording() throws IOException {
        mpeg4(25).write(folder.resolve("b.mp4"));
        Clip.lossless(35, frame -> Walker.frame(25 + frame)).write(folder.resolve("a.mkv"));
        Path list = Files.writeString(folder.resolve("all.toml"), "video_paths = ['b.mp4', 'D:\\lab\\a.mkv']");

        Tracked tracked = track(list);

        assertFollowed(tracked, 60);
        assertThat(Walker.times(tracked)[59]).isEqualTo(2.36);
    }

    @Test
    void picturesPlayInTheOrderOfTheirNumbers() throws IOException {
        Path pictures = folder.resolve("pictures");
        for (int frame = 0; frame < 24; frame++) {
            Walker.png(Walker.frame(frame), pictures.resolve("100%d shot " + (frame + 1) + ".png"));
        }
        Walker.png(Walker.frame(99), pictures.resolve("background.png"));
        Files.writeString(pictures.resolve("._shot 3.png"), "what macOS leaves");
        Files.writeString(pictures.resolve("100%d shot 12.png"), "");

        Tracked tracked = track(pictures);

        assertFollowed(tracked, 24, 11);
        assertThat(tracked.run().out()).contains("frames_per_second");
    }

    private static Clip mpeg4(int frames) {
        return Clip.encode(frames, Walker::frame, "mpeg4", "yuv420p", "g=10");
    }
}
