package org.shoal.training;

import org.shoal.network.Device;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.FragmentRecords;
import org.shoal.platform.stored.ModelRecords;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.proto.FragmentSummary;
import org.shoal.proto.ModelSummary;
import org.shoal.proto.StepStored;
import org.shoal.settings.Settings;
import org.shoal.training.contrastive.IdentityLearning;

/** Trains a job's identity network, if it has animals to tell apart. */
public final class FragmentsHandler implements Handler<StepStored> {
    private final Platform platform;

    public FragmentsHandler(Platform platform) {
        this.platform = platform;
    }

    @Override
    public void handle(StepStored event) {
        Job job = Job.open(platform, event.getJob());
        job.once(
                Steps.MODEL,
                attempt -> learns(job)
                        ? train(job, attempt).toBuilder()
                                .setDevice(Device.current().name())
                                .build()
                        : ModelSummary.getDefaultInstance());
        job.announce(Topic.MODELS);
    }

    /** Whether some of the job's animals share an arena, and are to be told apart. */
    static boolean learns(Job job) {
        return job.settings().learnsIdentities()
                && job.finished(Steps.FRAGMENTS)
                        .filter(FragmentSummary::getAllAlone)
                        .isEmpty();
    }

    private static ModelSummary train(Job job, Attempt attempt) {
        if (job.settings().runsCascade()) {
            return CascadeTraining.identities(job, attempt);
        }
        Settings settings = job.settings();
        FragmentSummary summary = job.manifest(Steps.FRAGMENTS);
        SegmentedVideo video = new SegmentedVideo(job);
        TrainingCheckpoints checkpoints = new TrainingCheckpoints(job);
        return new IdentityLearning(
                        video,
                        FragmentRecords.compartments(job, summary.getFragmentsKey(), video, settings.animals()),
                        FragmentRecords.body(summary.getBody()),
                        settings,
                        settings.learning()
                                .transferFolder()
                                .flatMap(folder ->
                                        ModelRecords.checkpointIn(job.platform().store(), folder)))
                .learn(checkpoints.latest(), checkpoints::offer, attempt.progress())
                .map(trained -> ModelSummary.newBuilder()
                        .setModelKey(attempt.store("model", ModelRecords.stored(trained.checkpoint())))
                        .addAllWarnings(trained.warnings())
                        .addAllCurve(TrainingCheckpoints.stored(trained.curve()))
                        .build())
                .orElseGet(() -> ModelSummary.newBuilder()
                        .addWarnings(
                                "No two animals stay apart for three frames, so there is nothing to learn identities from.")
                        .build());
    }
}
