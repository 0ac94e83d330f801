package org.shoal.identification.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shoal.simulator.sketch.SketchedPath.inLane;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.shoal.model.Progress;
import org.shoal.model.cascade.Assignment;
import org.shoal.model.cascade.Coexistence;
import org.shoal.model.cascade.Votes;
import org.shoal.model.fragment.Fragments;
import org.shoal.simulator.sketch.SketchedPath;

class ResidualIdentificationTest {
    private static final Fragments PAIR = SketchedPath.fragments(inLane(0, 0, 5), inLane(1, 0, 5));

    @Test
    void p2WeighsP1ByWhatCoexistingFragmentsLeave() {
        // P1 is (8, 2, 1) / 11 and (4, 2, 1) / 7. The first's P2 goes as 8 * 3 : 2 * 5 : 1 * 6, a certainty of 2.4.
        // The second's goes as 4 * 3 : 2 * 9 : 1 * 10, a certainty of 2/3, and as 0 : 2 : 1 once identity 0 is taken.
        Assignment assignment = assign(PAIR, 3, new int[] {-1, -1}, Map.of(0, votes(3, 1, 0), 1, votes(2, 1, 0)));

        assertThat(assignment.identity()).containsExactly(0, 1);
        assertThat(assignment.p2()[0]).containsExactly(new float[] {0.6f, 0.25f, 0.15f}, within(1e-6f));
        assertThat(assignment.p2()[1]).containsExactly(new float[] {0, 2 / 3f, 1 / 3f}, within(1e-6f));
    }

    @Test
    void theMoreCertainFragmentChoosesFirst() {
        Assignment assignment = assign(PAIR, 3, new int[] {-1, -1}, Map.of(0, votes(2, 1, 0), 1, votes(3, 1, 0)));

        assertThat(assignment.identity()).containsExactly(1, 0);
        assertThat(assignment.probability(1)).isCloseTo(0.6f, within(1e-6f));
    }

    @Test
    void anAccumulatedFragmentsIdentityIsImpossibleHoweverManyImagesSayOtherwise() {
        Assignment assignment = assign(PAIR, 3, new int[] {0, -1}, Map.of(1, votes(5000, 0, 2)));

        assertThat(assignment.identity()).containsExactly(0, 2);
        assertThat(assignment.identities().probability()).containsExactly(new float[] {1, 0.8f}, within(1e-6f));
    }

    @Test
    void twoLongFragmentsThatClaimOneIdentityAreStillToldApart() {
        // The first's P2 goes as 2^3000 * 2^-2999 : 1 * 1, although either's P1 rounds to 1.
        Assignment assignment = assign(PAIR, 2, new int[] {-1, -1}, Map.of(0, votes(3000, 0), 1, votes(2999, 0)));

        assertThat(assignment.identity()).containsExactly(0, 1);
        assertThat(assignment.probability(0)).isCloseTo(2 / 3f, within(1e-6f));
    }

    @Test
    void aTieLeavesAFragmentUnidentified() {
        assertThat(assign(PAIR, 3, new int[] {0, -1}, Map.of(1, votes(1, 2, 2))).identity())
                .containsExactly(0, -1);
    }

    @Test
    void aFragmentThatMeetsEveryIdentityGetsNone() {
        Fragments three = SketchedPath.fragments(inLane(0, 0, 3), inLane(1, 2, 6), inLane(0, 5, 9));

        Assignment assignment = assign(three, 2, new int[] {0, -1, 1}, Map.of(1, votes(3, 1)));

        assertThat(assignment.identity()).containsExactly(0, -1, 1);
        assertThat(assignment.p2()[1]).containsExactly(0, 0);
    }

    @Test
    void fragmentsThatDoNotCoexistDoNotConstrainEachOther() {
        Fragments apart = SketchedPath.fragments(inLane(0, 0, 5), inLane(1, 5, 9));

        assertThat(assign(apart, 2, new int[] {0, -1}, Map.of(1, votes(3, 1))).p2()[1])
                .containsExactly(new float[] {0.8f, 0.2f}, within(1e-6f));
    }

    @Property(tries = 60, seed = "1")
    void neverGivesCoexistingFragmentsOneIdentity(@ForAll long seed) {
        Random random = new Random(seed);
        int[] starts = random.ints(10, 0, 20).sorted().toArray();
        Fragments fragments = SketchedPath.fragments(IntStream.range(0, 10)
                .mapToObj(i -> inLane(i, starts[i], starts[i] + 1 + random.nextInt(8)))
                .toArray(SketchedPath[]::new));
        Map<Integer, Votes> votes = new HashMap<>();
        IntStream.range(0, 10)
                .forEach(i -> votes.put(
                        i,
                        votes(random.ints(3, 0, random.nextBoolean() ? 3 : 5000).toArray())));
        int[] none = new int[10];
        Arrays.fill(none, -1);

        Assignment assignment = assign(fragments, 3, none, votes);

        for (int fragment = 0; fragment < 10; fragment++) {
            int own = fragment;
            int[] others = IntStream.range(0, 10)
                    .filter(other -> other != own && fragments.coexist(own, other))
                    .toArray();
            assertThat(Coexistence.of(fragments, fragment)).containsExactly(others);
            if (assignment.identity()[fragment] != -1) {
                assertThat(Arrays.stream(others))
                        .noneMatch(other ->
                                assignment.identity()[other] == assignment.identity()[own]);
                assertThat(assignment.probability(fragment)).isBetween(0.333f, 1f);
            }
        }
    }

    private static Assignment assign(Fragments fragments, int animals, int[] accumulated, Map<Integer, Votes> votes) {
        assertThat(ResidualIdentification.residual(fragments, accumulated))
                .containsExactlyInAnyOrder(
                        votes.keySet().stream().mapToInt(Integer::intValue).toArray());
        return ResidualIdentification.assign(fragments, animals, accumulated, votes, Progress.NONE);
    }

    private static Votes votes(int... frequencies) {
        return new Votes(frequencies, 0);
    }
}
