package org.shoal.segmentation.service.status;

import java.time.Instant;
import java.util.List;
import org.shoal.platform.job.Records;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.JobRef;
import org.shoal.proto.StoredJobEntry;

/** A list of jobs in the work bucket. Housekeeping reads these, so its cost does not grow with old results. */
record JobList(ObjectStore store, String folder) {
    /** The jobs that are queued or running. */
    static JobList active(ObjectStore store) {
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

    void remove(JobRef job) {
        store.delete(Bucket.WORK, folder + job.getId());
    }

    List<JobRef> addedBefore(Instant time) {
        return store.list(Bucket.WORK, folder).stream()
                .filter(entry -> entry.modified().isBefore(time))
                .flatMap(entry -> store
                        .get(Bucket.WORK, entry.key())
                        .map(content -> Records.decode(entry.key(), content, StoredJobEntry.parser()))
                        .stream())
                .map(StoredJobEntry::getJob)
                .toList();
    }
}
