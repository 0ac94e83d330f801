package org.shoal.postprocess.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.identity.Timeline;
import org.shoal.model.trajectory.Doubt;
import org.shoal.postprocess.bodies.Encounter;
import org.shoal.postprocess.bodies.Jump;
import org.shoal.postprocess.gaps.Occupancy;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;

/** Four animals, whose encounters each test makes up. */
class AppearanceValidationTest {
    private static final double PRIOR = 0.75;
    private static final double AGREES = 12;
    private static final double CONTRADICTS = -12;

    private final Sketch sketch = new Sketch(
            300,
            20,
            IntStream.range(0, 4)
                    .mapToObj(lane -> Figure.swimming(lane, 40, 40 + 60 * lane, 2, 0))
                    .toList());
    private final Fragments fragments = sketch.fragments();
    private final Occupancy occupancy = new Occupancy(Timeline.of(fragments, 4, sketch.identities(fragments)));

    @Test
    void encountersThatThePathsCannotJudgeLeaveTheTrustAsItWas() {
        assertThat(validation(met(50, 0, 1, 0)).trust(0)).isCloseTo(PRIOR, within(1e-9));
    }

    @Test
    void oneContradictionAmongHundredsIsAPathThatWentAstray() {
        assertThat(validation(met(200, 0, 1, AGREES), met(1, 0, 1, CONTRADICTS)).trust(0))
                .isGreaterThan(0.999);
    }

    @Test
    void oneContradictionAmongAFewMayBeASwap() {
        assertThat(validation(met(8, 0, 1, AGREES), met(1, 0, 1, CONTRADICTS)).trust(0))
                .isLessThan(0.5);
    }

    @Test
    void looksThatAreOftenContradictedAreWorthNothingEvenForTheAnimalsThatWereSpared() {
        assertThat(validation(met(85, 0, 1, AGREES), met(15, 0, 1, CONTRADICTS)).trust(3))
                .isLessThan(0.001);
    }

    @Test
    void twinsAreDoubtedAmongAnimalsThatAreToldApart() {
        AppearanceValidation validation =
                validation(met(200, 2, 3, AGREES), met(6, 0, 1, AGREES), met(2, 0, 1, CONTRADICTS));

        assertThat(validation.trust(0)).isLessThan(0.01);
        assertThat(validation.trust(2)).isGreaterThan(0.999);
    }

    @Test
    void aDartSaysNothingAgainstTheLooksButTurningUpFarAwayDoes() {
        assertThat(withJumps(List.of(), List.of(new Jump(0, 5, 6, true))).trust(0))
                .isCloseTo(PRIOR, within(1e-9));
        assertThat(withJumps(List.of(), List.of(new Jump(0, 5, 9, true))).trust(0))
                .isCloseTo(0.6, within(1e-9));
    }

    @Test
    void looksWeighAgainstOnePathUnlessTheOtherPathsRefuteThem() {
        assertThat(validation(met(1, 0, 1, CONTRADICTS)).natsAgainstAPath())
                .isCloseTo(Math.log(PRIOR / (1 - PRIOR)), within(1e-9));
        assertThat(validation(met(3, 0, 1, CONTRADICTS)).natsAgainstAPath()).isZero();
    }

    @Property(seed = "1", tries = 30)
    void aSmootherPathNeverLowersTheTrust(
            @ForAll @DoubleRange(min = -30, max = 30) double margin, @ForAll @DoubleRange(max = 30) double more) {
        List<Encounter> others = met(5, 2, 3, AGREES);

        assertThat(validation(others, met(1, 0, 1, margin + more)).trust(0))
                .isGreaterThanOrEqualTo(validation(others, met(1, 0, 1, margin)).trust(0));
    }

    @Test
    void whatTheLooksAreNotTrustedForIsLeftToThePaths() {
        Doubt ofLooks = new Doubt(4, 6, List.of(0, 1), "looks", 3);
        Doubt ofPaths = new Doubt(4, 6, List.of(0, 1), "paths", 8);
        Doubt elsewhere = new Doubt(10, 12, List.of(2), "paths", 4);

        Evidence weighed = validation()
                .weighed(
                        new Evidence(new FloatColumn(occupancy.cells(), 1), List.of(ofLooks)),
                        new Evidence(new FloatColumn(occupancy.cells(), 0.6f), List.of(ofPaths, elsewhere)));

        assertThat(weighed.probability().toArray()).containsOnly(new float[] {0.9f}, within(1e-6f));
        assertThat(weighed.doubts()).extracting(Doubt::reason).containsExactly("looks", "paths");
        assertThat(weighed.doubts().stream().mapToDouble(Doubt::cost).toArray())
                .containsExactly(new double[] {5, 1}, within(1e-9));
    }

    private static List<Encounter> met(int times, int animal, int other, double margin) {
        return Collections.nCopies(times, new Encounter(10, animal, other, margin));
    }

    @SafeVarargs
    private AppearanceValidation validation(List<Encounter>... kinds) {
        List<Encounter> all = new ArrayList<>();
        for (List<Encounter> kind : kinds) {
            all.addAll(kind);
        }
        return withJumps(all, List.of());
    }

    private AppearanceValidation withJumps(List<Encounter> encounters, List<Jump> jumps) {
        return new AppearanceValidation(occupancy, encounters, jumps, PRIOR);
    }
}
