package org.shoal.training;

import org.shoal.model.blob.BlobTable;
import org.shoal.model.fragment.CrossingExamples;
import org.shoal.network.Device;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.CrossingRecords;
import org.shoal.platform.stored.FragmentRecords;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.proto.CrossingLabels;
import org.shoal.proto.CrossingSurvey;
import org.shoal.proto.StepStored;
import org.shoal.settings.Method;
import org.shoal.training.crossing.CrossingDetector;

/** Trains the crossing detector and labels a job's unsure blobs. */
public final class CrossingsHandler implements Handler<StepStored> {
    private final Platform platform;

    public CrossingsHandler(Platform platform) {
        this.platform = platform;
    }

    @Override
    public void handle(StepStored event) {
        Job job = Job.open(platform, event.getJob());
        job.once(Steps.CROSSING_LABELS, attempt -> {
            CrossingLabels labels = job.settings().method() == Method.CASCADE
                    ? CascadeTraining.crossings(job, attempt)
                    : label(job, attempt);
            return labels.toBuilder().setDevice(Device.current().name()).build();
        });
        job.announce(Topic.CROSSINGS_LABELLED);
    }

    private static CrossingLabels label(Job job, Attempt attempt) {
        CrossingSurvey survey = job.manifest(Steps.CROSSINGS);
        CrossingExamples examples = CrossingRecords.examples(job, survey.getExamplesKey());
        SegmentedVideo video = new SegmentedVideo(job);
        return new CrossingDetector(
                        video,
                        new BlobTable(video),
                        FragmentRecords.body(survey.getBody()),
                        job.settings().seed())
                .label(examples.singles(), examples.crossings(), examples.unsure(), attempt.progress())
                .map(labels -> CrossingLabels.newBuilder()
                        .setOddsKey(CrossingRecords.store(attempt, labels.logOdds()))
                        .setValidationAccuracy(labels.accuracy()))
                .orElseGet(() -> CrossingLabels.newBuilder()
                        .addNotices(
                                "The crossing detector did not learn, so crossings were found by their area alone."))
                .build();
    }
}
