package org.shoal.training.contrastive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static final int ANIMALS = 8;

    @Test
    void fewFragmentsEndTrainingEarlyAndAreNeverFedBack() {
        Schedule schedule = new Schedule(new ArrayList<>(), ANIMALS, ANIMALS, 6 * ANIMALS, 2000);

        assertThat(roundsWithFeedback(schedule)).isZero();
        assertThat(schedule.curve()).hasSize(4);
        assertThat(schedule.hasStalled())
                .as("a fragment that fits no cluster may still be cut")
                .isTrue();
        assertThat(schedule.trust()).isBetween(0.5, 0.9);
    }

    @Test
    void manyFragmentsAreTrainedOnWhileTheSeparationRises() {
        Schedule schedule = new Schedule(new ArrayList<>(), ANIMALS, ANIMALS, 30 * ANIMALS, 2000);

        assertThat(roundsWithFeedback(schedule)).isGreaterThan(10);
        assertThat(schedule.trust()).isOne();
    }

    @Test
    void clustersThatStayCloseKeepAnEvenChance() {
        Schedule schedule = new Schedule(new ArrayList<>(), ANIMALS, ANIMALS, 30 * ANIMALS, 2000);
        while (!schedule.isFinished()) {
            assertThat(schedule.feedsBack()).isFalse();
            schedule.curve().add(new Evaluation(schedule.roundEnd(), 1, 0.4, 0.3));
        }

        assertThat(schedule.trust()).isEqualTo(0.5);
    }

    /** The separation rises slowly, as it does while a network learns its fragments by heart. */
    private static int roundsWithFeedback(Schedule schedule) {
        int rounds = 0;
        while (!schedule.isFinished()) {
            rounds += schedule.feedsBack() ? 1 : 0;
            double separation = Math.min(0.85, 0.63 + 0.02 * schedule.curve().size());
            schedule.curve().add(new Evaluation(schedule.roundEnd(), 1, 0.8, separation));
        }
        return rounds;
    }
}
