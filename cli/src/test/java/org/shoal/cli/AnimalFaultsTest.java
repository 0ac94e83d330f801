package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.model.image.GreyImage;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Figure.Place;
import org.shoal.simulator.sketch.SketchVideo;

/** What animals and their surroundings do to a tracker, through a whole run. */
class AnimalFaultsTest {
    private static final int SIDE = 256;
    private static final int FRAMES = 120;
    private static final ObjIntConsumer<GreyImage> AS_DRAWN = (image, frame) -> {};

    @TempDir
    Path folder;

    @Test
    void aReflectionAndAMovedObjectTakeNoIdentity() throws IOException {
        List<Figure> animals = List.of(lane(0, 40).hidden(50, 75), lane(1, 100), lane(2, 160));
        List<Figure> all = new ArrayList<>(animals);
        all.add(lane(0, 235).hidden(0, 55).hidden(70, FRAMES));
        ObjIntConsumer<GreyImage> object = (image, frame) -> fill(image, frame < 60 ? 20 : 200, 195, 13, 13, 90);

        assertFollows(track(all, object, "--animals", 3), animals);
    }

    @Test
    void anAnimalBrokenInTwoIsOneAnimalAtItsCentre() throws IOException {
        List<Figure> animals = List.of(lane(0, 40), lane(1, 100));
        ObjIntConsumer<GreyImage> wire =
                (image, frame) -> fill(image, 39 + frame * 3 / 2, 25, frame >= 50 && frame < 60 ? 3 : 0, 30, 200);

        assertFollows(track(animals, wire, "--animals", 2), animals);
    }

    @Test
    void anAnimalThatAppearsWhereAnotherHidIsNotJoinedToIt() throws IOException {
        int frames = 600;
        List<Figure> paths = IntStream.range(0, 4)
                .mapToObj(i -> Figure.wandering(i, SIDE, frames, 1))
                .toList();
        Figure hiding = new Figure(
                        frame -> paths.get(frame < 300 ? 0 : 1).path().apply(frame), 0, Figure.LENGTH_PIXELS)
                .hidden(300, 400);
        Figure appearing = new Figure(
                        frame -> paths.get(frame < 300 ? 1 : 0).path().apply(frame), 1, Figure.LENGTH_PIXELS)
                .hidden(200, 300);
        Path video = SketchVideo.write(
                folder, SIDE, frames, List.of(hiding, appearing, paths.get(2), paths.get(3)), AS_DRAWN);

        Trajectories found =
                Tracked.of(video, folder.resolve("out"), "--animals", 4).trajectories();

        for (Figure animal : List.of(hiding, appearing)) {
            assertFollows(found, animal, IntStream.of(100, 250, 290, 310, 350, 500));
        }
    }

    @Test
    void aNumberOfAnimalsThatIsTooHighGetsTheCountSeenAndOneThatIsTooLowTheOtherLanes() throws IOException {
        List<Figure> animals = List.of(lane(0, 40), lane(1, 100), lane(2, 160));

        Tracked high = track(animals, AS_DRAWN, "--animals", 5, "--set", "contrastive_max_batches=10");
        Tracked low = track(animals, AS_DRAWN, "--animals", 1);

        assertThat(high.codes()).contains("count_too_high");
        assertThat(high.tracking().warnings()).anyMatch(warning -> warning.contains("is 5, but the video shows 3"));
        assertThat(low.codes()).contains("animal_outside");
    }

    @Test
    void twinsInExclusiveRegionsStayInTheirOwn() throws IOException {
        // Each comes back where the other's path was heading.
        Figure upper = new Figure(
                        frame -> Optional.of(new Place(frame < 60 ? 40 + frame : 280 - frame, 105, 0)),
                        0,
                        Figure.LENGTH_PIXELS)
                .hidden(20, 100);
        Figure lower = new Figure(
                        frame -> Optional.of(new Place(frame < 60 ? 160 + frame : 160 - frame, 145, 0)),
                        0,
                        Figure.LENGTH_PIXELS)
                .hidden(20, 100);
        List<Figure> twins = List.of(upper, lower);
        String regions =
                "roi_list=['+ Polygon [[0,0],[255,0],[255,120],[0,120]]', '+ Polygon [[0,130],[255,130],[255,255],[0,255]]']";

        assertFollows(
                track(
                        twins,
                        AS_DRAWN,
                        "--animals",
                        2,
                        "--set",
                        regions,
                        "--set",
                        "exclusive_rois=true",
                        "--set",
                        "contrastive_max_batches=60"),
                twins);
    }

    private static Figure lane(int pattern, int y) {
        return Figure.swimming(pattern, 40, y, 1.5, 0);
    }

    private static void fill(GreyImage image, int left, int top, int width, int height, int grey) {
        for (int y = top; y < top + height; y++) {
            Arrays.fill(image.pixels(), y * SIDE + left, y * SIDE + left + width, (byte) grey);
        }
    }

    private Tracked track(List<Figure> figures, ObjIntConsumer<GreyImage> retouch, Object... options)
            throws IOException {
        return Tracked.of(SketchVideo.write(folder, SIDE, FRAMES, figures, retouch), folder.resolve("out"), options);
    }

    private static void assertFollows(Tracked tracked, List<Figure> animals) {
        animals.forEach(animal -> assertFollows(tracked.trajectories(), animal, IntStream.range(0, FRAMES)));
    }

    /** The column that an animal starts in has it in those frames, and nothing while it hides. */
    private static void assertFollows(Trajectories found, Figure animal, IntStream frames) {
        int column = IntStream.range(0, found.animals())
                .boxed()
                .min(Comparator.comparingDouble(other ->
                        distance(found, 0, other, animal.path().apply(0).orElseThrow())))
                .orElseThrow();
        frames.forEach(frame -> animal.path()
                .apply(frame)
                .ifPresentOrElse(
                        place -> assertThat(distance(found, frame, column, place))
                                .as("frame %d", frame)
                                .isLessThan(2),
                        () -> assertThat(found.x().get(found.at(frame, column)))
                                .as("frame %d", frame)
                                .isNaN()));
    }

    private static double distance(Trajectories found, int frame, int column, Place place) {
        return Math.hypot(
                found.x().get(found.at(frame, column)) - place.x(), found.y().get(found.at(frame, column)) - place.y());
    }
}
