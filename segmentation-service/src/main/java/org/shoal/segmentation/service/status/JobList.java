package org.shoal.segmentation.service.status;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.shoal.model.BadInputException;
import org.shoal.platform.job.Records;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.JobRef;
import org.shoal.proto.StoredJobEntry;

/** A list of jobs in the work bucket. Housekeeping reads these, so its cost does not grow with old results. */
public record JobList(ObjectStore store, String folder) {
    /** The jobs that are queued or running. */
    public static JobList active(ObjectStore store) {
        return new JobList(store, "active/");
    }

    /** The jobs that have ended, and whose working files are not yet cleaned. */
    static JobList ended(ObjectStore store) {
        return new JobList(store, "ended/");
    }

    void add(JobRef job) {
        store.put(
                Bucket.WORK,
                folder + job.getId(),
                Records.encode(StoredJobEntry.newBuilder().setJob(job).build()));
    }

    public boolean has(JobRef job) {
        return store.stat(Bucket.WORK, folder + job.getId()).isPresent();
    }

    void remove(JobRef job) {
        store.delete(Bucket.WORK, folder + job.getId());
    }

    List<JobRef> addedBefore(Instant time) {
        return store.list(Bucket.WORK, folder).stream()
                .filter(entry -> entry.modified().isBefore(time))
                .flatMap(entry -> read(store, entry.key()).stream())
                .toList();
    }

    /** Empty if the entry is gone or damaged: one such must not hold up all other jobs. */
    static Optional<JobRef> read(ObjectStore store, String key) {
        try {
            return store.get(Bucket.WORK, key)
                    .map(content -> Records.decode(key, content, StoredJobEntry.parser())
                            .getJob());
        } catch (BadInputException damaged) {
            return Optional.empty();
        }
    }
}
