package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.cli.Run;
import org.shoal.cli.Tracked;
import org.shoal.model.image.GreyImage;

/** Videos with no settings. */
class EstimatedSettingsTest {
    private static final int FRAMES = 72;

    private final Random random = new Random(1);

    @TempDir
    Path folder;

    @Test
    void whatWasAssumedIsReportedAndSavedAsSettingsThatGiveTheSameResult() throws IOException {
        Path video = video(Walker::frame);

        Tracked first = Tracked.of(video, folder.resolve("first"));
        Path saved = first.folder().resolve("settings_used.toml");
        Tracked second = Tracked.of(video, folder.resolve("second"), "--settings", saved);

        Walker.assertFollowed(first, FRAMES);
        assertThat(first.run().out()).contains("Estimated from the video", "number_of_animals = 1");
        assertThat(saved).content().contains("use_bkg = true # estimated", "seed = 0\n");
        assertThat(second.run().out()).doesNotContain("Estimated from");
        assertThat(second.trajectories().x().toArray())
                .isEqualTo(first.trajectories().x().toArray());
    }

    @ParameterizedTest
    @CsvSource({"200, 40, 40, darker", "20, 160, 160, lighter", "120, 20, 220, any", "110, 85, 85, darker"})
    void polarityThresholdsAndCountAreFound(int floor, int first, int others, String polarity) throws IOException {
        Path video =
                video(frame -> noisy(group(Walker.animal(arena(floor), Walker.x(frame), 12, first), frame, others)));

        assertThat(estimate(video)).contains("animal_polarity = \"" + polarity + "\"", "number_of_animals = 3");
        assertThat(counts()).containsOnly(3);
    }

    @Test
    void flickerIsLevelled() throws IOException {
        Path video =
                video(frame -> SegmentationSettingsTest.dimmed(group(arena(200), frame, 60), 0.6 + frame % 5 / 10.0));

        assertThat(estimate(video)).contains("level_frames = true", "number_of_animals = 2");
        assertThat(counts()).containsOnly(2);
    }

    @Test
    void anAnimalThatRestsMostOfTheTimeStaysOutOfTheBackground() throws IOException {
        Path video = video(frame ->
                noisy(group(Walker.animal(arena(200), Walker.x(Math.max(0, frame - 55)), 12, 40), frame, 40)));

        assertThat(estimate(video)).contains("number_of_animals = 3").doesNotContain("\"median\"");
        assertThat(counts()).containsOnly(3);
    }

    @Test
    void theGivenNumberSaysWhetherAStillSpotIsAnAnimal() throws IOException {
        Path video = video(frame -> noisy(group(Walker.animal(arena(200), 50, 12, 40), frame, 40)));

        assertThat(estimate(video, "--animals", 2)).contains("use_bkg = true");
        assertThat(counts()).containsOnly(2);
        assertThat(estimate(video, "--animals", 3)).contains("masked_median");
        assertThat(counts()).containsOnly(3);
    }

    @Test
    void animalsAreFoundWhereNothingMoves() throws IOException {
        estimate(video(frame -> noisy(group(arena(200), 10, 40))), "--animals", 2);

        assertThat(counts()).containsOnly(2);
    }

    @Test
    void specksAreLeftOutAndAFlashDoesNoHarm() throws IOException {
        Path video = video(frame -> {
            GreyImage image = group(arena(frame == 0 ? 255 : 180), frame, 40);
            for (int speck = 0; speck < 20; speck++) {
                Walker.box(image, random.nextInt(150), random.nextInt(20), 2, 2, 40);
            }
            return image;
        });

        estimate(video, "--animals", 2);

        assertThat(counts()).containsOnly(2);
    }

    @Test
    void givenSettingsStayAndOnlyTheRestIsEstimated() throws IOException {
        String settings = estimate(video(frame -> group(arena(200), frame, 40)), "--set", "intensity_ths=0,99");

        assertThat(settings)
                .contains("intensity_ths = [0, 99]\n", "area_ths = [15, 360] # estimated", "number_of_animals = 2")
                .doesNotContain("use_bkg");
    }

    @Test
    void anUnclearCountIsAskedFor() {
        Path video = video(frame -> {
            GreyImage image = arena(200);
            for (int animal = 0; animal <= frame / 18; animal++) {
                Walker.animal(image, Walker.x(frame), 12 + 20 * animal, 40);
            }
            return image;
        });

        assertThat(Run.of("track", video).refusal()).contains("How many animals", "1 to 4", "--animals");
    }

    private static GreyImage arena(int floor) {
        return Walker.floor(160, 120, floor);
    }

    private static GreyImage group(GreyImage image, int frame, int grey) {
        Walker.animal(image, Walker.x(frame) + 30, 50, grey);
        return Walker.animal(image, 150 - Walker.x(frame), 90, grey);
    }

    private GreyImage noisy(GreyImage image) {
        for (int at = 0; at < image.pixels().length; at++) {
            image.pixels()[at] += (byte) Math.round(2 * random.nextGaussian());
        }
        return image;
    }

    private Path video(IntFunction<GreyImage> picture) {
        return Clip.encode(FRAMES, picture, "rawvideo", "gray", "").write(folder.resolve("v.nut"));
    }

    private String estimate(Path video, Object... options) throws IOException {
        Run.of(Stream.concat(Stream.of("preview", video, "--frames", 0), Stream.of(options))
                        .toArray())
                .succeeded();
        return Files.readString(folder.resolve("preview_v/settings_used.toml"));
    }

    private List<Integer> counts() throws IOException {
        return Files.readAllLines(folder.resolve("preview_v/blob_count.csv")).stream()
                .skip(1)
                .map(row -> Integer.valueOf(row.split(",")[2]))
                .toList();
    }
}
