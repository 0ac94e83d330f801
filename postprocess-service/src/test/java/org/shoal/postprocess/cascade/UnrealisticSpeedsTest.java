package org.shoal.postprocess.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.cascade.Assignment;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.SpeedModel;
import org.shoal.simulator.sketch.SketchedPath;

/** Animals stand still and are hidden for one frame between fragments, so up to 2 * 10 * 2 = 40 pixels is realistic. */
class UnrealisticSpeedsTest {
    private static final SpeedModel MODEL = new SpeedModel(10);
    private static final float[] ACCUMULATED = {};
    private static final float[] UNSURE = {0.6f, 0.3f, 0.1f};

    @Test
    void theTopSpeedIsThe99thPercentileOfTheSteps() {
        // 99 steps of 1 and 2 of 5: of 101 values in order, the percentile is the hundredth.
        Fragments fragments =
                SketchedPath.fragments(new SketchedPath(0, 100, 0, 0, 1), new SketchedPath(0, 3, 0, 30, 5));

        assertThat(SpeedModel.of(fragments).topSpeed()).isCloseTo(5, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"39, 0", "41, 1"})
    void twiceTheTopSpeedIsTheLimit(int distance, int identity) {
        assertThat(corrected(0, at(0, 0, 0, ACCUMULATED), at(1, distance, 0, UNSURE)))
                .containsExactly(0, identity);
    }

    @Test
    void aFragmentWithAP2Of90PercentIsFixed() {
        assertThat(corrected(0, at(0, 0, 0, ACCUMULATED), at(1, 100, 0, 0.9f, 0.1f, 0)))
                .containsExactly(0, 0);
        assertThat(corrected(0, at(0, 0, 0, ACCUMULATED), at(1, 100, 0, 0.89f, 0.11f, 0)))
                .containsExactly(0, -1);
    }

    @Test
    void withOneFastBoundaryTheNeighbourGivesWayUnlessItIsFixed() {
        assertThat(corrected(0, at(0, 0, 0, UNSURE), at(1, 100, 0, UNSURE)))
                .as("the earlier is evaluated first")
                .containsExactly(0, 1);
        assertThat(corrected(99, at(0, 0, 0, UNSURE), at(1, 100, 0, UNSURE)))
                .as("the later is evaluated first")
                .containsExactly(1, 0);
        assertThat(corrected(0, at(0, 0, 0, UNSURE), at(1, 100, 0, ACCUMULATED)))
                .containsExactly(1, 0);
    }

    @Test
    void withTwoFastBoundariesAFragmentGivesWayToNeighboursThatFit() {
        // The first global fragment lies at the third, so the middle one is evaluated before either neighbour.
        assertThat(corrected(10, at(0, 0, 0, UNSURE), at(1, 100, 0, UNSURE), at(2, 0, 0, UNSURE)))
                .containsExactly(0, 1, 0);
    }

    @Test
    void withTwoFastBoundariesItStaysIfANeighbourIsItselfUnrealistic() {
        // The third is evaluated first and stays, so identity 1 is still free when the second gives way to the fixed
        // first. The fourth then makes the third give way, and no identity is within its reach.
        assertThat(corrected(
                        15,
                        at(0, 100, 0, ACCUMULATED),
                        at(1, 0, 0, UNSURE),
                        at(2, 100, 0, UNSURE),
                        at(3, 0, 0, UNSURE)))
                .containsExactly(0, 1, -1, 0);
    }

    @Test
    void withTwoFastBoundariesItGivesWayToAFixedNeighbourAnyway() {
        assertThat(corrected(
                        15,
                        at(0, 100, 0, ACCUMULATED),
                        at(1, 0, 0, ACCUMULATED),
                        at(2, 100, 0, UNSURE),
                        at(3, 0, 0, UNSURE)))
                .containsExactly(0, 0, 1, 0);
    }

    @Test
    void theOnlyAvailableIdentityIsKept() {
        assertThat(corrected(
                        0,
                        at(0, 0, 0, ACCUMULATED),
                        at(1, 100, 0, UNSURE),
                        at(1, 130, 1, ACCUMULATED),
                        at(1, 160, 2, ACCUMULATED)))
                .containsExactly(0, 0, 1, 2);
    }

    @Test
    void aCandidateNeedsAP2AboveOneOverTheLength() {
        // The fragments have four images.
        assertThat(corrected(0, at(0, 0, 0, ACCUMULATED), at(1, 100, 0, 0.5f, 0.25f, 0.25f)))
                .containsExactly(0, -1);
        assertThat(corrected(0, at(0, 0, 0, ACCUMULATED), at(1, 100, 0, 0.5f, 0.24f, 0.26f)))
                .containsExactly(0, 2);
    }

    @Test
    void forASingleImageItNeedsAP2AboveOneOverTheAnimals() {
        Part single = new Part(new SketchedPath(5, 6, 100, 0, 0), 0, new float[] {0.6f, 0.34f, 0.06f});
        Part lower = new Part(single.stretch(), 0, new float[] {0.6f, 0.33f, 0.07f});

        assertThat(corrected(0, at(0, 0, 0, ACCUMULATED), single)).containsExactly(0, 1);
        assertThat(corrected(0, at(0, 0, 0, ACCUMULATED), lower)).containsExactly(0, -1);
    }

    @Test
    void aCandidateNeedsARealisticSpeedAndTheSlowestWins() {
        float[] p2 = {0.4f, 0.33f, 0.27f};

        assertThat(corrected(
                        0,
                        at(0, 0, 0, ACCUMULATED),
                        at(0, 70, 1, ACCUMULATED),
                        at(0, 120, 2, ACCUMULATED),
                        at(1, 100, 0, p2)))
                .endsWith(2);
        assertThat(corrected(
                        0,
                        at(0, 0, 0, ACCUMULATED),
                        at(0, 50, 1, ACCUMULATED),
                        at(0, 150, 2, ACCUMULATED),
                        at(1, 100, 0, p2)))
                .endsWith(-1);
    }

    @Test
    void theEstimatedAccuracyIsTheMeanP2OfTheIdentifiedImages() {
        Fragments fragments = SketchedPath.fragments(
                SketchedPath.inLane(0, 0, 6), SketchedPath.inLane(1, 0, 4), SketchedPath.inLane(2, 0, 50));
        Assignment assignment = new Assignment(
                3, new int[] {0, 1, -1}, new float[][] {ACCUMULATED, {0, 0.75f, 0.25f}, {0, 0.5f, 0.5f}});

        // (6 * 1 + 4 * 0.75) / 10
        assertThat(EstimatedAccuracy.of(fragments, assignment)).isCloseTo(0.9, within(1e-9));
    }

    private record Part(SketchedPath stretch, int identity, float[] p2) {}

    /** Four frames from frame {@code 5 * slot} on. */
    private static Part at(int slot, int x, int identity, float... p2) {
        return new Part(new SketchedPath(5 * slot, 5 * slot + 4, x, 0, 0), identity, p2);
    }

    private static int[] corrected(int firstCore, Part... parts) {
        Fragments fragments =
                SketchedPath.fragments(Arrays.stream(parts).map(Part::stretch).toArray(SketchedPath[]::new));
        Assignment assignment = new Assignment(
                3,
                Arrays.stream(parts).mapToInt(Part::identity).toArray(),
                Arrays.stream(parts).map(Part::p2).toArray(float[][]::new));
        return UnrealisticSpeeds.correct(fragments, assignment, MODEL, firstCore, 0.9)
                .identity();
    }
}
