package org.shoal.segmentation.service.status;

import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shoal.model.correction.SignOff;
import org.shoal.platform.bus.Abridged;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.job.Records;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.Statuses;
import org.shoal.proto.Activity;
import org.shoal.proto.JobFinished;
import org.shoal.proto.JobQueued;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.ProgressReported;
import org.shoal.proto.ResultSummary;

/**
 * How one report changes a video's status.
 *
 * <p>An ending is final, except that a retry queues a failed or cancelled job again and a later upload supersedes any
 * job. A finished job that was superseded can be reinstated. A report from before the job was last queued is ignored, so reading reports a second time changes nothing.
 */
final class StatusFold {
    private StatusFold() {}

    /** The status after a report made {@code at} that time, or empty if the report changes nothing. */
    static Optional<JobStatus> next(Optional<JobStatus> current, ProgressReported report, Timestamp at) {
        if (current.filter(status -> isBefore(at, status.getQueuedAt())).isPresent()) {
            return Optional.empty();
        }
        if (current.filter(status -> keeps(status, report)).isPresent()) {
            return current.map(status -> status.toBuilder()
                    .setUpload(report.getQueued().getUpload())
                    .setUploadedAt(report.getQueued().getUploadedAt())
                    .setContent(report.getQueued().getContent())
                    .setUpdatedAt(at)
                    .build());
        }
        if (report.hasReinstated()) {
            return Optional.of(report.getReinstated())
                    .filter(asked -> asked.getReplaces()
                            .equals(current.map(JobStatus::getJob).orElse("")))
                    .map(asked -> reinstated(asked.getStatus(), at));
        }
        if (report.hasQueued()) {
            return current.map(status -> makesWay(status, report, at)).orElse(true)
                    ? Optional.of(queued(report.getJob(), report.getQueued(), at))
                    : Optional.empty();
        }
        return current.filter(status -> status.getJob().equals(report.getJob().getId()))
                .flatMap(status -> advance(status, report))
                .map(status -> status.setUpdatedAt(at).build());
    }

    /** Whether a report is of an upload that leaves a sound job as it is, because only the files' versions are new. */
    static boolean keeps(JobStatus status, ProgressReported report) {
        JobQueued queued = report.getQueued();
        boolean isSound = Statuses.isActive(status) || status.getState() == JobState.JOB_STATE_DONE;
        boolean isSame = status.getContent().isEmpty()
                ? queued.getUpload().equals(status.getUpload())
                : queued.getContent().equals(status.getContent());
        return isSound && isSame && !queued.getContent().isEmpty() && !queued.getAgain() && isNoOlder(queued, status);
    }

    static JobStatus failed(JobStatus status, String message) {
        return status.toBuilder()
                .setState(JobState.JOB_STATE_FAILED)
                .setMessage(Abridged.text(message))
                .clearSecondsLeft()
                .build();
    }

    /** Whether a report asks for a retry that can be granted. */
    static boolean grantsRetry(JobStatus status, ProgressReported report, Timestamp at) {
        return report.hasRetry() && status.getJob().equals(report.getJob().getId()) && canBeRetried(status, at);
    }

    static JobStatus superseded(JobStatus old, JobStatus successor) {
        return old.toBuilder()
                .setState(JobState.JOB_STATE_SUPERSEDED)
                .setMessage("The video or its settings changed, and job " + successor.getJob() + " took its place.")
                .setSupersededBy(successor.getJob())
                .clearSecondsLeft()
                .setUpdatedAt(successor.getQueuedAt())
                .build();
    }

    private static JobStatus reinstated(JobStatus last, Timestamp at) {
        return last.toBuilder()
                .setState(JobState.JOB_STATE_DONE)
                .setMessage("This earlier result is the current one again.")
                .clearSupersededBy()
                .setQueuedAt(at)
                .setUpdatedAt(at)
                .setReinstatedAt(at)
                .build();
    }

    private static boolean makesWay(JobStatus status, ProgressReported report, Timestamp at) {
        JobQueued queued = report.getQueued();
        if (queued.getAgain()) {
            return canBeRetried(status, at);
        }
        return !status.getJob().equals(report.getJob().getId())
                && (!queued.getUpload().equals(status.getUpload())
                        || queued.getReplaces().equals(status.getJob()))
                && isNoOlder(queued, status);
    }

    private static boolean isNoOlder(JobQueued queued, JobStatus status) {
        return queued.getReplaces().equals(status.getJob())
                || !isBefore(queued.getUploadedAt(), status.getUploadedAt());
    }

    /** A retry from before the ending was meant for an earlier one. */
    private static boolean canBeRetried(JobStatus status, Timestamp at) {
        return Statuses.canBeRetried(status) && !isBefore(at, status.getUpdatedAt());
    }

    static JobStatus queued(JobRef job, JobQueued queued, Timestamp at) {
        return JobStatus.newBuilder()
                .setFormatVersion(Records.FORMAT_VERSION)
                .setJob(job.getId())
                .setVideo(job.getVideo())
                .setState(queued.hasRefusal() ? JobState.JOB_STATE_FAILED : JobState.JOB_STATE_QUEUED)
                .setMessage(
                        switch (queued.getHoldCase()) {
                            case REFUSAL -> queued.getRefusal();
                            case WAITING -> queued.getWaiting();
                            case HOLD_NOT_SET -> "Waiting for its turn";
                        })
                .addAllWarnings(queued.getWarningsList())
                .addAllNotices(queued.getNoticesList())
                .setSession(StatusFiles.session(job))
                .setContent(queued.getContent())
                .setUpload(queued.getUpload())
                .setUploadedAt(queued.getUploadedAt())
                .setQueuedAt(at)
                .setUpdatedAt(at)
                .build();
    }

    private static Optional<JobStatus.Builder> advance(JobStatus status, ProgressReported report) {
        if (report.hasCorrections()) {
            return checked(status, report.getCorrections().getRefusalsList());
        }
        boolean revises = report.hasFinished()
                && status.getState() == JobState.JOB_STATE_DONE
                && report.getFinished().getRevision() > status.getRevision();
        if (!Statuses.isActive(status) && !revises) {
            return Optional.empty();
        }
        JobStatus.Builder next = status.toBuilder().clearSecondsLeft();
        if (report.getStageValue() != 0) {
            next.setStageValue(report.getStageValue());
        }
        return switch (report.getReportCase()) {
            case ACTIVITY -> Optional.of(running(next, report.getActivity()));
            case FINISHED -> Optional.of(done(next, report.getFinished()));
            case FAILED ->
                Optional.of(next.setState(JobState.JOB_STATE_FAILED)
                        .setMessage(report.getFailed().getMessage()));
            case CANCEL ->
                Optional.of(next.setState(JobState.JOB_STATE_CANCELLED)
                        .setMessage(("Cancelled. " + report.getCancel().getReason()).strip()));
            case QUEUED, RETRY, CORRECTIONS, REINSTATED, REPORT_NOT_SET -> Optional.empty();
        };
    }

    private static Optional<JobStatus.Builder> checked(JobStatus status, List<String> refusals) {
        return status.getState() == JobState.JOB_STATE_DONE && !refusals.equals(status.getCorrectionsErrorsList())
                ? Optional.of(status.toBuilder().clearCorrectionsErrors().addAllCorrectionsErrors(refusals))
                : Optional.empty();
    }

    /** {@link RunningJobs} adds the figures of progress. */
    private static JobStatus.Builder running(JobStatus.Builder status, Activity activity) {
        return status.setState(JobState.JOB_STATE_RUNNING).setMessage(Abridged.text(activity.getName()));
    }

    private static JobStatus.Builder done(JobStatus.Builder status, JobFinished finished) {
        ResultSummary summary = finished.getSummary();
        var warnings = Stream.concat(summary.getWarningsList().stream(), status.getWarningsList().stream())
                .distinct()
                .toList();
        var notices = Stream.concat(summary.getNoticesList().stream(), status.getNoticesList().stream())
                .distinct()
                .toList();
        status.clearEstimatedAccuracy().clearVerdict();
        if (!summary.getVerdict().isEmpty()) {
            status.setVerdict(summary.getVerdict());
        }
        if (summary.hasEstimatedAccuracy()) {
            status.setEstimatedAccuracy(summary.getEstimatedAccuracy());
        }
        return status.setState(JobState.JOB_STATE_DONE)
                .setMessage(Statuses.tracked(summary.getAnimals(), summary.getFrameCount()))
                .setProgress(1)
                .setOverallProgress(1)
                .setRevision(finished.getRevision())
                .setResult(status.getSession() + CorrectionLog.folder(finished.getRevision()))
                .setFractionFound(summary.getFractionFound())
                .clearWarnings()
                .addAllWarnings(Abridged.texts(warnings))
                .clearNotices()
                .addAllNotices(Abridged.texts(notices))
                .clearVerdictReasons()
                .addAllVerdictReasons(summary.getVerdictReasonsList())
                .setVerdictAdvice(summary.getVerdictAdvice())
                .setReview(SignOff.State.of(summary.getReview()).word())
                .setReviewedBy(summary.getReviewedBy())
                .setReviewedAt(summary.getReviewedAt())
                .clearFindings()
                .addAllFindings(summary.getFindingsList());
    }

    private static boolean isBefore(Timestamp time, Timestamp other) {
        return Timestamps.compare(time, other) < 0;
    }
}
