package org.shoal.review.api;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.Version;
import org.shoal.model.correction.SignOff;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.Statuses;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.review.installation.Installation;
import org.shoal.review.installation.Refusal;
import org.shoal.settings.Settings;

@Path("/api/v1")
@Tag(name = "Jobs")
public class JobsResource {
    private static final int MAX_LISTED = 1000;

    private final Caller caller;
    private final Installation installation;

    public record About(
            String version,

            @Schema(description = "False under shoal review, which shows one result.")
            boolean tracks,

            @Schema(description = "Empty without a login.") String user,

            @Schema(description = "Under shoal review, the result's folder. Otherwise empty.")
            String folder,

            @Schema(description = "The folders of the user's labs. The empty name is the whole bucket.")
            List<String> labs) {}

    @Schema(description = "The fields of status.json that the page shows.")
    public record Job(
            String job,
            String video,
            String state,
            String stage,
            String message,

            @Schema(description = "How far the work that the message names has come, from 0 to 1.")
            double progress,

            List<String> warnings,

            @Schema(description = "The latest revision whose files are written. Absent until there is a result.")
            @Nullable
            Integer revision,

            @Nullable Double fractionFound,
            @Nullable Double estimatedAccuracy,
            @Nullable String supersededBy,
            List<String> correctionsErrors,
            String queuedAt,

            @Schema(description = "reliable, check or unreliable. Absent until there is a result.") @Nullable
            String verdict,

            List<String> verdictReasons,
            String verdictAdvice,
            List<String> notices,

            @Schema(description = "How far the whole job has come, from 0 to 1.")
            double overallProgress,

            @Schema(description = "Absent unless the job is running and has been planned.") @Nullable
            Double secondsLeft,

            @Schema(
                    description =
                            "How far people have signed the result off: none, partly, accepted or excluded. Absent until there is a result.")
            @Nullable
            String review,

            String reviewedBy,
            String reviewedAt) {
        static Job of(JobStatus status) {
            return new Job(
                    status.getJob(),
                    status.getVideo(),
                    Statuses.word(status.getState()),
                    Statuses.word(status.getStage()),
                    status.getMessage(),
                    status.getProgress(),
                    status.getWarningsList(),
                    status.getResult().isEmpty() ? null : status.getRevision(),
                    status.hasFractionFound() ? status.getFractionFound() : null,
                    status.hasEstimatedAccuracy() ? status.getEstimatedAccuracy() : null,
                    status.hasSupersededBy() ? status.getSupersededBy() : null,
                    status.getCorrectionsErrorsList(),
                    Statuses.instant(status.getQueuedAt()).toString(),
                    status.hasVerdict() ? status.getVerdict() : null,
                    status.getVerdictReasonsList(),
                    status.getVerdictAdvice(),
                    status.getNoticesList(),
                    status.getOverallProgress(),
                    status.hasSecondsLeft() ? status.getSecondsLeft() : null,
                    status.getResult().isEmpty()
                            ? null
                            : SignOff.State.of(status.getReview()).word(),
                    status.getReviewedBy(),
                    status.getReviewedAt());
        }
    }

    public record JobList(
            @Schema(description = "How many match, beyond the limit too.")
            int total,

            List<Job> jobs,

            @Schema(description = "The results that those jobs have superseded, the newest first.")
            List<Job> earlier) {}

    JobsResource(Caller caller, Installation installation) {
        this.caller = caller;
        this.installation = installation;
    }

    @GET
    @Path("about")
    @Operation(summary = "What this installation can do, and who is asking")
    public About about() {
        return new About(
                Version.CURRENT,
                installation.tracks(),
                caller.name(),
                installation.resultFolder(),
                caller.sight().folders());
    }

    @GET
    @Path("jobs")
    @Operation(summary = "Each video's latest job, the newest first")
    public JobList listJobs(
            @Parameter(description = "Text that the video's key must hold.") @QueryParam("search") @DefaultValue("")
                    String search,
            @QueryParam("limit") @DefaultValue("100") int limit,
            @Parameter(description = "Only jobs that failed, and results that are neither reliable nor signed off.")
                    @QueryParam("needs_look")
                    boolean needsLook) {
        String wanted = search.toLowerCase(Locale.ROOT);
        Map<Boolean, List<JobStatus>> superseded = caller.jobs().stream()
                .filter(job -> job.getVideo().toLowerCase(Locale.ROOT).contains(wanted))
                .sorted(Comparator.comparing((JobStatus job) -> Statuses.instant(job.getQueuedAt()))
                        .reversed())
                .collect(Collectors.partitioningBy(job -> job.getState() == JobState.JOB_STATE_SUPERSEDED));
        List<JobStatus> latest = superseded.getOrDefault(false, List.of()).stream()
                .filter(job -> !needsLook || Statuses.needsLook(job))
                .toList();
        List<Job> listed = latest.stream()
                .limit(Math.max(0, Math.min(MAX_LISTED, limit)))
                .map(Job::of)
                .toList();
        Set<String> videos = listed.stream().map(Job::video).collect(Collectors.toSet());
        return new JobList(
                latest.size(),
                listed,
                superseded.getOrDefault(true, List.of()).stream()
                        .filter(job -> !job.getResult().isEmpty() && videos.contains(job.getVideo()))
                        .map(Job::of)
                        .toList());
    }

    @GET
    @Path("jobs/{job}")
    @Operation(summary = "One job")
    public Job getJob(@PathParam("job") String job) {
        return Job.of(caller.job(job));
    }

    @POST
    @Path("jobs/{job}/cancel")
    @Operation(summary = "Ask for a queued or running job to be stopped")
    public void cancelJob(@PathParam("job") String job) {
        JobStatus status = caller.job(job);
        if (!Statuses.isActive(status)) {
            throw Refusal.conflict(
                    "The job is " + Statuses.word(status.getState()) + ", so there is nothing to cancel.");
        }
        installation.cancel(status, caller.name().isEmpty() ? "" : "By " + caller.name() + ".");
    }

    @POST
    @Path("jobs/{job}/retry")
    @Operation(summary = "Ask for a failed or cancelled job to be queued again")
    public void retryJob(@PathParam("job") String job) {
        JobStatus status = caller.job(job);
        if (!Statuses.canBeRetried(status)) {
            throw Refusal.conflict("The job is " + Statuses.word(status.getState())
                    + ". Only a failed or cancelled one can be retried.");
        }
        installation.retry(status);
    }

    @POST
    @Path("jobs/{job}/reinstate")
    @Operation(summary = "Ask for a superseded job's result to be its video's current one again")
    public void reinstateJob(@PathParam("job") String job) {
        JobStatus earlier = caller.job(job);
        JobStatus current = earlier.getState() == JobState.JOB_STATE_SUPERSEDED
                ? new StatusFiles(installation.store())
                        .latest(earlier.getVideo())
                        .orElse(earlier)
                : earlier;
        if (earlier.getResult().isEmpty() || current.getJob().equals(job)) {
            throw Refusal.conflict("Only an earlier result can be made the current one.");
        }
        if (Stream.of(earlier, current)
                        .map(Statuses::recording)
                        .filter(digest -> !digest.isEmpty())
                        .distinct()
                        .count()
                > 1) {
            throw Refusal.conflict(
                    "The video has been replaced since this result was made. Upload the earlier video again, and its result comes back.");
        }
        installation.reinstate(earlier, current);
    }

    @PUT
    @Path("videos")
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    @Operation(
            summary =
                    "Upload a video, which starts a job, or its settings or a picture. A key that is taken is refused, but a trials.csv is replaced.")
    public void upload(
            @Parameter(description = "Its key in the videos bucket.", required = true) @QueryParam("key") @Nullable
                    String key,
            @Parameter(hidden = true) @HeaderParam("Content-Length") long size,
            @Parameter(description = "The number of animals in a video, unless its own settings or its sheet give one.")
                    @QueryParam("animals")
                    int animals,
            InputStream content) {
        if (animals < 0 || animals > Settings.MAX_ANIMALS) {
            throw new BadInputException("The number of animals must be from 1 to " + Settings.MAX_ANIMALS + ".");
        }
        installation.upload(caller.own(Bodies.required(key, "a key")), content, size, animals);
    }
}
