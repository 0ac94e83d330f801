package org.shoal.segmentation.service.status;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.job.Step;
import org.shoal.platform.job.Steps;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;

/**
 * Cleans the work bucket of jobs that ended long enough ago.
 *
 * <p>A job that is done keeps what a correction needs: its request, manifests, blobs, fragments and identities. Its
 * identity checkpoint is among its results. Any other ended job loses everything, and a retry starts it afresh. A
 * job that is queued or running is never touched, so its training checkpoint stays.
 */
public record Retention(ObjectStore store, Duration time) {
    /** Only later steps read what these stored, and their manifests say that they are finished. */
    private static final List<Step<?>> SPENT = List.of(Steps.CROSSINGS, Steps.CROSSING_LABELS, Steps.MODEL);

    public void clean(Instant now) {
        JobList ended = JobList.ended(store);
        for (JobRef job : ended.addedBefore(now.minus(time))) {
            Optional<JobStatus> status = new StatusFiles(store)
                    .latest(job.getVideo())
                    .filter(latest -> latest.getJob().equals(job.getId()));
            if (status.filter(Statuses::isActive).isEmpty()) {
                JobLayout layout = new JobLayout(job.getId());
                boolean done = status.filter(latest -> latest.getState() == JobState.JOB_STATE_DONE)
                        .isPresent();
                delete(layout, done ? neededByCorrections(layout).negate() : key -> true);
            }
            ended.remove(job);
        }
    }

    /** Manifests go first, so that a cleaning that is cut short leaves none that names a missing object. */
    private void delete(JobLayout layout, Predicate<String> unwanted) {
        for (String folder : List.of(layout.manifests(), layout.folder())) {
            store.list(Bucket.WORK, folder).stream()
                    .map(ObjectInfo::key)
                    .filter(unwanted)
                    .forEach(key -> store.delete(Bucket.WORK, key));
        }
    }

    private Predicate<String> neededByCorrections(JobLayout layout) {
        Map<String, String> manifests = new HashMap<>();
        return key -> {
            if (!key.startsWith(layout.data())) {
                return !key.startsWith(layout.checkpoints()) && !key.startsWith(layout.tries());
            }
            if (SPENT.stream().anyMatch(step -> key.startsWith(layout.data(step)))) {
                return false;
            }
            // A manifest holds the keys of the winning attempt as plain text, whatever its message type.
            String[] stepAndAttempt = key.substring(layout.data().length()).split("/");
            return stepAndAttempt.length < 2
                    || manifests
                            .computeIfAbsent(stepAndAttempt[0], step -> manifestText(layout, step))
                            .contains(stepAndAttempt[1]);
        };
    }

    private String manifestText(JobLayout layout, String step) {
        return store.get(Bucket.WORK, layout.manifest(step))
                .map(content -> new String(content, ISO_8859_1))
                .orElse("");
    }
}
