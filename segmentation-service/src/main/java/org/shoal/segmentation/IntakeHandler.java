package org.shoal.segmentation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shoal.core.BadInputException;
import org.shoal.core.Progress;
import org.shoal.core.image.GreyImage;
import org.shoal.core.settings.FrameRange;
import org.shoal.core.settings.Settings;
import org.shoal.core.video.FrameTimes;
import org.shoal.core.video.Recording;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.BlobRecords;
import org.shoal.platform.stored.IndexRecords;
import org.shoal.platform.videos.Intake;
import org.shoal.proto.ChunkPlan;
import org.shoal.proto.JobRequest;
import org.shoal.proto.VideoPlan;
import org.shoal.segmenter.detect.Segmenter;
import org.shoal.segmenter.estimate.Estimate;
import org.shoal.segmenter.estimate.Estimator;
import org.shoal.segmenter.survey.Sample;
import org.shoal.segmenter.survey.Survey;
import org.shoal.segmenter.survey.Trial;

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

    private record Surveyed(Survey survey, FrameTimes times, List<String> warnings, Intake opened) {}

    private Surveyed open(JobRequest request, Settings settings, Progress progress) {
        Intake intake = Intake.open(platform.store(), request.getVideoPartsList(), settings, progress);
        return new Surveyed(
                Survey.of(intake.recording(), intake.locator(), settings, progress),
                intake.times(),
                intake.warnings(),
                intake);
    }

    private static JobRequest completed(JobRequest request, Surveyed intake) {
        Estimate estimate =
                Estimator.complete(intake.survey(), intake.opened().withEstimates(request.getSettingsToml()));
        estimate.countQuestion().ifPresent(question -> {
            throw new BadInputException(question);
        });
        return request.toBuilder()
                .setSettingsToml(estimate.toml())
                .addAllWarnings(intake.opened().notices())
                .addAllWarnings(estimate.notices())
                .build();
    }

    private VideoPlan plan(Surveyed intake, Settings settings, Attempt attempt) {
        Recording recording = intake.survey().footage().recording();
        Survey survey = intake.survey();
        Segmenter segmenter = survey.segmenter(settings.segmentation());
        Trial trial = Trial.of(survey, segmenter, settings.animals()).orRefuse();
        Sample still = trial.still();
        VideoPlan.Builder plan = VideoPlan.newBuilder()
                .setWidth(recording.width())
                .setHeight(recording.height())
                .setSegmentedWidth(segmenter.view().width())
                .setSegmentedHeight(segmenter.view().height())
                .setReferenceBrightness(segmenter.referenceBrightness())
                .setWindow(window)
                .setIndexKey(attempt.store("index", IndexRecords.stored(recording)))
                .setStillKey(attempt.store("still", BlobRecords.stored(still.image())))
                .setStillFrame(still.frame())
                .setFramesPerSecond(intake.times().rate())
                .addAllWarnings(intake.warnings());
        trial.warning().ifPresent(plan::addWarnings);
        GreyImage background = segmenter.background();
        if (background != null) {
            plan.setBackgroundKey(attempt.store("background", BlobRecords.stored(background)));
        }
        Arrays.stream(intake.times().seconds()).forEach(plan::addFrameTimes);
        List<FrameRange> chunks =
                survey.footage().timeline().chunks(settings.recording().framesPerChunk());
        for (FrameRange chunk : chunks) {
            plan.addChunks(ChunkPlan.newBuilder().setFirstFrame(chunk.start()).setFrameCount(chunk.length()));
        }
        return plan.build();
    }
}
