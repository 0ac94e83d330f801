package org.shoal.platform.job;

import com.google.protobuf.Message;
import java.util.UUID;
import org.shoal.model.Progress;
import org.shoal.platform.Platform;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.JobRef;

/** One try at a step. It writes under a name of its own, so two workers on one step never mix their objects. */
public final class Attempt {
    private final Platform platform;
    private final String folder;
    private final StepProgress progress;

    Attempt(Platform platform, JobRef job, Step<?> step) {
        this.platform = platform;
        this.folder = new JobLayout(job.getId()).attempt(step, UUID.randomUUID().toString());
        this.progress = new StepProgress(platform, job, step);
    }

    public Progress progress() {
        return progress;
    }

    /** Called once its work is done. */
    void finish() {
        progress.flush();
    }

    /** Stores a record in the work bucket and returns its key, for the manifest. */
    public String store(String name, Message stored) {
        String key = folder + name + ".pb";
        platform.store().put(Bucket.WORK, key, Records.encode(stored));
        return key;
    }
}
