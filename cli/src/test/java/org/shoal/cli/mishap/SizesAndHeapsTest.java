package org.shoal.cli.mishap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.cli.Tracked;
import org.shoal.model.Progress;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneFiles;
import org.shoal.simulator.scene.SceneKind;

/** Animals of unequal size, and animals that lie on each other, from the count alone. */
class SizesAndHeapsTest {
    private static final Point NEST = new Point(96, 22);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 0.6, 1.4})
    void anAnimalOfAnotherSizeIsNeitherDebrisNorACrossing(double scale) {
        Rig rig = new Rig();
        IntFunction<Point> other =
                frame -> new Point(100 + 60 * Math.cos(frame / 13.0), 100 + 60 * Math.sin(frame / 19.0));
        rig.above((frame, x, y, grey) -> Rig.inOval(x, y, other.apply(frame), 13 * scale, 8 * scale) ? 45 : grey);

        Tracked tracked = Tracked.of(rig.film(folder), folder.resolve("out"), "--animals", 2);

        Rig.assertOneFollows(tracked, rig::mouse, 10);
        Rig.assertOneFollows(tracked, other, 10);
    }

    @ParameterizedTest
    @ValueSource(ints = {150, Rig.FRAMES})
    void twoThatSleepInOneHeapBothHavePositions(int wakes) {
        Rig rig = new Rig();
        IntFunction<Point> upper = frame -> new Point(NEST.x() + 4 + 1.4 * Math.max(0, frame - wakes), NEST.y() + 8);
        rig.above((frame, x, y, grey) ->
                Rig.inOval(x, y, NEST, 13, 8) || Rig.inOval(x, y, upper.apply(frame), 13, 8) ? Rig.BODY : grey);

        Tracked tracked = Tracked.of(rig.film(folder), folder.resolve("out"), "--animals", 3);

        Trajectories found = tracked.trajectories();
        for (int frame = 0; frame < 150; frame++) {
            int now = frame;
            long inNest = IntStream.range(0, found.animals())
                    .map(animal -> found.at(now, animal))
                    .filter(at -> Math.hypot(
                                    found.x().get(at) - NEST.x() - 2, found.y().get(at) - NEST.y() - 4)
                            < 10)
                    .count();
            assertThat(inNest).as("frame %d", frame).isEqualTo(2);
        }
        assertThat(tracked.tracking().doubts())
                .filteredOn(doubt -> doubt.reason().contains("huddle"))
                .singleElement()
                .satisfies(doubt -> assertThat(doubt.frame())
                        .isBetween(wakes < Rig.FRAMES ? wakes : 0, wakes < Rig.FRAMES ? wakes + 20 : 0));
    }

    @Test
    void animalsThatShrinkWithTheirDistanceAreKept() throws IOException {
        SceneFiles scene = SceneFiles.render(Scene.of(SceneKind.PERSPECTIVE, 4, 400, 1), folder, Progress.NONE);

        Tracked tracked = Tracked.of(scene.video(), folder.resolve("out"));

        assertThat(tracked.score(scene.truth()).idf1()).isGreaterThan(0.99);
        assertThat(tracked.head().getVerdict()).isEqualTo("reliable");
    }
}
