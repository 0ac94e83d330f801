package org.shoal.platform.delivery;

import java.util.concurrent.atomic.AtomicBoolean;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.job.Records;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.JobRef;
import org.shoal.proto.StoredTries;

/** Counts the tries at one event in the store, where the count outlives a crash and follows the event to any replica. */
final class Tries {
    private final ObjectStore store;
    private final String key;
    private final AtomicBoolean handedOver = new AtomicBoolean();
    private volatile StoredTries before = StoredTries.getDefaultInstance();

    Tries(ObjectStore store, JobRef job, Envelope envelope) {
        this.store = store;
        this.key = new JobLayout(job.getId()).tries(envelope.name());
    }

    /** The tries that have been made. */
    StoredTries read() {
        before = store.get(Bucket.WORK, key)
                .map(content -> Records.decode(key, content, StoredTries.parser()))
                .orElse(StoredTries.getDefaultInstance());
        return before;
    }

    /** Counts one try more than was read, as a crash until something else is said of it. */
    void begin() {
        failed("");
    }

    void failed(String error) {
        write(before.toBuilder().setCount(before.getCount() + 1).setError(error).build());
    }

    /** Takes back the try that was begun. */
    void giveBack() {
        write(before);
    }

    /** Leaves the count to the replica that has the event's partition now. The try under way is no crash. */
    void handOver() {
        try {
            giveBack();
        } finally {
            handedOver.set(true);
        }
    }

    boolean isHandedOver() {
        return handedOver.get();
    }

    void clear() {
        store.delete(Bucket.WORK, key);
    }

    private void write(StoredTries tries) {
        if (!handedOver.get()) {
            store.put(Bucket.WORK, key, Records.encode(tries));
        }
    }
}
