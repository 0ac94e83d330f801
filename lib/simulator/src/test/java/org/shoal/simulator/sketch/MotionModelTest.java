package org.shoal.simulator.sketch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.shoal.model.identity.Timeline;
import org.shoal.model.motion.MotionModel;

class MotionModelTest {
    /** Two figures are lost in frames 20 to 23. Fragments 0 and 2 are the first, and 1 and 3 the second. */
    private static final Sketch LOST = new Sketch(
            200,
            60,
            List.of(
                    Figure.swimming(0, 40, 40, 2, 0).hidden(20, 24),
                    Figure.swimming(1, 40, 160, 2, 0).hidden(20, 24)));

    private final MotionModel motion = new MotionModel(LOST.fragments(), LOST.body());

    @Test
    void theWayThatAnAnimalWasGoingIsLikelyAndAJumpIsDear() {
        assertThat(motion.cost(0, 2)).isNegative();
        assertThat(motion.cost(0, 3)).isGreaterThan(12);
        assertThat(motion.cost(Timeline.NONE, 3)).isZero();
    }

    @Test
    void aJumpIsBeyondTwiceTheTopSpeedAndHalfABody() {
        assertThat(motion.allows(4 * 10 + 14, 10)).isTrue();
        assertThat(motion.allows(5 * 10 + 15, 10)).isFalse();
    }

    @Test
    void aDistanceCostsTheLessTheLongerTheAbsence() {
        assertThat(motion.distanceCost(60, 100)).isLessThan(motion.distanceCost(60, 2));
        assertThat(motion.stepCost(0)).isZero().isLessThan(motion.stepCost(1));
    }
}
