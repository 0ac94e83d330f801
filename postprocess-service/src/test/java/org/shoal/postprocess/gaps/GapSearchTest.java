package org.shoal.postprocess.gaps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.identity.Timeline;
import org.shoal.model.motion.MotionModel;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;

class GapSearchTest {
    private static final int FRAMES = 60;
    private static final Figure ACROSS = Figure.swimming(0, 40, 100, 2, 0);
    private static final Figure DOWN = Figure.swimming(1, 100, 40, 0, 2);

    @Test
    void bothAnimalsPassThroughTheirCrossingAndABystanderDoesNot() {
        Occupancy routed = route(ACROSS, DOWN, Figure.swimming(2, 40, 185, 2, 0));

        int crossing = routed.blob(30, 0);
        assertThat(routed.fragments().kind(routed.fragments().of(crossing))).isEqualTo(Kind.CROSSING);
        assertThat(routed.blob(30, 1)).isEqualTo(crossing);
        assertThat(routed.occupants(crossing)).isEqualTo(2);
        assertThat(routed.isAlone(30, 2)).isTrue();
        assertThat(hidden(routed, 0)).isEmpty();
        assertThat(hidden(routed, 1)).isEmpty();
    }

    @Test
    void anAnimalThatHidesIsNotPutIntoItsNeighboursBlob() {
        Occupancy routed = route(ACROSS.hidden(20, 40), Figure.swimming(1, 40, 115, 2, 0));

        assertThat(hidden(routed, 0)).containsExactly(IntStream.range(20, 40).toArray());
        assertThat(routed.isAlone(30, 1)).isTrue();
    }

    @Test
    void aGapAtTheVideosEndIsFilledFromItsOneSide() {
        Occupancy routed = route(Figure.swimming(0, 41, 100, 1, 0), Figure.swimming(1, 100, 41, 0, 1));

        assertThat(routed.occupants(routed.blob(FRAMES - 1, 0))).isEqualTo(2);
        assertThat(hidden(routed, 1)).isEmpty();
    }

    @Test
    void aFragmentWithoutAnIdentityIsTakenByTheAnimalWhoseWayItIs() {
        // The first animal meets one neighbour at frame 15 and the other at frame 45.
        Sketch sketch = new Sketch(
                200,
                FRAMES,
                List.of(
                        Figure.swimming(0, 20, 100, 2.6, 0),
                        Figure.swimming(1, 59, 80, 0, 1.4),
                        Figure.swimming(2, 137, 37, 0, 1.4)));
        Fragments fragments = sketch.fragments();
        int between = fragments
                .table()
                .blobsIn(30)
                .filter(blob -> sketch.figure(blob) == 0)
                .findFirst()
                .orElseThrow();
        int[] identities = sketch.identities(fragments);
        identities[fragments.of(between)] = Timeline.NONE;
        Occupancy occupancy = new Occupancy(Timeline.of(fragments, 3, identities));
        assertThat(occupancy.blob(30, 0)).isEqualTo(Occupancy.NONE);

        GapSearch.route(occupancy, new MotionModel(fragments, sketch.body()));

        assertThat(occupancy.blob(30, 0)).isEqualTo(between);
        assertThat(occupancy.occupants(between)).isEqualTo(1);
    }

    @Test
    void aLoneAnimalThatWasTakenForACrossingGetsTheMissingIdentity() {
        Sketch sketch = new Sketch(200, FRAMES, List.of(ACROSS, Figure.swimming(1, 40, 160, 2, 0)));
        Fragments fragments = sketch.fragments().withKinds(fragment -> fragment == 1 ? Kind.CROSSING : Kind.INDIVIDUAL);
        Occupancy occupancy = new Occupancy(Timeline.of(fragments, 2, new int[] {0, Timeline.NONE}));

        new Vacancies(occupancy, new MotionModel(fragments, sketch.body())).fill();

        assertThat(hidden(occupancy, 1)).isEmpty();
        assertThat(fragments.of(occupancy.blob(30, 1))).isEqualTo(1);
    }

    @Test
    void aSleeperThatWasTakenForDebrisKeepsItsWay() {
        Sketch sketch = new Sketch(
                200,
                FRAMES,
                List.of(new Figure(
                        frame -> Optional.of(new Figure.Place(
                                40 + 2 * (Math.min(frame, 5) + Math.max(0, frame - 55)), 100, 0)),
                        0,
                        Figure.LENGTH_PIXELS)));
        BitSet cuts = new BitSet();
        IntStream.of(5, 55).forEach(cuts::set);
        Fragments fragments =
                sketch.fragments().cutBefore(cuts).withKinds(fragment -> fragment == 1 ? Kind.DEBRIS : Kind.INDIVIDUAL);
        Occupancy occupancy = new Occupancy(Timeline.of(fragments, 1, new int[] {0, Timeline.NONE, 0}));

        GapSearch.route(occupancy, new MotionModel(fragments, sketch.body()));

        assertThat(hidden(occupancy, 0)).isEmpty();
    }

    @Test
    void aBlobThatIsThereWhileAllAnimalsAreSeenTakesNoneThatHides() {
        Sketch sketch = new Sketch(200, FRAMES, List.of(ACROSS.hidden(20, 40), Figure.swimming(1, 100, 120, 0, 0)));
        Fragments fragments = sketch.fragments();
        Occupancy occupancy = new Occupancy(Timeline.of(fragments, 1, new int[] {0, Timeline.NONE, 0}));

        new Vacancies(occupancy, new MotionModel(fragments, sketch.body())).fill();

        assertThat(hidden(occupancy, 0)).hasSize(20);
    }

    private static Occupancy route(Figure... figures) {
        Sketch sketch = new Sketch(200, FRAMES, List.of(figures));
        Fragments fragments = sketch.fragments();
        Occupancy occupancy = new Occupancy(Timeline.of(fragments, figures.length, sketch.identities(fragments)));
        GapSearch.route(occupancy, new MotionModel(fragments, sketch.body()));
        return occupancy;
    }

    private static int[] hidden(Occupancy occupancy, int animal) {
        return IntStream.range(0, FRAMES)
                .filter(frame -> occupancy.blob(frame, animal) == Occupancy.NONE)
                .toArray();
    }
}
