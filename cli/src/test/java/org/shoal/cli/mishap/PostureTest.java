package org.shoal.cli.mishap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.cli.Tracked;
import org.shoal.cli.input.Clip;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;
import org.shoal.model.region.Box;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneFiles;
import org.shoal.simulator.scene.SceneKind;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.Recording;
import org.shoal.video.RecordingScan;

class PostureTest {
    private static final int FRAMES = 260;

    @TempDir
    Path folder;

    @Test
    void fishHaveTheirMidlinesApartAndInCrossings() throws IOException {
        SceneFiles scene = SceneFiles.render(Scene.of(SceneKind.FISH, 5, 300, 2), folder, Progress.NONE);

        Trajectories found = Tracked.of(scene.video(), folder.resolve("out")).trajectories();

        List<double[]> rows = Files.readAllLines(scene.poses()).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        int[] columns = rows.subList(0, 5).stream()
                .mapToInt(row -> IntStream.range(0, 5)
                        .boxed()
                        .min(Comparator.comparingDouble(column -> error(found, found.at(0, column), row)))
                        .orElseThrow())
                .toArray();
        ToIntFunction<double[]> place = row -> found.at((int) row[0], columns[(int) row[1]]);
        Map<Integer, Double> errors = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> found.source().get(place.applyAsInt(row)),
                        Collectors.averagingDouble(row -> error(found, place.applyAsInt(row), row))));
        assertThat(errors.get((int) Trajectories.SEEN)).isLessThan(0.02);
        assertThat(errors.get((int) Trajectories.INFERRED)).isLessThan(0.05);
        assertThat(rows)
                .allMatch(row -> Math.cos(found.heading().get(place.applyAsInt(row))
                                - Math.atan2(row[3] - row[5], row[2] - row[4]))
                        > 0);
    }

    @ParameterizedTest
    @CsvSource({"0.3, [], 1", "-0.3, [], 1", "0.3, [1], -1"})
    void theFrontStaysTheFrontAtRestAndBackwardsWhicheverEndIsHeavy(double taper, String turned, int sign) {
        Trajectories found = track(15, taper, "--set", "turn_round=" + turned, "--set", "midline_points=5")
                .trajectories();

        assertThat(found.midlines().points()).isEqualTo(5);
        for (int frame = 0; frame < FRAMES; frame++) {
            double front = turn(frame) + Math.PI / 2;
            assertThat(sign * Math.cos(found.heading().get(frame) - front))
                    .as("frame %d", frame)
                    .isGreaterThan(0.95);
            assertThat((double) found.nose(frame, 0))
                    .isCloseTo(80 + 50 * Math.cos(turn(frame)) + sign * 15 * Math.cos(front), within(2.5));
        }
    }

    @Test
    void aRoundAnimalHasNoHeadingAndANotice() {
        Tracked tracked = track(7, 0);

        assertThat(tracked.trajectories().found()).isEqualTo(FRAMES);
        assertThat(IntStream.range(0, FRAMES))
                .allMatch(at -> Float.isNaN(tracked.trajectories().heading().get(at))
                        && !tracked.trajectories().midlines().has(at));
        assertThat(tracked.head().getNoticesList()).anyMatch(notice -> notice.contains("are round"));
    }

    @Test
    void withoutMidlinesTheHeadingStays() throws IOException {
        Tracked tracked = track(15, -0.3, "--set", "midline_points=0");

        assertThat(Math.cos(tracked.trajectories().heading().get(170) - turn(170) - Math.PI / 2))
                .isGreaterThan(0.95);
        assertThat(Files.readAllLines(tracked.folder().resolve("trajectories/details.csv"))
                        .get(1))
                .contains(",A1,,nan,nan,nan,nan,nan,nan,");
    }

    @Test
    void anAlignedVideoFacesRight() {
        Tracked tracked = track(15, 0.4, "--set", "render_videos=aligned");

        Recording video = RecordingScan.of(
                        List.of(tracked.folder().resolve("videos/aligned_1.mp4").toString()),
                        Locator.FILES,
                        Progress.NONE)
                .recording();
        try (FrameReader reader = new FrameReader(video, Locator.FILES)) {
            for (int frame = 0; frame < FRAMES; frame += 13) {
                GreyImage crop = reader.grey(frame).orElseThrow();
                int middle = crop.width() / 2;
                assertThat(crop.at(middle - 14, middle)).as("the narrow rear").isLessThan(110);
                assertThat(crop.at(middle - 10, middle + 6)).isGreaterThan(crop.at(middle + 4, middle + 6) + 60);
            }
        }
    }

    /** It goes round for 150 frames, rests for 40, backs up for 30, and rests again. */
    private static double turn(int frame) {
        return 0.05 * (Math.min(frame, 150) - Math.max(0, Math.min(30, frame - 190)));
    }

    /** An animal 14 pixels wide, whose front is wider than its rear by a taper. */
    private Tracked track(double halfLength, double taper, Object... options) {
        Path video = Clip.lossless(FRAMES, frame -> {
                    GreyImage image = new GreyImage(160, 160);
                    double cos = Math.cos(turn(frame));
                    double sin = Math.sin(turn(frame));
                    new Box(0, 0, 160, 160).mask().forEachPixel((x, y) -> {
                        double along = ((y - 80) * cos - (x - 80) * sin) / halfLength;
                        double across = ((x - 80) * cos + (y - 80) * sin - 50) / 7;
                        image.pixels()[y * 160 + x] = (byte)
                                (Math.abs(along) < 1 && Math.hypot(along, across / (1 + taper * along)) < 1 ? 40 : 200);
                    });
                    return image;
                })
                .write(folder.resolve("v.mkv"));
        return Tracked.of(
                video,
                folder.resolve("out"),
                Stream.concat(Stream.of("--animals", 1), Stream.of(options)).toArray());
    }

    /** The mean distance between each point and its true one, in lengths. */
    private static double error(Trajectories found, int at, double[] row) {
        return IntStream.range(0, 11)
                        .mapToDouble(point -> {
                            int column = point == 0 ? 2 : point == 10 ? 4 : 4 + 2 * point;
                            return Math.hypot(
                                    found.midline(at, point, 0) - row[column],
                                    found.midline(at, point, 1) - row[column + 1]);
                        })
                        .average()
                        .orElseThrow()
                / (10 * Math.hypot(row[2] - row[6], row[3] - row[7]));
    }
}
