package org.shoal.training.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shoal.simulator.sketch.SketchedPath.inLane;
import static org.shoal.training.cascade.Fixtures.all;
import static org.shoal.training.cascade.Fixtures.sure;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.shoal.model.cascade.Votes;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.GlobalFragment;
import org.shoal.model.identity.Timeline;
import org.shoal.simulator.sketch.SketchedPath;

class QualityCheckTest {
    /** Fragment 0 lasts throughout. Beside it, 1 and 2 are followed by 3 and 4, of three images each. */
    private static final Fragments FRAGMENTS = SketchedPath.fragments(
            inLane(0, 0, 20), inLane(1, 0, 10), inLane(2, 0, 10), inLane(1, 12, 15), inLane(2, 12, 15));

    private static final GlobalFragment SECOND = new GlobalFragment(12, new int[] {0, 3, 4});

    @Test
    void acceptsAGlobalFragmentThatIsCertainConsistentAndUnique() {
        Acceptance acceptance = global(all(3, 2, 0.1), all(3, 1, 0.1));

        assertThat(acceptance.fragments()).containsExactly(3, 4);
        assertThat(acceptance.identities()).containsExactly(2, 1);
        assertThat(acceptance.verdicts()).isEqualTo(Map.of(QualityFinding.ACCEPTABLE, 1));
    }

    @Test
    void oneUncertainMemberRejectsAll() {
        assertRejected(global(sure(2), all(3, 1, 0.099)), QualityFinding.UNCERTAIN);
    }

    @Test
    void anIdentityThatIsInUseAtTheSameTimeIsInconsistent() {
        assertRejected(global(sure(2), sure(0)), QualityFinding.INCONSISTENT);
    }

    @Test
    void p1MustExceedOneOverTheNumberOfImages() {
        // Among five animals, votes of 1, 1 and 1 give P1 = 2 / 8, which is below 1 / 3; 2 and 1 give 4 / 9.
        assertRejected(global(sure(2), new Votes(new int[] {0, 1, 0, 1, 1}, 0.5)), QualityFinding.INCONSISTENT);
        assertThat(global(sure(2), new Votes(new int[] {0, 2, 0, 1, 0}, 0.5)).fragments())
                .hasSize(2);
    }

    @Test
    void twoMembersWithOneIdentityAreNotUnique() {
        assertRejected(global(sure(1), sure(1)), QualityFinding.NOT_UNIQUE);
    }

    @Test
    void singleFragmentsNeedACertaintyAboveTheThreshold() {
        Acceptance acceptance =
                singly(FRAGMENTS, new int[] {0, 1, 2, -1, -1}, Map.of(3, all(3, 2, 0.11), 4, all(3, 1, 0.1)));

        assertThat(acceptance.fragments()).containsExactly(3);
        assertThat(acceptance.partial()).isEqualTo(1);
    }

    @Test
    void singleFragmentsNeedHalfOfThoseAroundThemAccumulated() {
        // Fragment 0 coexists with all four others.
        Map<Integer, Votes> votes = Map.of(0, sure(0));

        assertThat(singly(FRAGMENTS, new int[] {-1, 1, 2, -1, -1}, votes).fragments())
                .containsExactly(0);
        assertThat(singly(FRAGMENTS, new int[] {-1, 1, -1, -1, -1}, votes).fragments())
                .isEmpty();
    }

    @Test
    void singleFragmentsMakeNoDuplicateAndTheHigherP1Wins() {
        int[] accumulated = {0, 1, 2, -1, -1};

        assertThat(singly(FRAGMENTS, accumulated, Map.of(3, sure(0))).fragments())
                .isEmpty();
        // Both P1 round to 1.
        assertThat(singly(FRAGMENTS, accumulated, Map.of(3, all(200, 1, 0.9), 4, all(300, 1, 0.5)))
                        .fragments())
                .containsExactly(4);
    }

    private static Acceptance global(Votes third, Votes fourth) {
        QualityCheck check = new QualityCheck(
                Timeline.of(FRAGMENTS, 5, new int[] {0, 1, 2, -1, -1}), Map.of(3, third, 4, fourth)::get, 0.1);
        check.checkGlobal(SECOND);
        return check.acceptance();
    }

    private static Acceptance singly(Fragments fragments, int[] accumulated, Map<Integer, Votes> votes) {
        QualityCheck check = new QualityCheck(Timeline.of(fragments, 3, accumulated), votes::get, 0.1);
        check.checkSingly(votes.keySet().stream().mapToInt(Integer::intValue).sorted());
        return check.acceptance();
    }

    private static void assertRejected(Acceptance acceptance, QualityFinding verdict) {
        assertThat(acceptance.fragments()).isEmpty();
        assertThat(acceptance.verdicts()).isEqualTo(Map.of(verdict, 1));
    }
}
