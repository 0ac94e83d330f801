package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shoal.cli.input.Walker.refusal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.cli.Run;
import org.shoal.model.image.GreyImage;

/** What cannot be tracked is refused with the file, the cause and the fix. */
class RefusedInputTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "'', is empty",
        "'<html>404 Not Found</html>', is text",
        "'ffconcat version 1.0|file real.mkv|', is a playlist",
        "'#EXTM3U|#EXT-X-TARGETDURATION:1|#EXTINF:1,|real.mkv|#EXT-X-ENDLIST|', is a playlist",
        "'YUV4MPEG2 W20000 H2 F25:1 Cmono|FRAME|', The limit is 16384"
    })
    void aFileThatIsNoVideo(String content, String cause) throws IOException {
        walker().write(folder.resolve("real.mkv"));
        Path file = Files.writeString(folder.resolve("fish.mp4"), content.replace('|', '\n'));

        assertThat(refusal(file)).contains("fish.mp4", cause);
        assertThat(folder.resolve("refused")).doesNotExist();
    }

    @Test
    void anMp4WithoutItsIndex() throws IOException {
        Path video = Clip.encode(20, Walker::frame, "mpeg4", "yuv420p", "").write(folder.resolve("fish.mp4"));
        byte[] bytes = Files.readAllBytes(video);
        int index = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("moov") - 4;

        assertThat(refusal(Files.write(video, Arrays.copyOf(bytes, index)))).contains("fish.mp4", "without its index");
    }

    @Test
    void soundAlone() throws IOException {
        Path wave = folder.resolve("wave.mp4");
        AudioFormat format = new AudioFormat(8000, 16, 1, true, false);
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(new byte[16_000]), format, 8000),
                AudioFileFormat.Type.WAVE,
                wave.toFile());
        Clip any = walker();
        AVCodecParameters sound = avcodec.avcodec_parameters_alloc()
                .codec_type(avutil.AVMEDIA_TYPE_AUDIO)
                .codec_id(avcodec.AV_CODEC_ID_PCM_U8)
                .sample_rate(8000);
        avutil.av_channel_layout_default(sound.ch_layout(), 1);
        Path container = new Clip(sound, any.packets(), any.tick()).write(folder.resolve("sound.mov"));

        assertThat(refusal(wave)).contains("wave.mp4", "only sound");
        assertThat(refusal(container)).contains("sound.mov", "only sound");
    }

    @Test
    void filesOfDifferentSizes() throws IOException {
        walker().write(folder.resolve("a.mkv"));
        Clip.lossless(5, frame -> new GreyImage(32, 32)).write(folder.resolve("b.mkv"));
        Path list = Files.writeString(folder.resolve("all.toml"), "video_paths = ['a.mkv', 'b.mkv']");

        assertThat(refusal(list)).contains("b.mkv has frames of 32 x 32", "a.mkv has 96 x 64");
    }

    @Test
    void aFolderWithoutPicturesAndASinglePicture() throws IOException {
        Path picture = Walker.png(Walker.frame(0), folder.resolve("shots/only.png"));

        assertThat(refusal(picture)).contains("only.png is a single picture");
        assertThat(refusal(picture.getParent())).contains("shots holds no video and no numbered pictures");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "intensity_ths=[0, 10]|selects nothing",
                "area_ths=[500, inf]|the largest patch has an area of 60",
                "tracking_intervals=[500, 600]|has 20 frames",
                "roi_list=+ Polygon [[200, 0], [300, 0], [300, 50]]|roi_list leaves nothing",
                "background_subtraction_stat=gone.png|gone.png does not exist",
                "number_of_animals=5000|from 0 to 1000"
            })
    void settingsThatLeaveNothingToTrack(String setting, String cause) throws IOException {
        assertThat(refusal(walker().write(folder.resolve("fish.mkv")), setting)).contains(cause);
    }

    @Test
    void thresholdsThatSelectTheArena() throws IOException {
        assertThat(refusal(
                        walker().write(folder.resolve("fish.mkv")), "intensity_ths=[100, 255]", "area_ths=[20, inf]"))
                .contains("intensity_ths = [100, 255] selects most of the frame");
    }

    @Test
    void flickeringSpecksAreRefusedBeforeSegmentation() throws IOException {
        Random random = new Random(1);
        Clip clip = Clip.lossless(30, frame -> {
            GreyImage image = Walker.animal(Walker.floor(320, 240, 200), Walker.x(frame), Walker.y(frame), Walker.BODY);
            for (int speck = 0; speck < 200; speck++) {
                Walker.box(image, random.nextInt(317), random.nextInt(237), 3, 3, Walker.BODY);
            }
            return image;
        });
        Path video = clip.write(folder.resolve("fish.mkv"));

        Run run = Run.of("track", video, "--animals", 1, "--set", "intensity_ths=0,120", "--set", "area_ths=2,inf");

        assertThat(run.refusal()).containsPattern("1\\d\\d blobs in a frame").contains("area_ths", "intensity_ths");
        assertThat(run.err()).doesNotContain("Segmenting");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void anEmptyArenaWithNoSettings(int animals) throws IOException {
        Path video = Clip.lossless(20, frame -> Walker.floor(96, 64, 200)).write(folder.resolve("fish.mkv"));

        assertThat(Run.of("track", video, "--animals", animals).refusal()).contains("No animal", "fish.mkv", "0 blobs");
    }

    @Test
    void aResultFolderThatCannotBeMade() throws IOException {
        Path video = walker().write(folder.resolve("fish.mkv"));
        Path blocked = video.resolve("below");

        assertThat(Run.of("track", video, "--set", "output_dir=" + blocked).refusal())
                .contains(blocked.toString(), "--out");
    }

    /** The superuser may write anywhere, and then it has to work. */
    @Test
    void aReadOnlyFolderBesideTheVideo() throws IOException {
        Path video =
                walker().write(Files.createDirectory(folder.resolve("archive")).resolve("fish.mkv"));
        video.getParent().toFile().setWritable(false);
        try {
            Run run = Run.of("track", video, "--animals", 1);
            if (Files.isWritable(video.getParent())) {
                run.succeeded();
            } else {
                assertThat(run.refusal()).contains("archive", "--out");
            }
        } finally {
            video.getParent().toFile().setWritable(true);
        }
    }

    private static Clip walker() {
        return Clip.lossless(20, Walker::frame);
    }
}
