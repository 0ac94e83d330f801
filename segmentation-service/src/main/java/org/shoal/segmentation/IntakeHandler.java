package org.shoal.segmentation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameRange;
import org.shoal.model.Progress;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.ArenaRecords;
import org.shoal.platform.stored.BlobRecords;
import org.shoal.platform.stored.Columns;
import org.shoal.platform.stored.IndexRecords;
import org.shoal.platform.stored.ModelRecords;
import org.shoal.platform.videos.Intake;
import org.shoal.proto.ChunkPlan;
import org.shoal.proto.JobRequest;
import org.shoal.proto.VideoPlan;
import org.shoal.segmenter.QualityCheckFrames;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.plan.Estimate;
import org.shoal.segmenter.plan.Estimator;
import org.shoal.segmenter.sample.DryRun;
import org.shoal.segmenter.sample.FrameSampler;
import org.shoal.segmenter.sample.TrackedFrames;
import org.shoal.settings.Mark;
import org.shoal.settings.Settings;
import org.shoal.video.Recording;

/** Starts a job: completes and freezes its settings, plans its chunks and releases the first of them. Thread-safe. */
public final class IntakeHandler implements Handler<JobRequest> {
    private static final int MIN_WINDOW = 8;

    private final Platform platform;
    private final int window;

    public IntakeHandler(Platform platform) {
        this(platform, Math.max(MIN_WINDOW, Runtime.getRuntime().availableProcessors()));
    }

    /** {@code window} is how many chunks of one video can be worked on at once. */
    public IntakeHandler(Platform platform, int window) {
        this.platform = platform;
        this.window = window;
    }

    @Override
    public void handle(JobRequest request) {
        Settings given = Settings.parse(request.getSettingsToml());
        boolean frozen = platform.store()
                .stat(Bucket.WORK, new JobLayout(request.getJob().getId()).request())
                .isPresent();
        Optional<Surveyed> surveyed = frozen || Estimator.isComplete(given)
                ? Optional.empty()
                : Optional.of(open(request, given, Job.progress(platform, request.getJob(), Steps.PLAN)));
        Job job = Job.create(
                platform, surveyed.map(intake -> completed(request, intake)).orElse(request));
        VideoPlan plan = job.once(Steps.PLAN, attempt -> {
            Surveyed intake = surveyed.orElseGet(() -> open(job.request(), job.settings(), attempt.progress()));
            return plan(intake, job.settings(), attempt);
        });
        new ChunkWindow(job, plan).open();
    }

    private record Surveyed(Intake opened, FrameSampler survey) {}

    private Surveyed open(JobRequest request, Settings settings, Progress progress) {
        Intake intake = Intake.open(platform.store(), request.getVideoPartsList(), settings, progress);
        return new Surveyed(
                intake,
                FrameSampler.of(
                        intake.recording(),
                        intake.locator(),
                        settings,
                        ModelRecords.earlierDetector(platform.store(), settings),
                        progress));
    }

    private static JobRequest completed(JobRequest request, Surveyed intake) {
        Estimate estimate =
                Estimator.complete(intake.survey(), intake.opened().withEstimates(request.getSettingsToml()));
        estimate.countQuestion().ifPresent(question -> {
            throw new BadInputException(question);
        });
        return request.toBuilder()
                .setSettingsToml(estimate.toml())
                .addAllNotices(intake.opened().notices())
                .addAllNotices(estimate.notices())
                .build();
    }

    private VideoPlan plan(Surveyed intake, Settings settings, Attempt attempt) {
        Recording recording = intake.survey().footage().recording();
        FrameSampler survey = intake.survey();
        Segmenter segmenter = survey.segmenter(settings);
        DryRun trial = DryRun.of(survey, segmenter, settings.animals()).orRefuse();
        Sample still = trial.still();
        TrackedFrames tracked = survey.footage().timeline();
        QualityCheckFrames witnesses = QualityCheckFrames.of(
                        tracked.length(),
                        tracked::frameAt,
                        segmenter.view(),
                        settings.segmentation().area().orElseThrow().low(),
                        settings.animals())
                .with(settings.segmentation().marks().stream().mapToInt(Mark::frame));
        VideoPlan.Builder plan = VideoPlan.newBuilder()
                .setWidth(recording.width())
                .setHeight(recording.height())
                .setSegmentedWidth(segmenter.view().width())
                .setSegmentedHeight(segmenter.view().height())
                .setWindow(window)
                .addAllArenas(ArenaRecords.stored(trial.foundArenas()))
                .setColour(settings.learnsIdentities() && trial.showsColour())
                .setIndexKey(attempt.store("index", IndexRecords.stored(recording)))
                .setStillKey(attempt.store("still", BlobRecords.stored(still.picture())))
                .setStillFrame(still.frame())
                .setFramesPerSecond(intake.opened().times().rate())
                .addAllWarnings(intake.opened().warnings())
                .addAllNotices(intake.opened().notices())
                .addAllNotices(survey.teacher().notices(settings))
                .addAllWitnessFrames(Columns.of(witnesses.frames()))
                .setWitnessShrink(witnesses.shrink());
        trial.warning().ifPresent(plan::addWarnings);
        SceneModelRecords.store(segmenter.sceneModel(), plan, attempt);
        Arrays.stream(intake.opened().times().seconds()).forEach(plan::addFrameTimes);
        List<FrameRange> chunks = tracked.chunks(settings.recording().framesPerChunk());
        for (FrameRange chunk : chunks) {
            plan.addChunks(ChunkPlan.newBuilder().setFirstFrame(chunk.start()).setFrameCount(chunk.length()));
        }
        return plan.build();
    }
}
