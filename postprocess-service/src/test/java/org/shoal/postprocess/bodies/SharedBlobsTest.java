package org.shoal.postprocess.bodies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.shoal.model.blob.Shapes;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.identity.Timeline;
import org.shoal.model.motion.MotionModel;
import org.shoal.postprocess.bodies.SharedBlobs.Shared;
import org.shoal.postprocess.gaps.GapSearch;
import org.shoal.postprocess.gaps.Occupancy;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;

class SharedBlobsTest {
    private static final int ANIMALS = 7;

    @Property(seed = "1", tries = 8)
    void eachComesOnceAndAfterAllThatItsForecastReads(
            @ForAll @IntRange(max = 9999) int seed, @ForAll boolean forwards) {
        Sketch sketch = new Sketch(
                160,
                100,
                IntStream.range(0, ANIMALS)
                        .mapToObj(i -> Figure.wandering(i, 160, 100, seed))
                        .toList());
        Fragments fragments = sketch.fragments();
        Occupancy occupancy = new Occupancy(Timeline.of(fragments, ANIMALS, sketch.identities(fragments)));
        GapSearch.route(occupancy, new MotionModel(fragments, sketch.body()));
        int direction = forwards ? 1 : -1;
        int checked = 0;

        for (int index = 0; index < sketch.blockCount(); index++) {
            Shapes block = sketch.shapes(index);
            Set<Shared> all = shared(occupancy, block);
            List<List<Shared>> runs = SharedBlobs.inRuns(occupancy, block, direction);

            assertThat(runs.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(all);
            for (List<Shared> run : runs) {
                for (int at = 0; at < run.size(); at++) {
                    List<Shared> read = read(occupancy, run.get(at), direction)
                            .filter(all::contains)
                            .toList();
                    assertThat(read).isSubsetOf(run.subList(0, at));
                    checked += read.size();
                }
            }
        }
        assertThat(checked).isPositive();
    }

    private static Set<Shared> shared(Occupancy occupancy, Shapes block) {
        return IntStream.range(block.firstFrame(), block.endFrame())
                .boxed()
                .flatMap(frame -> IntStream.range(0, ANIMALS)
                        .filter(animal ->
                                occupancy.blob(frame, animal) != Occupancy.NONE && !occupancy.isAlone(frame, animal))
                        .mapToObj(animal -> new Shared(frame, occupancy.blob(frame, animal))))
                .collect(Collectors.toSet());
    }

    /** The blobs that the occupants come from. */
    private static Stream<Shared> read(Occupancy occupancy, Shared shared, int direction) {
        return IntStream.range(0, ANIMALS)
                .filter(animal -> occupancy.blob(shared.frame(), animal) == shared.blob())
                .boxed()
                .flatMap(animal -> Stream.of(shared.frame() - direction, shared.frame() - 2 * direction)
                        .map(frame -> new Shared(frame, occupancy.blob(frame, animal))));
    }
}
