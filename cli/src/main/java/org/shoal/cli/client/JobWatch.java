package org.shoal.cli.client;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.shoal.cli.console.ProgressDisplay;
import org.shoal.cli.console.Terminal;
import org.shoal.model.BadInputException;
import org.shoal.platform.UnavailableException;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.Statuses;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;

/** Follows an upload's {@code status.json} to its end, through restarts of the installation. */
record JobWatch(StatusFiles statuses, String video, String upload, PrintWriter err) {
    private static final Duration NOTICE_AFTER = Duration.ofSeconds(30);

    /** That of the upload's job. It is the upload's digest, unless the video had a job before, which it may keep. */
    String id() {
        long deadline = System.nanoTime() + NOTICE_AFTER.toNanos();
        Optional<JobStatus> status = latest();
        while (status.filter(earlier -> !earlier.getUpload().equals(upload)).isPresent()
                && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(Client.POLL.toNanos());
            status = latest();
        }
        return status.filter(own -> own.getUpload().equals(upload))
                .map(JobStatus::getJob)
                .orElse(upload);
    }

    /** Returns the status of a job that is done, and throws the message of any other ending. */
    JobStatus untilDone(ProgressDisplay display) {
        long noticeAt = System.nanoTime() + NOTICE_AFTER.toNanos();
        boolean seen = false;
        boolean warned = false;
        while (true) {
            Optional<JobStatus> latest = latest();
            Optional<JobStatus> own = latest.filter(status -> status.getUpload().equals(upload));
            if (own.isPresent()) {
                JobStatus status = own.get();
                if (!Statuses.isActive(status)) {
                    return doneOrThrow(status);
                }
                seen = true;
                display.showJob(
                        Terminal.line(status.getMessage()), status.getOverallProgress(), Statuses.secondsLeft(status));
            } else if (seen && latest.isPresent()) {
                throw new BadInputException("The job was superseded by job "
                        + latest.get().getJob() + ", because the video or its settings were uploaded again.");
            } else if (!seen && !warned && System.nanoTime() - noticeAt > 0) {
                warned = true;
                err.println("No service has taken the job yet. Is the segmentation service running?");
            }
            LockSupport.parkNanos(Client.POLL.toNanos());
        }
    }

    private Optional<JobStatus> latest() {
        try {
            return statuses.latest(video);
        } catch (UnavailableException e) {
            err.println(e.getMessage() + ". Still waiting.");
            return Optional.empty();
        }
    }

    private JobStatus doneOrThrow(JobStatus status) {
        if (status.getState() != JobState.JOB_STATE_DONE) {
            throw new BadInputException("Job " + status.getJob() + " " + Statuses.word(status.getState()) + ": "
                    + Terminal.line(status.getMessage()));
        }
        return status;
    }
}
