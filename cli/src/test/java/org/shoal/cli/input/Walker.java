package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.shoal.cli.Run;
import org.shoal.cli.Tracked;
import org.shoal.model.image.GreyImage;
import org.shoal.model.trajectory.Trajectories;

/** One dark animal that sweeps the frame row by row, so that its place spells the frame's number. */
public final class Walker {
    public static final int WIDTH = 96;
    public static final int HEIGHT = 64;
    public static final int FLOOR = 200;
    public static final int BODY = 40;
    public static final String SETTINGS = "number_of_animals = 1\nintensity_ths = [0, 120]\narea_ths = [20, 200]\n";

    private static final int COLUMNS = 36;
    private static final int PLACES = 20 * COLUMNS;

    /** Well under the two pixels between the places of two frames. */
    private static final double TOLERANCE = 0.7;

    private Walker() {}

    public static int x(int frame) {
        int column = place(frame) % COLUMNS;
        return 12 + 2 * (place(frame) / COLUMNS % 2 == 0 ? column : COLUMNS - 1 - column);
    }

    public static int y(int frame) {
        return 12 + 2 * (place(frame) / COLUMNS);
    }

    public static GreyImage frame(int frame) {
        return animal(floor(WIDTH, HEIGHT, FLOOR), x(frame), y(frame), BODY);
    }

    static GreyImage floor(int width, int height, int grey) {
        GreyImage image = new GreyImage(width, height);
        Arrays.fill(image.pixels(), (byte) grey);
        return image;
    }

    /** Draws a body of 11 x 7 pixels, whose contour has an area of 60. */
    static GreyImage animal(GreyImage image, int x, int y, int grey) {
        return box(image, x - 5, y - 3, 11, 7, grey);
    }

    static GreyImage box(GreyImage image, int left, int top, int width, int height, int grey) {
        for (int y = top; y < top + height; y++) {
            Arrays.fill(image.pixels(), y * image.width() + left, y * image.width() + left + width, (byte) grey);
        }
        return image;
    }

    static Path png(GreyImage image, Path file) throws IOException {
        BufferedImage picture = new BufferedImage(image.width(), image.height(), BufferedImage.TYPE_BYTE_GRAY);
        picture.getRaster().setDataElements(0, 0, image.width(), image.height(), image.pixels());
        Files.createDirectories(file.getParent());
        ImageIO.write(picture, "png", file.toFile());
        return file;
    }

    /** Tracks with {@link #SETTINGS}, under further {@code KEY=VALUE}s. */
    static Tracked track(Path video, String... settings) throws IOException {
        return Tracked.of(video, Files.createTempDirectory(video.getParent(), "out"), options(video, settings));
    }

    static String refusal(Path video, String... settings) throws IOException {
        Stream<Object> command = Stream.of("track", video, "--out", video.resolveSibling("refused"));
        return Run.of(Stream.concat(command, Arrays.stream(options(video, settings)))
                        .toArray())
                .refusal();
    }

    /** There is one row for each frame, and each shows that frame, but for the missing ones. */
    static void assertFollowed(Tracked tracked, int frames, int... missing) {
        Trajectories found = tracked.trajectories();
        assertThat(found.frames()).isEqualTo(frames);
        assertThat(missing(found)).containsExactly(missing);
        IntStream.range(0, frames)
                .filter(frame -> !Float.isNaN(found.x().get(frame)))
                .forEach(frame -> {
                    assertThat((double) found.x().get(frame))
                            .as("x in frame %d", frame)
                            .isCloseTo(x(frame), within(TOLERANCE));
                    assertThat((double) found.y().get(frame))
                            .as("y in frame %d", frame)
                            .isCloseTo(y(frame), within(TOLERANCE));
                });
    }

    static int[] missing(Trajectories found) {
        return IntStream.range(0, found.frames())
                .filter(frame -> Float.isNaN(found.x().get(found.at(frame, 0))))
                .toArray();
    }

    /** The time column of the table that users read. */
    static double[] times(Tracked tracked) throws IOException {
        List<String> rows =
                Files.readAllLines(tracked.folder().resolve("trajectories/trajectories_csv/trajectories.csv"));
        return rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",")[0]))
                .toArray();
    }

    private static Object[] options(Path video, String... settings) throws IOException {
        Path file =
                Files.writeString(video.resolveSibling("walker.settings"), SETTINGS + "trajectories_formats = 'csv'");
        return Stream.concat(
                        Stream.of("--settings", file),
                        Arrays.stream(settings).flatMap(setting -> Stream.of("--set", setting)))
                .toArray();
    }

    /** There and back, for long videos. */
    private static int place(int frame) {
        int lap = frame % (2 * PLACES - 2);
        return lap < PLACES ? lap : 2 * PLACES - 2 - lap;
    }
}
