package org.shoal.segmentation.service.status;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.JobRef;

/**
 * Cleans the work bucket of jobs that ended long enough ago.
 *
 * <p>All that a correction needs, and the identity checkpoint, are among a job's results. A failed job's retry starts
 * afresh. A job that is queued or running is never touched, so its training checkpoint stays.
 */
public record Retention(ObjectStore store, Duration time) {
    public void clean(Instant now) {
        JobList ended = JobList.ended(store);
        for (JobRef job : ended.addedBefore(now.minus(time))) {
            boolean active = new StatusFiles(store)
                    .latest(job.getVideo())
                    .filter(latest -> latest.getJob().equals(job.getId()))
                    .filter(Statuses::isActive)
                    .isPresent();
            if (!active) {
                delete(new JobLayout(job.getId()));
            }
            ended.remove(job);
        }
    }

    /** Manifests go first, so that a cleaning that is cut short leaves none that names a missing object. */
    private void delete(JobLayout layout) {
        for (String folder : List.of(layout.manifests(), layout.folder())) {
            store.list(Bucket.WORK, folder).forEach(object -> store.delete(Bucket.WORK, object.key()));
        }
    }
}
