package org.shoal.training;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shoal.model.identity.Timeline;
import org.shoal.platform.stored.CascadeRecords;
import org.shoal.platform.stored.Columns;
import org.shoal.proto.CascadeCheckpoint;
import org.shoal.proto.CascadePhase;
import org.shoal.proto.CascadeSummary;
import org.shoal.proto.StoredCascadeStep;
import org.shoal.proto.StoredEpoch;
import org.shoal.proto.TrainingStop;
import org.shoal.training.cascade.Acceptance;
import org.shoal.training.cascade.CascadeOutcome;
import org.shoal.training.cascade.CascadeState;
import org.shoal.training.cascade.CascadeStep;
import org.shoal.training.cascade.Epoch;
import org.shoal.training.cascade.Phase;
import org.shoal.training.cascade.QualityFinding;
import org.shoal.training.cascade.Snapshot;
import org.shoal.training.cascade.StopReason;
import org.shoal.training.cascade.Training;

/** The cascade's steps to and from their stored records. Stored enums have the same names, behind a prefix. */
final class CascadeSteps {
    private static final String PHASE = "CASCADE_PHASE_";
    private static final String STOP = "TRAINING_STOP_";

    private CascadeSteps() {}

    static CascadeSummary summary(CascadeOutcome outcome) {
        CascadeSummary.Builder summary = CascadeSummary.newBuilder()
                .setProtocol(outcome.protocol())
                .setAttempt(outcome.attempt())
                .setFirstCore(outcome.firstCore())
                .setShare(outcome.share())
                .addAllSteps(outcome.steps().stream().map(CascadeSteps::stored).toList());
        for (int fragment = 0; fragment < outcome.identities().length; fragment++) {
            if (outcome.identities()[fragment] != Timeline.NONE) {
                summary.addAccumulatedFragments(fragment).addAccumulatedIdentities(outcome.identities()[fragment]);
            }
        }
        return summary.build();
    }

    static CascadeCheckpoint stored(CascadeState state) {
        CascadeCheckpoint.Builder stored = CascadeCheckpoint.newBuilder();
        state.steps().forEach(step -> stored.addSteps(stored(step)));
        state.weights().forEach(weights -> stored.addWeights(CascadeRecords.stored(weights)));
        state.underWay()
                .ifPresent(snapshot -> stored.setVariables(CascadeRecords.stored(snapshot.variables()))
                        .addAllEpochs(stored(snapshot.epochs())));
        return stored.build();
    }

    static CascadeState state(CascadeCheckpoint stored) {
        return new CascadeState(
                stored.getStepsList().stream().map(CascadeSteps::step).toList(),
                stored.getWeightsList().stream().map(CascadeRecords::rows).toList(),
                stored.hasVariables()
                        ? Optional.of(new Snapshot(
                                CascadeRecords.rows(stored.getVariables()), epochs(stored.getEpochsList())))
                        : Optional.empty());
    }

    private static StoredCascadeStep stored(CascadeStep step) {
        Acceptance acceptance = step.acceptance();
        return StoredCascadeStep.newBuilder()
                .setPhase(CascadePhase.valueOf(PHASE + step.phase().name()))
                .setAttempt(step.attempt())
                .setImages(step.training().images())
                .addAllEpochs(stored(step.training().epochs()))
                .setStop(TrainingStop.valueOf(STOP + step.training().stop().name()))
                .setShare(step.share())
                .addAllAccumulatedFragments(Columns.of(acceptance.fragments()))
                .addAllAccumulatedIdentities(Columns.of(acceptance.identities()))
                .setPartial(acceptance.partial())
                .setAcceptable(acceptance.count(QualityFinding.ACCEPTABLE))
                .setUncertain(acceptance.count(QualityFinding.UNCERTAIN))
                .setInconsistent(acceptance.count(QualityFinding.INCONSISTENT))
                .setNotUnique(acceptance.count(QualityFinding.NOT_UNIQUE))
                .build();
    }

    private static CascadeStep step(StoredCascadeStep stored) {
        Map<QualityFinding, Integer> verdicts = Map.of(
                QualityFinding.ACCEPTABLE, stored.getAcceptable(),
                QualityFinding.UNCERTAIN, stored.getUncertain(),
                QualityFinding.INCONSISTENT, stored.getInconsistent(),
                QualityFinding.NOT_UNIQUE, stored.getNotUnique());
        return new CascadeStep(
                Phase.valueOf(stored.getPhase().name().substring(PHASE.length())),
                stored.getAttempt(),
                new Training(
                        stored.getImages(),
                        epochs(stored.getEpochsList()),
                        StopReason.valueOf(stored.getStop().name().substring(STOP.length()))),
                new Acceptance(
                        Columns.ints(stored.getAccumulatedFragmentsList()),
                        Columns.ints(stored.getAccumulatedIdentitiesList()),
                        stored.getPartial(),
                        verdicts),
                stored.getShare());
    }

    private static List<StoredEpoch> stored(List<Epoch> epochs) {
        return epochs.stream()
                .map(epoch -> StoredEpoch.newBuilder()
                        .setLoss(epoch.loss())
                        .setAccuracy(epoch.accuracy())
                        .build())
                .toList();
    }

    private static List<Epoch> epochs(List<StoredEpoch> stored) {
        return stored.stream()
                .map(epoch -> new Epoch(epoch.getLoss(), epoch.getAccuracy()))
                .toList();
    }
}
