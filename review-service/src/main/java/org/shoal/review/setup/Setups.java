package org.shoal.review.setup;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameRange;
import org.shoal.model.Progress;
import org.shoal.model.arena.Arena;
import org.shoal.model.region.Region;
import org.shoal.platform.stored.ModelRecords;
import org.shoal.platform.videos.Intake;
import org.shoal.proto.JobStatus;
import org.shoal.review.frames.Films;
import org.shoal.review.installation.Installation;
import org.shoal.review.installation.Refusal;
import org.shoal.review.installation.SettingsFile;
import org.shoal.review.validation.Reviews;
import org.shoal.segmenter.JudgedFrame;
import org.shoal.segmenter.SceneModel;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.estimate.Estimate;
import org.shoal.segmenter.estimate.Estimator;
import org.shoal.segmenter.sample.DryRun;
import org.shoal.segmenter.sample.Footage;
import org.shoal.segmenter.sample.FrameSampler;
import org.shoal.settings.RecordingSettings;
import org.shoal.settings.SegmentationSettings;
import org.shoal.settings.Settings;
import org.shoal.settings.SettingsStack;
import org.shoal.settings.StackedSettings;
import org.shoal.video.Frame;
import org.shoal.video.FrameReader;
import org.shoal.video.Recording;

/** Tries settings with the segmentation service's own code, so what the page shows is what gets tracked. Thread-safe. */
public final class Setups {
    private static final String PAGE = "The page's settings";

    /** Each holds up to 256 MB of sampled frames. */
    private static final int MAX_SAMPLED_VIDEOS = 2;

    private final Installation installation;
    private final Films films;
    private final Reviews reviews;
    private final Cache<Sampling, FrameSampler> samplers = Caffeine.newBuilder()
            .maximumSize(MAX_SAMPLED_VIDEOS)
            .expireAfterAccess(Duration.ofMinutes(10))
            .build();

    @Schema(description = "A video's settings, completed by estimates.")
    public record Setup(
            int width,
            int height,
            int frames,
            SetupForm settings,

            @Schema(description = "To be sent back when the settings are saved.")
            String version,

            List<String> notes,

            @Schema(description = "The arenas that the video shows, if the settings give none and there are several.")
            List<ArenaForm> foundArenas) {}

    /** All that a background depends on. Thresholds are no part of it, so moving one decodes nothing. */
    private record Sampling(
            String job,
            List<FrameRange> intervals,
            double scale,
            Optional<String> picture,
            Optional<Integer> frames,
            Optional<List<Region>> regions,
            Optional<List<Arena>> arenas,
            Optional<String> earlier) {}

    public Setups(Installation installation, Films films, Reviews reviews) {
        this.reviews = reviews;
        this.installation = installation;
        this.films = films;
    }

    public Setup open(JobStatus job) {
        SettingsFile file = installation.settings(job);
        return completed(job, file, file.effective());
    }

    /** Estimates the segmentation afresh, from the form's points and within its regions and intervals. */
    public Setup estimate(JobStatus job, SetupForm form) {
        SettingsFile file = installation.settings(job);
        String layer = form.tomlWithoutThresholds(current(job, file));
        return completed(job, file, over(file.effective(), layer).toml());
    }

    public FrameBlobs blobs(JobStatus job, SetupForm form, int frame) {
        SettingsFile file = installation.settings(job);
        Settings settings =
                over(file.effective(), form.toml(current(job, file))).settings();
        Footage footage = footage(job, settings);
        SceneModel sceneModel;
        FrameSampler sampler = sampler(
                job,
                settings,
                settings.segmentation().isLearned()
                        || settings.segmentation().normaliseBrightness().orElse(false)
                        || settings.segmentation().refinements().levelled().orElse(false));
        synchronized (sampler) {
            sceneModel = sampler.segmenter(settings).sceneModel();
        }
        Segmenter segmenter = new Segmenter(settings.segmentation(), footage.view(), sceneModel);
        Frame decoded = films.frame(job, frame);
        Recording recording = footage.recording();
        if (footage.view().width() == recording.width() && footage.view().height() == recording.height()) {
            return FrameBlobs.of(
                    JudgedFrame.of(frame, decoded, segmenter, settings.animals()),
                    recording.width(),
                    recording.height());
        }
        try (FrameReader reader = footage.reader()) {
            Frame shrunk = Objects.requireNonNull(reader.frame(frame));
            return FrameBlobs.of(
                    JudgedFrame.of(frame, shrunk, segmenter, settings.animals()),
                    recording.width(),
                    recording.height());
        }
    }

    /** The video's own settings file with the form's settings in it. */
    public String toml(JobStatus job, SetupForm form) {
        return toml(job, form, installation.settings(job));
    }

    public void saveAndTrack(JobStatus job, SetupForm form, String version) {
        SettingsFile file = installation.settings(job);
        if (!file.version().equals(version)) {
            throw Refusal.conflict("Someone has changed this video's settings since you opened them. Open them again.");
        }
        installation.saveSettings(job, toml(job, form, file));
    }

    private String toml(JobStatus job, SetupForm form, SettingsFile file) {
        // The form's thresholds were chosen on frames with this stretch.
        String layer = form.toml(current(job, file))
                + RecordingSettings.whiteLevelToml(films.recording(job).whiteLevel());
        // Refuses now what would fail the job.
        footage(job, over(file.effective(), layer).settings());
        return over(over(file.own(), layer).toml(), savedMeasures(job)).toml();
    }

    /** What was calibrated and drawn on the result holds for the next one too. */
    private String savedMeasures(JobStatus job) {
        return job.getResult().isEmpty()
                ? ""
                : reviews.of(job).log().latest().measures().orElse("");
    }

    private Setup completed(JobStatus job, SettingsFile file, String toml) {
        Recording recording = films.recording(job);
        Settings settings = Settings.parse(toml);
        List<String> notes = new ArrayList<>(file.notes());
        List<Arena> found = List.of();
        try {
            FrameSampler sampler = sampler(job, settings, true);
            // A sampler keeps one planner, so two requests that took turns would each teach theirs again and again.
            synchronized (sampler) {
                if (!Estimator.isComplete(settings)) {
                    Estimate estimate = Estimator.complete(sampler, toml);
                    settings = Settings.parse(estimate.toml());
                    notes.add(
                            estimate.countQuestion().isPresent()
                                    ? "The number of animals could not be estimated. Enter it."
                                    : "What the settings leave out has been estimated from the video.");
                    notes.addAll(sampler.notices(settings));
                }
                found = DryRun.of(sampler, sampler.segmenter(settings), settings.animals())
                        .foundArenas();
            }
        } catch (BadInputException e) {
            notes.add(String.valueOf(e.getMessage()));
        }
        if (!settings.segmentation().ranges().isEmpty()) {
            notes.add("range_thresholds in the settings file override these thresholds in some frames.");
        }
        return new Setup(
                recording.width(),
                recording.height(),
                recording.frameCount(),
                SetupForm.of(settings, recording.frameCount()),
                file.version(),
                notes,
                ArenaForm.of(found));
    }

    /** The regions and arenas matter only to estimates and to the light, and a change of them then samples anew. */
    private FrameSampler sampler(JobStatus job, Settings settings, boolean needsRegions) {
        SegmentationSettings segmentation = settings.segmentation();
        Sampling sampling = new Sampling(
                job.getJob(),
                settings.recording().intervals(),
                segmentation.frameScale(),
                segmentation.background().imageKey(),
                segmentation.background().frames(),
                needsRegions ? Optional.of(segmentation.regions()) : Optional.empty(),
                segmentation.arenas().given().filter(given -> needsRegions),
                settings.learning().transferFolder());
        return samplers.get(
                sampling,
                key -> new FrameSampler(
                        footage(job, settings),
                        settings,
                        ModelRecords.earlierDetector(installation.store(), settings),
                        Progress.NONE));
    }

    private Footage footage(JobStatus job, Settings settings) {
        return Footage.of(films.recording(job), Intake.locator(installation.store()), settings);
    }

    private SetupForm current(JobStatus job, SettingsFile file) {
        return SetupForm.of(
                Settings.parse(file.effective()), films.recording(job).frameCount());
    }

    private static StackedSettings over(String toml, String layer) {
        return new SettingsStack()
                .text("The video's settings", toml)
                .text(PAGE, layer)
                .build();
    }
}
