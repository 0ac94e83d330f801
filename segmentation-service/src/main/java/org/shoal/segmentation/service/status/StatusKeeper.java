package org.shoal.segmentation.service.status;

import com.google.protobuf.Timestamp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.delivery.Delivery;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.job.Records;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.ChunkRequested;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.ProgressReported;
import org.shoal.proto.StoredJobEntry;
import org.shoal.proto.Supersession;
import org.shoal.proto.TrajectoryEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * The one writer of a video's status, which it folds from the progress topic in order. Not thread-safe.
 *
 * <p>It also does what a change of state implies: it starts a queued job, and stops one that has ended. {@code
 * status.json} is written last, so after a crash the same reports make the same change again.
 */
public final class StatusKeeper {
    private static final Logger LOG = LoggerFactory.getLogger(StatusKeeper.class);

    /** Progress within a stage is written no more often than this. */
    private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(1);

    private final Platform platform;
    private final Delivery delivery;
    private final Consumer<JobStatus> retrier;
    private final Consumer<JobState> observer;
    private final StatusFiles files;
    private final ActivitySums sums = new ActivitySums();

    private record Timed(ProgressReported report, Envelope envelope) {}

    /** {@code retrier} queues an ended job again, and {@code observer} hears of each state that a job enters. */
    public StatusKeeper(
            Platform platform, Delivery delivery, Consumer<JobStatus> retrier, Consumer<JobState> observer) {
        this.platform = platform;
        this.delivery = delivery;
        this.retrier = retrier;
        this.observer = observer;
        this.files = new StatusFiles(platform.store());
    }

    /** Folds a batch of reports. Returns false if a shutdown came first. */
    public boolean accept(List<Envelope> batch) {
        Map<String, List<Timed>> byVideo = new LinkedHashMap<>();
        boolean handled = true;
        for (Envelope envelope : batch) {
            handled &= delivery.persist(
                    envelope,
                    () -> delivery.decode(envelope, Topic.PROGRESS)
                            .ifPresent(report -> byVideo.computeIfAbsent(
                                            report.getJob().getVideo(), video -> new ArrayList<>())
                                    .add(new Timed(sums.add(report), envelope))));
        }
        for (Map.Entry<String, List<Timed>> video : byVideo.entrySet()) {
            List<Timed> reports = video.getValue();
            handled &=
                    delivery.persist(reports.get(reports.size() - 1).envelope(), () -> fold(video.getKey(), reports));
        }
        return handled;
    }

    private void fold(String video, List<Timed> reports) {
        Optional<JobStatus> written = files.latest(video);
        Optional<JobStatus> current = written;
        for (Timed timed : reports) {
            ProgressReported report = timed.report();
            Timestamp at = Statuses.timestamp(timed.envelope().time());
            current.filter(status -> StatusFold.grantsRetry(status, report, at)).ifPresent(retrier);
            Optional<JobStatus> next = StatusFold.next(current, report, at);
            if (next.isPresent()) {
                if (!report.hasActivity()) {
                    change(current, next.get(), report);
                    written = next;
                }
                current = next;
            }
        }
        if (written.isPresent() && current.isPresent() && isWorthWriting(written.get(), current.get())) {
            write(current.get());
            if (written.get().getState() != current.get().getState()) {
                observer.accept(current.get().getState());
            }
        }
    }

    private static boolean isWorthWriting(JobStatus written, JobStatus current) {
        Duration since =
                Duration.between(Statuses.instant(written.getUpdatedAt()), Statuses.instant(current.getUpdatedAt()));
        return written.getStageValue() != current.getStageValue()
                || !written.getMessage().equals(current.getMessage())
                || since.compareTo(PROGRESS_INTERVAL) >= 0;
    }

    private void change(Optional<JobStatus> before, JobStatus after, ProgressReported report) {
        before.filter(old -> !old.getJob().equals(after.getJob())).ifPresent(old -> supersede(old, after));
        JobRef job = Statuses.job(after);
        if (after.getState() == JobState.JOB_STATE_QUEUED) {
            start(job, !report.getQueued().hasWaiting());
        } else {
            end(job, after.getState());
        }
        write(after);
        if (before.filter(old -> old.getJob().equals(after.getJob()) && old.getState() == JobState.JOB_STATE_DONE)
                .isEmpty()) {
            entered(after);
        }
    }

    private void start(JobRef job, boolean complete) {
        JobList.active(platform.store()).add(job);
        JobList.ended(platform.store()).remove(job);
        platform.store().delete(Bucket.WORK, new JobLayout(job.getId()).cancelMarker());
        if (complete) {
            platform.bus()
                    .publish(
                            Topic.FRAMES,
                            ChunkRequested.newBuilder()
                                    .setJob(job)
                                    .setIntake(true)
                                    .build());
        }
    }

    private void end(JobRef job, JobState state) {
        if (state != JobState.JOB_STATE_DONE) {
            byte[] marker =
                    Records.encode(StoredJobEntry.newBuilder().setJob(job).build());
            platform.store().put(Bucket.WORK, new JobLayout(job.getId()).cancelMarker(), marker);
        }
        JobList.ended(platform.store()).add(job);
        JobList.active(platform.store()).remove(job);
    }

    private void supersede(JobStatus old, JobStatus successor) {
        JobStatus last = StatusFold.superseded(old, successor);
        JobRef job = Statuses.job(old);
        end(job, last.getState());
        platform.bus()
                .publish(
                        Topic.TRAJECTORIES,
                        TrajectoryEvent.newBuilder()
                                .setJob(job)
                                .setId(job.getId() + "/superseded")
                                .setSuperseded(Supersession.newBuilder().setBy(successor.getJob()))
                                .build());
        platform.bus().publish(Topic.STATUS, last);
        files.writeSuperseded(last);
        entered(last);
    }

    private void write(JobStatus status) {
        platform.bus().publish(Topic.STATUS, status);
        files.writeLatest(status);
    }

    private void entered(JobStatus status) {
        observer.accept(status.getState());
        try (MDC.MDCCloseable logged = MDC.putCloseable(Delivery.LOG_KEY, status.getJob())) {
            LOG.info("{} is {}: {}", status.getVideo(), Statuses.word(status.getState()), status.getMessage());
        }
    }
}
