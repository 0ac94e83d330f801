package org.shoal.training.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shoal.simulator.sketch.SketchedPath.inLane;
import static org.shoal.training.cascade.Fixtures.sure;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.GlobalFragment;
import org.shoal.simulator.sketch.SketchedPath;

class AccumulationTest {
    @Test
    void theFirstGlobalFragmentIsTheOneWhoseSlowestAnimalTravelsFarthest() {
        // The animals travel 90 and 9, then 12 and 16, then 0 and 0 pixels. The last pair is too short to count.
        Fragments fragments = SketchedPath.fragments(
                new SketchedPath(0, 10, 0, 0, 10),
                new SketchedPath(0, 10, 0, 20, 1),
                new SketchedPath(20, 25, 0, 0, 3),
                new SketchedPath(20, 25, 0, 20, 4),
                inLane(0, 30, 60),
                inLane(2, 30, 60),
                new SketchedPath(70, 72, 0, 0, 40),
                new SketchedPath(70, 72, 0, 20, 40));

        assertThat(GlobalFragments.distanceTravelled(fragments, 3)).isCloseTo(16, within(1e-4));
        assertThat(new GlobalFragments(fragments, 2).byDistanceTravelled())
                .extracting(GlobalFragment::core)
                .containsExactly(20, 0, 30);
    }

    @Test
    void aFragmentInSeveralGlobalFragmentsCountsOnceAndOneInNoneNotAtAll() {
        GlobalFragments globals = new GlobalFragments(
                SketchedPath.fragments(inLane(0, 0, 20), inLane(1, 0, 5), inLane(1, 10, 25), inLane(0, 30, 90)), 2);

        assertThat(new Accumulation(globals, globals.byDistanceTravelled().get(0), Fixtures.paper()).share())
                .isEqualTo((20 + 5) / 40.0);
    }

    @Test
    void theGlobalFragmentNearerToTheFirstWinsAConflict() {
        // Fragment 1 is in the global fragments at frames 0 and 10, and the first to be trained on is at frame 30.
        GlobalFragments globals = new GlobalFragments(
                SketchedPath.fragments(
                        inLane(0, 0, 5),
                        inLane(1, 0, 12),
                        inLane(0, 10, 25),
                        inLane(1, 20, 25),
                        inLane(0, 30, 40),
                        inLane(1, 30, 40)),
                2);
        Accumulation accumulation =
                new Accumulation(globals, new GlobalFragment(30, new int[] {4, 5}), Fixtures.paper());

        Acceptance acceptance = accumulation.check(Map.of(0, sure(1), 1, sure(0), 2, sure(0), 3, sure(1))::get, false);

        // Frame 20 comes first and gives fragment 2 identity 0, which then bars fragment 1 and with it frames 10 and 0.
        assertThat(acceptance.fragments()).containsExactly(2, 3);
        assertThat(acceptance.count(QualityFinding.INCONSISTENT)).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"2500, 2000, 1800, 1200", "1000, 2500, 1000, 2000", "2900, 500, 2500, 500", "700, 300, 700, 300"})
    void takesAtMost3000ImagesOfAnAnimal(int old, int fresh, int oldTaken, int freshTaken) {
        Fragments fragments = SketchedPath.fragments(
                inLane(0, 0, old), inLane(1, 0, 3), inLane(0, old + 1, old + 1 + fresh), inLane(1, old + 1, old + 4));
        Accumulation accumulation = new Accumulation(
                new GlobalFragments(fragments, 2), new GlobalFragment(0, new int[] {0, 1}), Fixtures.paper());
        accumulation.add(new Acceptance(new int[] {2, 3}, new int[] {0, 1}, 0, Map.of()));

        Examples examples = accumulation.examples(new Random(1));

        int[] taken = new int[4];
        for (int i = 0; i < examples.blobs().length; i++) {
            taken[fragments.of(examples.blobs()[i])]++;
            assertThat(examples.labels()[i]).isEqualTo(fragments.of(examples.blobs()[i]) % 2);
        }
        assertThat(taken).containsExactly(oldTaken, 3, freshTaken, 3);
        assertThat(Arrays.equals(accumulation.examples(new Random(2)).blobs(), examples.blobs()))
                .as("the same sample again")
                .isEqualTo(old + fresh <= 3000);
    }
}
