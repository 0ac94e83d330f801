package org.shoal.platform.job;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.shoal.model.Progress;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.Activity;
import org.shoal.proto.JobRef;
import org.shoal.proto.ProgressReported;

/** Publishes a step's progress now and then, and looks for the job's cancel marker when it does. */
final class StepProgress implements Progress {
    /** Shorter gives smoother bars and quicker cancels, for more traffic on the bus and the store. */
    private static final long INTERVAL_NANOS = Duration.ofMillis(500).toNanos();

    private final Platform platform;
    private final JobRef job;
    private final Step<?> step;
    private String lastActivity = "";
    private long lastNanos;

    /** The units of the latest report, which may have been held back. */
    private long lastDone;

    private long lastTotal;
    private boolean heldBack;

    StepProgress(Platform platform, JobRef job, Step<?> step) {
        this.platform = platform;
        this.job = job;
        this.step = step;
    }

    @Override
    public synchronized void report(String activity, long done, long total) {
        long now = System.nanoTime();
        lastDone = done;
        lastTotal = total;
        heldBack = done < total && activity.equals(lastActivity) && now - lastNanos < INTERVAL_NANOS;
        if (heldBack) {
            return;
        }
        lastActivity = activity;
        lastNanos = now;
        if (platform.store()
                .stat(Bucket.WORK, new JobLayout(job.getId()).cancelMarker())
                .isPresent()) {
            throw new CancellationException("Job " + job.getId() + " was cancelled");
        }
        publish();
    }

    /** Publishes a report that was held back. A chunk never reaches the total, so its last frames would count nowhere. */
    synchronized void flush() {
        if (heldBack) {
            heldBack = false;
            publish();
        }
    }

    private void publish() {
        Activity.Builder report = Activity.newBuilder()
                .setName(lastActivity)
                .setDone(lastDone)
                .setTotal(lastTotal)
                .setStep(step.name());
        platform.bus()
                .publish(
                        Topic.PROGRESS,
                        ProgressReported.newBuilder()
                                .setJob(job)
                                .setStage(step.stage())
                                .setActivity(report)
                                .build());
    }
}
