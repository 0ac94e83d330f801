package org.shoal.identification.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shoal.identification.appearance.Appearance;
import org.shoal.identification.appearance.ByElimination;
import org.shoal.model.Progress;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.identity.Identities;
import org.shoal.model.identity.Timeline;
import org.shoal.model.motion.MotionModel;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;
import org.shoal.video.FrameRate;

class JointAssignmentTest {
    /** Two figures far apart, each lost for a frame twice: fragments 0, 2, 4 are one and 1, 3, 5 the other. */
    private static final Sketch BLINKING = new Sketch(
            200,
            60,
            List.of(
                    Figure.swimming(0, 40, 40, 2, 0).hidden(25, 26).hidden(29, 30),
                    Figure.swimming(1, 40, 160, 2, 0).hidden(25, 26).hidden(29, 30)));

    private record Scores(double[][] byFragment) implements Appearance {
        @Override
        public double score(int fragment, int identity) {
            return byFragment[fragment][identity];
        }

        @Override
        public double scoreOfNone(int fragment) {
            return -7;
        }
    }

    @Test
    void motionOverrulesTheLooksOfAShortFragment() {
        Identities identities =
                assign(BLINKING, 2, new double[][] {{30, 0}, {0, 30}, {0, 5}, {5, 0}, {30, 0}, {0, 30}});

        assertThat(identities.identity()).containsExactly(0, 1, 0, 1, 0, 1);
        assertThat(identities.probability()[2]).isGreaterThan(0.99f);
    }

    @Test
    void aSwapThatNothingRulesOutGetsALowProbability() {
        Sketch away = new Sketch(
                120,
                400,
                List.of(
                        Figure.wandering(0, 120, 400, 1).hidden(8, 390),
                        Figure.wandering(1, 120, 400, 2).hidden(8, 390)));
        Fragments fragments = away.fragments();
        int last = fragments.count() - 1;

        Identities identities = assign(away, 2, new double[fragments.count()][2]);

        assertThat(fragments.kind(last)).isEqualTo(Kind.INDIVIDUAL);
        assertThat(identities.probability()[last]).isLessThan(0.7f);
        assertThat(identities.rival()[last]).isEqualTo(1 - identities.identity()[last]);
    }

    @Test
    void aReflectionTakesNoIdentityEvenWhileItsAnimalIsLost() {
        Sketch sketch = new Sketch(
                200,
                60,
                List.of(
                        Figure.swimming(0, 40, 40, 2, 0).hidden(28, 34),
                        Figure.swimming(0, 40, 170, 2, 0).hidden(0, 29).hidden(33, 60)));

        assertThat(assign(sketch, 1, new double[][] {{30}, {10}, {30}}).identity())
                .containsExactly(0, Timeline.NONE, 0);
    }

    @Test
    void faintLooksDoNotPayForAJumpThatNoAnimalMakes() {
        Sketch sketch = new Sketch(
                200,
                60,
                List.of(
                        Figure.swimming(0, 40, 40, 2, 0).hidden(20, 60),
                        Figure.swimming(1, 40, 180, 2, 0).hidden(0, 21)));

        assertThat(assign(sketch, 2, new double[][] {{30, 0}, {12, 0}}).identity())
                .containsExactly(0, 1);
    }

    @Test
    void aBlobThatTheCountNeedsGetsAnIdentityWhateverItLooksLike() {
        Sketch sketch =
                new Sketch(200, 60, List.of(Figure.swimming(0, 40, 40, 2, 0), Figure.swimming(1, 40, 160, 2, 0)));

        assertThat(assign(sketch, 2, new double[][] {{30, 0}, {0, -40}}).identity())
                .containsExactly(0, 1);
    }

    @Test
    void anAnimalThatHasTwoIdentitiesGivesOneToTheAnimalThatHasNone() {
        Sketch sketch = new Sketch(
                200, 60, List.of(Figure.swimming(0, 40, 40, 2, 0).hidden(30, 31), Figure.swimming(1, 40, 160, 2, 0)));

        int[] found =
                assign(sketch, 2, new double[][] {{36, 0}, {1, 1}, {0, 36}}).identity();

        assertThat(found[2]).isEqualTo(found[0]);
        assertThat(found[1]).isEqualTo(1 - found[0]);
    }

    @Test
    void aSpareIdentityStaysEmptyAlthoughHalfOfAnAnimalsImagesLookLikeIt() {
        Identities identities = assign(
                BLINKING, 3, new double[][] {{36, 0, 0}, {0, 36, 0}, {9, 0, 0}, {0, 9, 0}, {0, 0, 36}, {0, 36, 0}});

        int first = identities.identity()[0];
        assertThat(identities.identity()).containsExactly(first, 1, first, 1, first, 1);
        assertThat(identities.probability()[4]).isGreaterThan(0.99f);
    }

    @Test
    void twoAnimalsThatAreNeverSeenTogetherStayTwoUnlessOneContinuesTheOther() {
        Sketch sketch = new Sketch(
                200,
                60,
                List.of(
                        Figure.swimming(0, 40, 40, 2, 0).hidden(25, 60),
                        Figure.swimming(1, 40, 160, 2, 0).hidden(0, 30)));

        assertThat(assign(sketch, 2, new double[][] {{30, 0}, {0, 30}}).identity())
                .containsExactly(0, 1);
    }

    @Property(seed = "1", tries = 8)
    void noisyLooksAreMendedAndNoIdentityIsInTwoPlaces(@ForAll @IntRange(max = 9999) int seed) {
        Sketch sketch = new Sketch(
                220,
                300,
                IntStream.range(0, 6)
                        .mapToObj(i -> Figure.wandering(i, 220, 300, seed))
                        .toList());
        Fragments fragments = sketch.fragments();
        int[] truth = sketch.identities(fragments);
        Random random = new Random(seed);
        double[][] scores = new double[truth.length][6];
        fragments.ofKind(Kind.INDIVIDUAL).forEach(fragment -> {
            double strength = Math.min(fragments.length(fragment), 25);
            Arrays.setAll(
                    scores[fragment],
                    identity ->
                            (identity == truth[fragment] ? strength : 0) + Math.sqrt(strength) * random.nextGaussian());
        });

        int[] found = assign(sketch, 6, scores).identity();

        assertThatNoException().isThrownBy(() -> Timeline.of(fragments, 6, found));
        assertThat(IntStream.range(0, truth.length)
                        .filter(i -> found[i] != truth[i])
                        .map(fragments::length)
                        .sum())
                .isLessThan(10);
    }

    @Test
    void withoutIdentitiesAnAnimalThatBlinksKeepsItsColumn() {
        Fragments fragments = BLINKING.fragments();

        assertThat(Slots.assign(fragments, 0, new MotionModel(fragments, BLINKING.body()))
                        .identity())
                .containsExactly(0, 1, 0, 1, 0, 1);
    }

    private static Identities assign(Sketch sketch, int animals, double[][] scores) {
        Fragments fragments = sketch.fragments();
        return new JointAssignment(
                        fragments,
                        animals,
                        new ByElimination(new Scores(scores), fragments, sketch.body(), animals, new FrameRate(30)),
                        new MotionModel(fragments, sketch.body()))
                .byLooks(Progress.NONE);
    }
}
