package org.shoal.review.measures;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.shoal.measures.MeasureOverview;
import org.shoal.measures.Measures;
import org.shoal.measures.TrialPaths;
import org.shoal.model.BadInputException;
import org.shoal.model.Figures;
import org.shoal.model.FrameRange;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.corrections.MeasuredRevision;
import org.shoal.platform.videos.Keys;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.StoredRecording;
import org.shoal.review.installation.Installation;
import org.shoal.review.validation.Review;
import org.shoal.review.validation.Reviews;
import org.shoal.settings.DrawnOn;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.PathResolver;
import org.shoal.settings.Settings;
import org.shoal.settings.SettingsStack;

/** Measures results at their latest revision, by the code that writes their tables. Thread-safe. */
public final class Measurer {

    private final Installation installation;
    private final Reviews reviews;
    private final Cache<PathsOf, TrialPaths> paths = Caffeine.newBuilder()
            .maximumSize(2)
            .softValues()
            .expireAfterAccess(Duration.ofMinutes(10))
            .build();

    private record PathsOf(String job, int revision, int endFrame) {}

    @Schema(description = "What came of saving.")
    public record Remeasured(
            @Schema(description = "How many videos have these settings now.")
            int videos,

            @Schema(description = "Why others do not.") List<String> remarks,

            @Schema(
                    description =
                            "The videos that were left as they are, since they have a wall, zones or a calibration of their own.")
            List<String> own) {}

    public Measurer(Installation installation, Reviews reviews) {
        this.installation = installation;
        this.reviews = reviews;
    }

    /**
     * With the form's settings over the revision's own. Nothing is saved. The revision's own measures are shown as they
     * are stored. Others are tried on a long result's start alone, since a day takes minutes.
     */
    public Measured measure(JobStatus job, MeasureForm form) {
        Review review = reviews.of(job);
        MeasuredRevision latest = MeasuredRevision.latest(review.log());
        SettingsStack saved =
                new SettingsStack().text("The result's settings", latest.log().measureSettings(latest.revision()));
        MeasureSettings settings = form.over(saved).build().settings().measures();
        int revision = latest.revision().number();
        boolean isWritten = settings.equals(latest.settings())
                && review.log().result(revision).exists();
        Optional<Integer> excerptEnd = isWritten ? Optional.empty() : excerptEnd(review);
        PathsOf wanted = new PathsOf(job.getJob(), revision, excerptEnd.orElse(review.frames()));
        Optional<MeasureOverview> stored = isWritten ? latest.stored() : Optional.empty();
        return Measured.of(
                revision,
                settings,
                stored.orElseGet(() -> MeasureOverview.of(
                        new Measures(paths.get(wanted, key -> latest.paths(key.endFrame())), settings))),
                excerptEnd.map(
                        end -> "The result is long, so these figures are of the video up to "
                                + Figures.clock(
                                        review.log().head().getRecording().getFrameTimes(end))
                                + " alone. For all of it, save the settings, and open this view again once the revision is written."));
    }

    /** The frame up to which a long result is tried. Empty if all that was tracked is quick to measure. */
    static Optional<Integer> excerptEnd(Review review) {
        List<FrameRange> tracked = Settings.parse(
                        review.log().head().getRequest().getSettingsToml())
                .recording()
                .trackedRanges(review.frames());
        return tracked.stream()
                .findFirst()
                .map(first -> first.start() + review.windowFrames())
                .filter(end -> end < tracked.get(tracked.size() - 1).end());
    }

    /** As a new revision. */
    public Remeasured save(JobStatus job, MeasureForm form) {
        if (reviews.of(job).log().remeasure(form::over).number() > job.getRevision()) {
            installation.announceCorrections(job);
        }
        return new Remeasured(1, List.of(), List.of());
    }

    /**
     * For each video of the job's size in its folder, and in the folder's defaults for those of that size that are still to come.
     * What was drawn for another video alone is replaced only if {@code replacesOwn}.
     */
    public Remeasured saveForFolder(List<JobStatus> jobs, JobStatus job, MeasureForm form, boolean replacesOwn) {
        String folder = Keys.folder(job.getVideo());
        StoredRecording model = reviews.of(job).log().head().getRecording();
        save(job, form);
        MeasureSettings shared = Settings.parse(MeasureSettings.within(
                        installation.changeDefaults(folder, stack -> drawnOn(stack, form, model))))
                .measures();
        List<String> remarks = new ArrayList<>();
        List<String> own = new ArrayList<>();
        int saved = 1;
        for (JobStatus other :
                latestJobs(jobs, key -> Keys.folder(key).equals(folder) && !key.equals(job.getVideo()))) {
            String name = other.getVideo().substring(folder.length());
            try {
                checkAlike(other, model);
                if (replacesOwn || !losesOwn(other, form, shared)) {
                    saved += save(other, form).videos();
                } else {
                    own.add(name);
                }
            } catch (BadInputException e) {
                remarks.add(name + " is left as it is. " + e.getMessage());
            }
        }
        return new Remeasured(saved, remarks, own);
    }

    /** What the defaults had from frames of another size makes way. */
    private static SettingsStack drawnOn(SettingsStack defaults, MeasureForm form, StoredRecording model) {
        DrawnOn.misfits(MeasureSettings.within(defaults.build().toml()), model.getWidth(), model.getHeight())
                .forEach(key -> defaults.assignment(key + "=", PathResolver.KEYS));
        return defaults.text(
                "The page's settings",
                DrawnOn.line(
                        MeasureSettings.within(form.over(defaults).build().toml()),
                        model.getWidth(),
                        model.getHeight()));
    }

    /** Whether the form would replace something that a video has, and that did not come from its folder. */
    private boolean losesOwn(JobStatus job, MeasureForm form, MeasureSettings shared) {
        CorrectionLog log = reviews.of(job).log();
        String toml = log.measureSettings(log.latest());
        MeasureSettings before = Settings.parse(toml).measures();
        MeasureSettings after = form.over(new SettingsStack().text("The result's settings", toml))
                .build()
                .settings()
                .measures();
        return Stream.<Function<MeasureSettings, List<?>>>of(
                        MeasureSettings::wall,
                        MeasureSettings::zones,
                        settings -> settings.calibration().stream().toList())
                .anyMatch(part -> !part.apply(before).isEmpty()
                        && !part.apply(before).equals(part.apply(after))
                        && !part.apply(before).equals(part.apply(shared)));
    }

    private void checkAlike(JobStatus job, StoredRecording model) {
        if (job.getResult().isEmpty()) {
            throw new BadInputException("It has no result yet: save again when it has.");
        }
        StoredRecording own = reviews.of(job).log().head().getRecording();
        if (own.getWidth() != model.getWidth() || own.getHeight() != model.getHeight()) {
            throw new BadInputException("Its frames have another size, so draw on it separately.");
        }
    }

    static List<JobStatus> latestJobs(List<JobStatus> jobs, Predicate<String> wanted) {
        return jobs.stream()
                .filter(job -> job.getState() != JobState.JOB_STATE_SUPERSEDED && wanted.test(job.getVideo()))
                .sorted(Comparator.comparing(JobStatus::getVideo))
                .toList();
    }
}
