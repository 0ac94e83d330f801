package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shoal.cli.input.Walker.assertFollowed;
import static org.shoal.cli.input.Walker.track;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.cli.Tracked;
import org.shoal.model.image.GreyImage;

/** Each setting of segmentation, from the command line to the trajectory. */
class SegmentationSettingsTest {
    @TempDir
    Path folder;

    @Test
    void aFileSavedByIdtrackeraiOnWindowsWorksUnchanged() throws IOException {
        Path video = video(60, frame -> Walker.animal(Walker.frame(frame), 20 + frame, 52, Walker.BODY));
        String settings = """
                \uFEFFsession = 'día 1'
                video_paths = ['C:\\Users\\Ana\\Videos\\v.mkv']
                intensity_ths = [0, 25]
                area_ths = [20.0, inf]
                tracking_intervals = [[5, 20], [30, 500]]
                number_of_animals = 1
                use_bkg = true
                check_segmentation = true
                resolution_reduction = 1.0
                track_wo_identities = false
                roi_list = [
                    "+ Polygon [[0.0, 0.0], [95.2, 0.0], [95.2, 63.0], [0.0, 63.0]]",
                    "- Ellipse {'center': [48, 56], 'axes': [14, 70], 'angle': 90}",
                ]
                exclusive_rois = false
                output_dir = ''
                knowledge_transfer_folder = ''
                number_of_parallel_workers = 4
                protocol3_action = 'ask'
                """;
        Files.writeString(folder.resolve("v.toml"), settings.replace("\n", "\r\n"), StandardCharsets.UTF_16LE);

        Tracked tracked = Tracked.of(video, folder.resolve("out"));

        assertFollowed(
                tracked,
                60,
                IntStream.concat(IntStream.range(0, 5), IntStream.range(20, 30)).toArray());
        assertThat(tracked.head().getNoticesList())
                .satisfiesExactly(
                        notice -> assertThat(notice).contains("v.toml, line 18", "number_of_parallel_workers"),
                        notice -> assertThat(notice).contains("protocol3_action"));
    }

    @Test
    void framesWithMoreBlobsThanAnimalsAreListedOrStopTheRun() throws IOException {
        Path video = video(
                40,
                frame -> frame >= 10 && frame < 13
                        ? Walker.box(Walker.frame(frame), 70, 50, 6, 6, Walker.BODY)
                        : Walker.frame(frame));

        assertThat(track(video).run().out()).contains("more blobs than animals in 3 frames (10-12)");
        assertThat(Walker.refusal(video, "check_segmentation=true")).contains("check_segmentation", "frames 10-12");
        assertFollowed(
                track(video, "check_segmentation=true", "range_thresholds=[{frames = [10, 13], area_ths = [40, 200]}]"),
                40);
    }

    @Test
    void framesInTheDarkStayEmptyUnlessTheyHaveThresholdsOfTheirOwn() throws IOException {
        Path video = video(60, frame -> dimmed(Walker.frame(frame), frame >= 20 && frame < 40 ? 0.4 : 1));

        Tracked dark = track(video, "area_ths=[20, inf]");

        assertThat(Walker.missing(dark.trajectories()))
                .containsExactly(IntStream.range(20, 40).toArray());
        assertThat(dark.run().out()).contains("20 frames (20-39)", "range_thresholds");
        assertFollowed(track(video, "range_thresholds=[{frames = [20, 40], intensity_ths = [0, 50]}]"), 60);
    }

    @Test
    void normalisationUndoesFlicker() throws IOException {
        Path video = video(60, frame -> dimmed(Walker.frame(frame), 0.5 + frame % 5 / 8.0));

        assertFollowed(track(video, "normalize_brightness=true", "use_bkg=true", "intensity_ths=[20, 255]"), 60);
    }

    @Test
    void anAnimalThatNeverMovesIsNamedAsTheCauseOrFoundAgainstAPictureOfTheArena() throws IOException {
        Path video = video(60, frame -> Walker.animal(Walker.frame(frame), 70, 50, Walker.BODY));
        Path arena = Walker.png(Walker.floor(Walker.WIDTH, Walker.HEIGHT, Walker.FLOOR), folder.resolve("arena.png"));
        String[] settings = {
            "use_bkg=true", "intensity_ths=[50, 255]", "number_of_animals=2", "track_wo_identities=true", "seed=0"
        };

        assertThat(track(video, settings).run().out()).contains("1 of the 2 animals", "x = 70, y = 50", "never moves");
        settings[4] = "background_subtraction_stat=" + arena;
        assertThat(track(video, settings).tracking().fractionFound()).isEqualTo(1);
        assertThat(Walker.refusal(video(20, frame -> Walker.frame(0)), "use_bkg=true"))
                .contains("never moves");
    }

    private Path video(int frames, IntFunction<GreyImage> picture) {
        return Clip.lossless(frames, picture).write(folder.resolve("v.mkv"));
    }

    static GreyImage dimmed(GreyImage image, double gain) {
        for (int at = 0; at < image.pixels().length; at++) {
            image.pixels()[at] = (byte) Math.round((image.pixels()[at] & 0xFF) * gain);
        }
        return image;
    }
}
