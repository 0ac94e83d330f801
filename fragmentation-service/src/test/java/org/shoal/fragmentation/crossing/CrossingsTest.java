package org.shoal.fragmentation.crossing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shoal.fragmentation.graph.OverlapChains;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.identity.Timeline;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;
import org.shoal.video.FrameRate;

class CrossingsTest {
    private static final FrameRate RATE = new FrameRate(25);
    private static final Figure ACROSS = Figure.swimming(0, 40, 100, 2, 0);
    private static final Figure DOWN = Figure.swimming(1, 100, 40, 0, 2);
    private static final Figure APART = Figure.swimming(2, 40, 185, 2, 0);

    @Test
    void aCrossingLinksTheFragmentsBeforeAndAfterItAcrossBlocks() {
        Fragments fragments = fragment(new Sketch(200, 60, List.of(ACROSS, DOWN)), 2);

        int[] crossings = fragments.ofKind(Kind.CROSSING).toArray();
        assertThat(crossings).hasSize(1);
        assertThat(fragments.start(crossings[0])).isLessThan(25);
        assertThat(fragments.end(crossings[0])).isGreaterThan(30);
        assertThat(fragments.previous(crossings[0])).hasSize(2);
        assertThat(fragments.next(crossings[0])).hasSize(2);
    }

    @Test
    void aReflectionThatMakesUpTheCountDoesNotTurnAPairIntoOneAnimal() {
        // The pair lies side by side throughout. The third animal touches it until frame 20, and the fourth figure is a
        // reflection.
        Figure leaving = new Figure(
                frame -> Optional.of(new Figure.Place(40 + frame, 108 + 2 * Math.max(0, frame - 20), 0)),
                2,
                Figure.LENGTH_PIXELS);
        Sketch sketch = new Sketch(
                200,
                50,
                List.of(
                        Figure.swimming(3, 40, 30, 1, 0),
                        Figure.swimming(0, 40, 96, 1, 0),
                        Figure.swimming(1, 40, 102, 1, 0),
                        leaving));

        Fragments fragments = new CrossingHeuristics(chains(sketch), sketch.body(), 3, 4).fragments(null);

        assertThat(fragments.table().blobsIn(40).mapToObj(blob -> fragments.kind(fragments.of(blob))))
                .containsExactlyInAnyOrder(Kind.INDIVIDUAL, Kind.CROSSING, Kind.INDIVIDUAL);
    }

    @Test
    void anEmptyFrameEndsAFragment() {
        Fragments fragments = fragment(new Sketch(200, 20, List.of(ACROSS.hidden(10, 11))), 1);

        assertThat(fragments.count()).isEqualTo(2);
        assertThat(fragments.next(0)).isEmpty();
    }

    @Test
    void noFragmentRunsAcrossASpliceEvenWhereTwoAnimalsChanceToOverlap() {
        List<Figure> figures = IntStream.range(0, 5)
                .mapToObj(i -> new Figure(
                        frame -> Optional.of(
                                frame < 60
                                        ? new Figure.Place(40 + frame, 30 + 30 * i, 0)
                                        : new Figure.Place(i == 0 ? 40 + frame : 90 - frame / 2.0, 60 + 30 * i, 0)),
                        i,
                        Figure.LENGTH_PIXELS))
                .toList();

        Fragments fragments = fragment(new Sketch(220, 120, figures), 5);

        assertThat(fragments.count()).isEqualTo(10);
        assertThat(fragments.splices().frames()).containsExactly(60);
    }

    @Test
    void aBodyThatDwindlesAndGrowsBackMayBeAnotherAnimal() {
        Figure scrap = ACROSS.resized(12).hidden(0, 20).hidden(24, 60);

        Fragments fragments = fragment(new Sketch(200, 60, List.of(ACROSS.hidden(20, 24), scrap)), 1);

        assertThat(fragments.count()).isEqualTo(2);
        assertThat(fragments.start(1)).isBetween(20, 23);
    }

    @Test
    void anAnimalWhollyOverAnotherIsStillACrossing() {
        Sketch overtaking =
                new Sketch(260, 60, List.of(Figure.swimming(0, 70, 100, 1.5, 0), Figure.swimming(1, 25, 100, 3, 0)));

        Fragments fragments = fragment(overtaking, 2);

        int covered = fragments.table().firstBlob(30);
        assertThat((double) fragments.table().area(covered))
                .isCloseTo(overtaking.body().area(), withinPercentage(10));
        assertThat(fragments.kind(fragments.of(covered))).isEqualTo(Kind.CROSSING);
    }

    @Property(seed = "1", tries = 8)
    void noIndividualFragmentHoldsTwoAnimals(@ForAll @IntRange(max = 9999) int seed) {
        Sketch sketch = new Sketch(
                200,
                150,
                IntStream.range(0, 5)
                        .mapToObj(i -> Figure.wandering(i, 200, 150, seed))
                        .toList());

        Fragments fragments = fragment(sketch, 5);

        assertThat(fragments.ofKind(Kind.INDIVIDUAL))
                .isNotEmpty()
                .allSatisfy(fragment -> assertThat(Arrays.stream(fragments.blobs(fragment))
                                .map(sketch::figure)
                                .distinct())
                        .hasSize(1)
                        .doesNotContain(Timeline.NONE));
    }

    @Test
    void theBodyIsMeasuredAmongSpecksWithNoFrameOfTheRightCount() {
        List<Figure> figures = IntStream.range(0, 6)
                .mapToObj(i -> Figure.swimming(i, 40, 20 + 25 * i, 2, 0).resized(i < 2 ? 30 : 10))
                .toList();
        Sketch sketch = new Sketch(200, 30, figures);

        assertThat(AreaModel.measure(chains(sketch), 2).area())
                .isCloseTo(sketch.body().area(), withinPercentage(5));
    }

    @Test
    void anOddBlobIsDebrisOnlyIfNoAnimalIsMissing() {
        Sketch sketch = new Sketch(200, 60, List.of(ACROSS, DOWN, APART.resized(14)));
        Fragments fragments = sketch.fragments();

        assertThat(new AnimalCount(fragments, sketch.body(), 2, RATE)
                        .withoutDebris()
                        .ofKind(Kind.DEBRIS))
                .containsExactly(2);
        assertThat(new AnimalCount(fragments, sketch.body(), 3, RATE)
                        .withoutDebris()
                        .ofKind(Kind.DEBRIS))
                .isEmpty();
    }

    @Test
    void anObjectOfAnAnimalsLooksIsDebrisOnlyWhileAllAnimalsAreSeenWithoutIt() {
        Sketch sketch = new Sketch(200, 40, List.of(ACROSS, Figure.swimming(1, 150, 180, 0, 0)));

        assertThat(new AnimalCount(sketch.fragments(), sketch.body(), 1, RATE)
                        .withoutDebris()
                        .ofKind(Kind.DEBRIS))
                .singleElement()
                .matches(fragment ->
                        sketch.fragments().table().y(sketch.fragments().firstBlob(fragment)) > 170);
        assertThat(new AnimalCount(sketch.fragments(), sketch.body(), 2, RATE)
                        .withoutDebris()
                        .ofKind(Kind.DEBRIS))
                .isEmpty();
    }

    @Test
    void aVideoThatNeverShowsTwoAnimalsIsRefusedWithTheCountSeen() {
        Sketch one = new Sketch(200, 20, List.of(ACROSS));

        assertThatThrownBy(() -> new AnimalCount(one.fragments(), one.body(), 4, RATE).check("v.mp4", true))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("v.mp4", "is 4", "1 animal");
    }

    private static Fragments chains(Sketch sketch) {
        return OverlapChains.of(sketch, new BlobTable(sketch), Progress.NONE);
    }

    private static Fragments fragment(Sketch sketch, int animals) {
        Fragments chains = chains(sketch);
        Body body = AreaModel.measure(chains, animals);
        return new CrossingHeuristics(chains, body, animals, 4).fragments(null);
    }
}
