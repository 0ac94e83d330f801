package org.shoal.segmentation.service.status;

import java.util.LinkedHashMap;
import java.util.Map;
import org.shoal.platform.Platform;
import org.shoal.platform.status.JobProgress;
import org.shoal.platform.status.Statuses;
import org.shoal.proto.Activity;
import org.shoal.proto.JobStatus;

/**
 * The {@link JobProgress} of each job that is running. Not thread-safe.
 *
 * <p>It is in memory only. After a restart, a job goes on from the figure in its status and from its finished chunks.
 */
final class RunningJobs {
    /** A job whose ending another replica hears of stays here until this many others have come. */
    private static final int KEPT_JOBS = 256;

    private final Platform platform;
    private final Map<String, JobProgress> byJob = new LinkedHashMap<>(16, 1, true);

    RunningJobs(Platform platform) {
        this.platform = platform;
    }

    /** The status that a report of this activity has led to, with its figures of progress. */
    JobStatus measured(JobStatus status, Activity activity) {
        JobProgress progress = byJob.get(status.getJob());
        // A higher figure means that another replica has kept the status meanwhile.
        if (progress == null || progress.overall() < status.getOverallProgress()) {
            progress = new JobProgress(platform, Statuses.job(status), status.getOverallProgress());
            byJob.put(status.getJob(), progress);
        }
        if (byJob.size() > KEPT_JOBS) {
            byJob.remove(byJob.keySet().iterator().next());
        }
        JobProgress.Reading reading = progress.advance(activity, Statuses.instant(status.getUpdatedAt()));
        JobStatus.Builder measured =
                status.toBuilder().setProgress(reading.activity()).setOverallProgress(reading.overall());
        reading.secondsLeft().ifPresent(measured::setSecondsLeft);
        return measured.build();
    }

    void forget(JobStatus status) {
        byJob.remove(status.getJob());
    }
}
