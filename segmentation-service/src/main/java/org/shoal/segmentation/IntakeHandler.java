package org.shoal.segmentation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameRange;
import org.shoal.model.Progress;
import org.shoal.model.crop.ContrastCurve;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.ArenaRecords;
import org.shoal.platform.stored.BlobRecords;
import org.shoal.platform.stored.IndexRecords;
import org.shoal.platform.stored.ModelRecords;
import org.shoal.platform.videos.Capacity;
import org.shoal.platform.videos.Intake;
import org.shoal.proto.ChunkPlan;
import org.shoal.proto.JobRequest;
import org.shoal.proto.VideoPlan;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.estimate.Estimate;
import org.shoal.segmenter.estimate.Estimator;
import org.shoal.segmenter.plan.Plan;
import org.shoal.segmenter.sample.DryRun;
import org.shoal.segmenter.sample.Footage;
import org.shoal.segmenter.sample.FrameSampler;
import org.shoal.segmenter.sample.TrackedFrames;
import org.shoal.segmenter.stretch.Stretches;
import org.shoal.settings.DrawnOn;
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
        Optional<Sampled> sampled = frozen
                        || (Estimator.isComplete(given)
                                && given.measures().drawnOn().isEmpty())
                ? Optional.empty()
                : Optional.of(open(request, given, Job.progress(platform, request.getJob(), Steps.PLAN)));
        Optional<Estimate> estimate = sampled.map(intake ->
                Estimator.complete(intake.sampler(), intake.opened().withEstimates(request.getSettingsToml())));
        Job job = Job.create(
                platform,
                sampled.flatMap(intake -> estimate.map(found -> completed(request, intake, found)))
                        .orElse(request));
        VideoPlan plan = job.once(Steps.PLAN, attempt -> {
            Sampled intake = sampled.orElseGet(() -> open(job.request(), job.settings(), attempt.progress()));
            return plan(
                    intake,
                    job.settings(),
                    estimate.flatMap(Estimate::plan).map(Plan::scores).orElse(List.of()),
                    attempt);
        });
        new ChunkWindow(job, plan).open();
    }

    private record Sampled(Intake opened, FrameSampler sampler) {}

    private Sampled open(JobRequest request, Settings settings, Progress progress) {
        Intake intake = Intake.open(platform.store(), request.getVideoPartsList(), settings, progress);
        Capacity.check(platform.store(), intake.recording(), settings);
        return new Sampled(
                intake,
                new FrameSampler(
                        Footage.of(intake.recording(), intake.locator(), settings),
                        settings,
                        ModelRecords.earlierDetector(platform.store(), settings),
                        progress));
    }

    private static JobRequest completed(JobRequest request, Sampled intake, Estimate estimate) {
        estimate.countQuestion().ifPresent(question -> {
            throw new BadInputException(question);
        });
        Recording recording = intake.opened().recording();
        List<String> misfits = DrawnOn.misfits(estimate.toml(), recording.width(), recording.height());
        return request.toBuilder()
                .setSettingsToml(DrawnOn.fitted(estimate.toml(), recording.width(), recording.height()))
                .addAllNotices(
                        misfits.isEmpty()
                                ? List.of()
                                : List.of(
                                        "These settings of the folder were drawn on frames of another size, so they do not apply to this video: "
                                                + String.join(", ", misfits)
                                                + ". Draw them for it under Measures on the page."))
                .addAllNotices(intake.opened().notices())
                .addAllNotices(estimate.notices())
                .build();
    }

    private VideoPlan plan(Sampled intake, Settings settings, List<Plan.Scored> scores, Attempt attempt) {
        Recording recording = intake.sampler().footage().recording();
        // The number of animals may have been estimated since the recording was opened.
        Capacity.check(platform.store(), recording, settings);
        FrameSampler sampler = intake.sampler();
        Segmenter segmenter = sampler.segmenter(settings);
        DryRun dryRun = DryRun.of(sampler, segmenter, settings.animals()).orRefuse();
        Sample still = dryRun.still();
        TrackedFrames tracked = sampler.footage().timeline();
        VideoPlan.Builder plan = VideoPlan.newBuilder()
                .setWidth(recording.width())
                .setHeight(recording.height())
                .setSegmentedWidth(segmenter.view().width())
                .setSegmentedHeight(segmenter.view().height())
                .setWindow(window)
                .addAllArenas(ArenaRecords.stored(dryRun.foundArenas()))
                .setColour(settings.learnsIdentities() && dryRun.showsColour())
                .setIndexKey(attempt.store("index", IndexRecords.stored(recording)))
                .setStillKey(attempt.store("still", BlobRecords.stored(still.picture())))
                .setStillFrame(still.frame())
                .setFramesPerSecond(intake.opened().times().rate())
                .setRateAssumed(!intake.opened().times().known())
                .setPixelAspectRatio(intake.opened().pixelAspectRatio())
                .addAllWarnings(intake.opened().warnings())
                .addAllNotices(intake.opened().notices())
                .addAllNotices(sampler.notices(settings));

        dryRun.warning().ifPresent(plan::addNotices);
        scores.forEach(tried -> plan.addScoresBuilder()
                .setProposal(tried.proposal())
                .setMotion(tried.score().motion())
                .setTightness(tried.score().tightness())
                .setActivity(tried.score().activity())
                .setCount(tried.score().count())
                .setSteadiness(tried.score().steadiness())
                .setBrokenPoints(tried.score().brokenPoints()));
        SceneModelRecords.store(segmenter.sceneModel(), plan, attempt);
        ContrastCurve contrast = Stretches.follow(
                sampler, segmenter, settings.animals(), renewal -> SceneModelRecords.store(renewal, plan, attempt));
        SceneModelRecords.store(contrast, plan);
        Arrays.stream(intake.opened().times().seconds()).forEach(plan::addFrameTimes);
        List<FrameRange> chunks = tracked.chunks(settings.recording().framesPerChunk());
        for (FrameRange chunk : chunks) {
            plan.addChunks(ChunkPlan.newBuilder().setFirstFrame(chunk.start()).setFrameCount(chunk.length()));
        }
        return plan.build();
    }
}
