package org.shoal.cli.mishap;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.cli.Tracked;
import org.shoal.cli.input.Clip;
import org.shoal.model.image.GreyImage;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.Trajectories;

/** A mouse that roams a round arena with a rim and a few marks. Tests change what the camera sees. */
final class Rig {
    static final int SIDE = 200;
    static final int FRAMES = 200;
    static final double BODY = 30;

    /** The grey of a point in a frame, given what it would be otherwise. */
    interface Change {
        double grey(int frame, double x, double y, double grey);
    }

    private Change floor = (frame, x, y, grey) -> grey;
    private Change above = floor;
    private IntFunction<Point> shift = frame -> new Point(0, 0);
    private IntPredicate present = frame -> true;
    private IntUnaryOperator clock = frame -> frame;
    private double tolerance = 2;

    /** Repaints the floor, under the mouse. */
    Rig floor(Change change) {
        floor = change;
        return this;
    }

    /** Changes the finished picture, mouse and all. */
    Rig above(Change change) {
        above = change;
        return this;
    }

    Rig shifted(IntFunction<Point> byFrame) {
        shift = byFrame;
        return this;
    }

    Rig present(IntPredicate inFrame) {
        present = inFrame;
        return this;
    }

    /** In pixels; the mouse is 26 long. */
    Rig within(double pixels) {
        tolerance = pixels;
        return this;
    }

    /** Says for each frame how far along its path the mouse is. */
    Rig timed(IntUnaryOperator byFrame) {
        clock = byFrame;
        return this;
    }

    /** In the arena's own coordinates. */
    Point mouse(int frame) {
        int time = clock.applyAsInt(frame);
        return new Point(100 + 52 * Math.sin(time / 17.0), 100 + 52 * Math.sin(time / 23.0 + 1));
    }

    static boolean inOval(double x, double y, Point centre, double along, double across) {
        return Math.pow((x - centre.x()) / along, 2) + Math.pow((y - centre.y()) / across, 2) <= 1;
    }

    Path film(Path folder) {
        Random noise = new Random(1);
        return Clip.lossless(FRAMES, frame -> picture(frame, noise)).write(folder.resolve("v.mkv"));
    }

    Tracked track(Path folder, Object... options) {
        return Tracked.of(
                film(folder),
                folder.resolve("out"),
                Stream.concat(Stream.of("--animals", 1), Stream.of(options)).toArray());
    }

    /** In these frames the track is on the mouse's centre, in the frame's own pixels, or is NaN if there is no mouse. */
    void assertFollowed(Tracked tracked, IntStream frames) {
        Trajectories found = tracked.trajectories();
        frames.forEach(frame -> {
            Point by = shift.apply(frame);
            double error = Math.hypot(
                    found.x().get(frame) - mouse(frame).x() - by.x(),
                    found.y().get(frame) - mouse(frame).y() - by.y());
            if (present.test(frame)) {
                assertThat(error).as("frame %d", frame).isLessThan(tolerance);
            } else {
                assertThat(found.x().get(frame)).as("frame %d", frame).isNaN();
            }
        });
    }

    /** One identity stays within this many pixels of a path throughout. */
    static void assertOneFollows(Tracked tracked, IntFunction<Point> path, double pixels) {
        Trajectories found = tracked.trajectories();
        assertThat(IntStream.range(0, found.animals())
                        .mapToDouble(animal -> IntStream.range(0, FRAMES)
                                .mapToDouble(frame -> Math.hypot(
                                        found.x().get(found.at(frame, animal))
                                                - path.apply(frame).x(),
                                        found.y().get(found.at(frame, animal))
                                                - path.apply(frame).y()))
                                .max()
                                .orElseThrow())
                        .boxed())
                .anyMatch(error -> error < pixels);
    }

    private GreyImage picture(int frame, Random noise) {
        GreyImage image = new GreyImage(SIDE, SIDE);
        Point by = shift.apply(frame);
        Point mouse = mouse(frame);
        boolean shown = present.test(frame);
        for (int at = 0; at < image.pixels().length; at++) {
            double x = at % SIDE - by.x();
            double y = at / SIDE - by.y();
            double grey = floor.grey(frame, x, y, arena(x, y));
            grey = shown && inOval(x, y, mouse, 13, 8) ? BODY : grey;
            grey = above.grey(frame, x, y, grey) + noise.nextInt(5) - 2;
            image.pixels()[at] = (byte) Math.max(0, Math.min(255, Math.round(grey)));
        }
        return image;
    }

    private static double arena(double x, double y) {
        double fromRim = Math.abs(Math.sqrt((x - 100) * (x - 100) + (y - 100) * (y - 100)) - 90);
        return 190 - 0.1 * x - 100 * Math.max(0, Math.min(1, (4 - fromRim) / 2));
    }
}
