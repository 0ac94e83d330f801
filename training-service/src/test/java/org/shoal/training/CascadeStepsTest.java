package org.shoal.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.shoal.platform.job.Records;
import org.shoal.proto.CascadeCheckpoint;
import org.shoal.training.cascade.Acceptance;
import org.shoal.training.cascade.CascadeState;
import org.shoal.training.cascade.CascadeStep;
import org.shoal.training.cascade.Epoch;
import org.shoal.training.cascade.Phase;
import org.shoal.training.cascade.QualityFinding;
import org.shoal.training.cascade.Snapshot;
import org.shoal.training.cascade.StopReason;
import org.shoal.training.cascade.Training;

class CascadeStepsTest {
    @Test
    void aCheckpointKeepsEveryPhaseAndStopReason() {
        Map<QualityFinding, Integer> verdicts = Map.of(
                QualityFinding.ACCEPTABLE,
                1,
                QualityFinding.UNCERTAIN,
                2,
                QualityFinding.INCONSISTENT,
                3,
                QualityFinding.NOT_UNIQUE,
                4);
        List<Epoch> epochs = List.of(new Epoch(0.7, 0.5), new Epoch(0.2, 0.9));
        List<CascadeStep> steps = Arrays.stream(StopReason.values())
                .map(stop -> new CascadeStep(
                        Phase.values()[stop.ordinal() % Phase.values().length],
                        2,
                        new Training(90, epochs, stop),
                        new Acceptance(new int[] {4, 9}, new int[] {1, 0}, 1, verdicts),
                        0.4))
                .toList();
        CascadeState between = new CascadeState(
                steps, List.of(new float[][] {{1, 2}, {3}}, new float[][] {{4, 5}, {6}}), Optional.empty());

        for (CascadeState state :
                List.of(between, between.with(new Snapshot(new float[][] {{7}, {}, {8, 9}}, epochs)))) {
            byte[] stored = Records.encode(CascadeSteps.stored(state));

            assertThat(CascadeSteps.state(Records.decode("checkpoint", stored, CascadeCheckpoint.parser())))
                    .usingRecursiveComparison()
                    .isEqualTo(state);
        }
    }

    @Test
    void readsACheckpointOfFormat1() {
        byte[] sample = HexFormat.of()
                .parseHex(
                        "0801122b0802185a221209000000000000e03f11000000000000f03f280331000000000000e03f3a01044201015001"
                                + "1a090a010112040000803f");

        CascadeState state = CascadeSteps.state(Records.decode("sample", sample, CascadeCheckpoint.parser()));

        CascadeStep step = state.steps().get(0);
        assertThat(step)
                .extracting(CascadeStep::phase, CascadeStep::training, CascadeStep::share)
                .containsExactly(
                        Phase.ACCUMULATION, new Training(90, List.of(new Epoch(0.5, 1)), StopReason.ALL_CORRECT), 0.5);
        assertThat(step.acceptance().fragments()).containsExactly(4);
        assertThat(step.acceptance().identities()).containsExactly(1);
        assertThat(state.weights().get(0)).isDeepEqualTo(new float[][] {{1}});
        assertThat(state.underWay()).isEmpty();
    }
}
