package org.shoal.segmentation.service.status;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.apache.commons.lang3.time.DurationFormatUtils;
import org.shoal.platform.Platform;
import org.shoal.platform.status.Reports;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.Statuses;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobStatus;

/** Fails the jobs that nothing has reported on for too long: a service is not running, or an event has expired. */
public record SilentJobs(Platform platform, Duration timeout) {
    public void failAll(Instant now) {
        Instant since = now.minus(timeout);
        JobList active = JobList.active(platform.store());
        for (JobRef job : active.addedBefore(since)) {
            Optional<JobStatus> status = new StatusFiles(platform.store())
                    .latest(job.getVideo())
                    .filter(latest -> latest.getJob().equals(job.getId()))
                    .filter(Statuses::isActive);
            if (status.isEmpty()) {
                // Someone deleted or replaced its status, so no report can end it.
                JobList.ended(platform.store()).add(job);
                active.remove(job);
            } else if (Statuses.instant(status.get().getUpdatedAt()).isBefore(since)
                    && !Turns.isWaiting(platform.store(), status.get())) {
                new Reports(platform.bus(), job).failed(status.get().getStage(), message(status.get()));
            }
        }
    }

    private String message(JobStatus status) {
        return "Nothing has happened to this job for "
                + DurationFormatUtils.formatDurationWords(timeout.toMillis(), true, true) + ". Its last status was: \""
                + status.getMessage() + "\". Ask whoever runs Shoal whether all five services are up, then run:"
                + " shoal retry " + status.getJob();
    }
}
