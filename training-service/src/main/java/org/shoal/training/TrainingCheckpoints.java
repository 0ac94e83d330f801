package org.shoal.training;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Records;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.Columns;
import org.shoal.proto.TrainingCheckpoint;
import org.shoal.proto.TrainingPoint;
import org.shoal.training.contrastive.Evaluation;
import org.shoal.training.contrastive.IdentityLearning.State;
import org.shoal.training.contrastive.TrainingState;

/** Keeps the state of a job's training in the store, for the next attempt. */
final class TrainingCheckpoints {
    /** The most training that a crash can cost, beyond one round. */
    private static final long INTERVAL_NANOS = Duration.ofSeconds(5).toNanos();

    private final Job job;
    private final String key;
    private long savedNanos = System.nanoTime() - INTERVAL_NANOS;

    TrainingCheckpoints(Job job) {
        this.job = job;
        this.key = job.layout().checkpoint(Steps.MODEL);
    }

    Optional<State> latest() {
        return job.find(key, TrainingCheckpoint.parser())
                .map(stored -> new State(
                        Columns.ints(stored.getCutsList()),
                        new TrainingState(
                                Columns.rows(stored.getVariablesList()),
                                stored.getCurveList().stream()
                                        .map(point -> new Evaluation(
                                                point.getBatch(),
                                                point.getLoss(),
                                                point.getConfident(),
                                                point.getSeparation()))
                                        .toList(),
                                Columns.rows(stored.getCentresList()),
                                Columns.ints(stored.getLabelsList()))));
    }

    /** Saves the state, unless one was saved a moment ago. */
    void offer(Supplier<State> current) {
        if (System.nanoTime() - savedNanos < INTERVAL_NANOS) {
            return;
        }
        State saved = current.get();
        TrainingState state = saved.training();
        TrainingCheckpoint stored = TrainingCheckpoint.newBuilder()
                .addAllCuts(Columns.of(saved.cuts()))
                .addAllVariables(Columns.of(state.variables()))
                .addAllCurve(stored(state.curve()))
                .addAllCentres(Columns.of(state.centres()))
                .addAllLabels(Columns.of(state.labels()))
                .build();
        job.platform().store().put(Bucket.WORK, key, Records.encode(stored));
        savedNanos = System.nanoTime();
    }

    static List<TrainingPoint> stored(List<Evaluation> curve) {
        return curve.stream()
                .map(point -> TrainingPoint.newBuilder()
                        .setBatch(point.batch())
                        .setLoss(point.loss())
                        .setConfident(point.confident())
                        .setSeparation(point.separation())
                        .build())
                .toList();
    }
}
