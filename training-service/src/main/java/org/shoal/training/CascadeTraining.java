package org.shoal.training;

import com.google.protobuf.ByteString;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.crop.CropContent;
import org.shoal.model.fragment.CrossingExamples;
import org.shoal.model.fragment.Fragments;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Records;
import org.shoal.platform.job.Step;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.CrossingRecords;
import org.shoal.platform.stored.FragmentRecords;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.proto.CascadeCheckpoint;
import org.shoal.proto.CascadeModel;
import org.shoal.proto.CrossingLabels;
import org.shoal.proto.FragmentSummary;
import org.shoal.proto.ModelSummary;
import org.shoal.settings.CascadeSettings;
import org.shoal.settings.Settings;
import org.shoal.training.cascade.Cascade;
import org.shoal.training.cascade.CascadeOutcome;
import org.shoal.training.cascade.CascadeState;
import org.shoal.training.cascade.DeepCrossingDetector;
import org.shoal.training.cascade.GlobalFragments;
import org.shoal.training.cascade.IdentificationNetwork;

/** A job's two trainings under {@code method = "cascade"}. Each goes on from its checkpoint, if it has one. */
final class CascadeTraining {
    /** The most training that a crash can cost, beyond one epoch. A checkpoint can be tens of megabytes. */
    private static final long INTERVAL_NANOS = Duration.ofSeconds(20).toNanos();

    private final Job job;
    private final String key;
    private final Optional<CascadeCheckpoint> resumed;
    private long savedNanos = System.nanoTime() - INTERVAL_NANOS;

    private CascadeTraining(Job job, Step<?> step) {
        this.job = job;
        this.key = job.layout().checkpoint(step);
        this.resumed = job.find(key, CascadeCheckpoint.parser());
    }

    static CrossingLabels crossings(Job job, Attempt attempt) {
        CrossingExamples examples =
                CrossingRecords.examples(job, job.manifest(Steps.CROSSINGS).getExamplesKey());
        SegmentedVideo video = new SegmentedVideo(job);
        CascadeTraining checkpoints = new CascadeTraining(job, Steps.CROSSING_LABELS);
        DeepCrossingDetector.Labels labels = new DeepCrossingDetector(
                        video,
                        new BlobTable(video),
                        job.settings().cascade().crossing(),
                        job.settings().seed())
                .label(
                        examples.singles(),
                        examples.crossings(),
                        examples.unsure(),
                        checkpoints.latest().underWay(),
                        snapshot -> checkpoints.offer(() -> CascadeState.START.with(snapshot.get())),
                        attempt.progress());
        CrossingLabels.Builder manifest = CrossingLabels.newBuilder()
                .setValidationAccuracy(labels.training().last().accuracy())
                .addAllWarnings(labels.warnings());
        labels.logOdds().ifPresent(odds -> manifest.setOddsKey(CrossingRecords.store(attempt, odds)));
        return manifest.build();
    }

    static ModelSummary identities(Job job, Attempt attempt) {
        Settings settings = job.settings();
        CascadeTraining checkpoints = new CascadeTraining(job, Steps.MODEL);
        CascadeSettings cascade = checkpoints.settings();
        FragmentSummary summary = job.manifest(Steps.FRAGMENTS);
        SegmentedVideo video = new SegmentedVideo(job);
        Fragments fragments = FragmentRecords.fragments(job, summary.getFragmentsKey(), video);
        IdentificationNetwork network = new IdentificationNetwork(
                video,
                fragments,
                FragmentRecords.body(summary.getBody()),
                settings.animals(),
                cascade,
                attempt.progress());

        CascadeOutcome outcome = Cascade.run(
                new GlobalFragments(fragments, settings.animals()),
                cascade.accumulation(),
                network,
                settings.seed(),
                checkpoints.latest(),
                checkpoints::offer);
        CascadeModel model = CascadeModel.newBuilder()
                .setSavedModel(ByteString.copyFrom(network.export(outcome.weights())))
                .setSide(network.geometry().width())
                .setContrast(cascade.images() == CropContent.CONTRAST)
                .setScale(network.geometry().scale())
                .build();
        return ModelSummary.newBuilder()
                .setCascadeModelKey(attempt.store("model", model))
                .setCascade(CascadeSteps.summary(outcome))
                .addAllWarnings(outcome.warnings())
                .build();
    }

    private boolean hasLaterDefaults() {
        return resumed.map(CascadeCheckpoint::getLaterDefaults).orElse(true);
    }

    /** Those that the training began with. */
    private CascadeSettings settings() {
        return hasLaterDefaults()
                ? job.settings().cascade()
                : Settings.parse(CascadeSettings.AS_PUBLISHED + " = true\n"
                                + job.request().getSettingsToml())
                        .cascade();
    }

    private CascadeState latest() {
        return resumed.map(CascadeSteps::state).orElse(CascadeState.START);
    }

    /** Saves the state, unless one was saved a moment ago. */
    private void offer(Supplier<CascadeState> state) {
        if (System.nanoTime() - savedNanos >= INTERVAL_NANOS) {
            job.platform()
                    .store()
                    .put(
                            Bucket.WORK,
                            key,
                            Records.encode(CascadeSteps.stored(state.get()).toBuilder()
                                    .setLaterDefaults(hasLaterDefaults())
                                    .build()));
            savedNanos = System.nanoTime();
        }
    }
}
