package org.shoal.segmentation.service.status;

import com.google.protobuf.Timestamp;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.shoal.model.BadInputException;
import org.shoal.platform.Platform;
import org.shoal.platform.UnavailableException;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.delivery.Delivery;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.job.Records;
import org.shoal.platform.status.Reports;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.videos.BucketSettings;
import org.shoal.proto.JobQueued;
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
 * <p>It also does what a change of state implies: it lines a queued job up for its turn, and stops one that has ended. {@code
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
    private final Turns turns;
    private final RunningJobs running;

    private record Timed(ProgressReported report, Envelope envelope) {}

    /** {@code retrier} queues an ended job again, and {@code observer} hears of each state that a job enters. */
    public StatusKeeper(
            Platform platform,
            Delivery delivery,
            Turns turns,
            Consumer<JobStatus> retrier,
            Consumer<JobState> observer) {
        this.platform = platform;
        this.delivery = delivery;
        this.turns = turns;
        this.retrier = retrier;
        this.observer = observer;
        this.files = new StatusFiles(platform.store());
        this.running = new RunningJobs(platform);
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
                                    .add(new Timed(report, envelope))));
        }
        for (Map.Entry<String, List<Timed>> video : byVideo.entrySet()) {
            List<Timed> reports = video.getValue();
            Timed last = reports.get(reports.size() - 1);
            handled &= delivery.persist(
                    last.envelope(),
                    last.report().getJob(),
                    () -> fold(video.getKey(), reports),
                    message -> giveUp(last, message));
        }
        // After all of the batch, so that a place goes to the fairest of the jobs that came together.
        if (byVideo.values().stream()
                .flatMap(List::stream)
                .anyMatch(timed -> !timed.report().hasActivity())) {
            handled &= delivery.persist(batch.get(batch.size() - 1), turns::startNext);
        }
        return handled;
    }

    /** The job's status could not be kept. It fails on the topic and in the work bucket, from where a retry is granted. */
    private void giveUp(Timed last, String message) {
        JobRef job = last.report().getJob();
        Timestamp at = Statuses.timestamp(last.envelope().time());
        JobStatus status = readable(job.getVideo())
                .filter(known -> known.getJob().equals(job.getId()))
                .orElse(StatusFold.queued(job, last.report().getQueued(), at));
        if (Statuses.isActive(status) && !files.wasSuperseded(job)) {
            JobStatus failed = StatusFold.failed(status, message);
            platform.bus().publish(Topic.STATUS, failed);
            platform.store()
                    .put(
                            Bucket.WORK,
                            new JobLayout(job.getId()).givenUpMarker(),
                            Records.encode(StoredJobEntry.newBuilder()
                                    .setJob(job)
                                    .setMessage(failed.getMessage())
                                    .build()));
            end(failed);
            entered(failed);
            turns.startNext();
            files.writeLatest(failed);
        }
    }

    private Optional<JobStatus> readable(String video) {
        try {
            return files.latest(video);
        } catch (UnavailableException outage) {
            throw outage;
        } catch (UncheckedIOException | BadInputException refused) {
            return Optional.empty();
        }
    }

    /** The video's status as it was written, or as it would have been if that was given up. */
    private Optional<JobStatus> latest(String video, JobRef reported) {
        Optional<JobStatus> written = files.latest(video);
        JobStatus status = written.orElse(
                StatusFold.queued(reported, JobQueued.getDefaultInstance(), Timestamp.getDefaultInstance()));
        String marker = new JobLayout(status.getJob()).givenUpMarker();
        return Optional.of(marker)
                .filter(key -> Statuses.isActive(status))
                .flatMap(key -> platform.store().get(Bucket.WORK, key))
                .map(content -> StatusFold.failed(
                        status,
                        Records.decode(marker, content, StoredJobEntry.parser()).getMessage()))
                .or(() -> written);
    }

    private void fold(String video, List<Timed> reports) {
        Optional<JobStatus> written = latest(video, reports.get(0).report().getJob());
        Optional<JobStatus> current = written;
        for (Timed timed : reports) {
            ProgressReported report = timed.report();
            Timestamp at = Statuses.timestamp(timed.envelope().time());
            current.filter(status -> StatusFold.grantsRetry(status, report, at)).ifPresent(retrier);
            Optional<JobStatus> next = StatusFold.next(current, report, at)
                    .map(status -> report.hasActivity() ? running.measured(status, report.getActivity()) : status);
            if (next.isPresent() && !(report.hasQueued() && files.wasSuperseded(report.getJob()))) {
                if (current.filter(status -> StatusFold.keeps(status, report)).isPresent()) {
                    keep(next.get(), report.getJob());
                    written = next;
                } else if (!report.hasActivity()) {
                    change(current, next.get(), report);
                    written = next;
                }
                current = next;
            }
            current.filter(status -> status.getJob().equals(report.getJob().getId()))
                    .ifPresent(status -> followUp(status, report));
        }
        if (written.isPresent() && current.isPresent() && isWorthWriting(written.get(), current.get())) {
            write(current.get());
            if (written.get().getState() != current.get().getState()) {
                observer.accept(current.get().getState());
            }
        }
    }

    /** These requests come after the status is written, so a report that is read again after a crash makes them again. */
    private void followUp(JobStatus status, ProgressReported report) {
        Reports reports = new Reports(platform.bus(), report.getJob());
        if (report.hasReinstated()) {
            reports.resend();
        } else if (report.hasFinished()
                && report.getFinished().getRevision() == 0
                && new BucketSettings(platform.store())
                        .sheets()
                        .of(status.getVideo())
                        .isPresent()) {
            // The sheet may have given the trial another start while the job was under way.
            reports.correctionsChanged();
        }
    }

    private static boolean isWorthWriting(JobStatus written, JobStatus current) {
        Duration since =
                Duration.between(Statuses.instant(written.getUpdatedAt()), Statuses.instant(current.getUpdatedAt()));
        return written.getStageValue() != current.getStageValue()
                || !written.getMessage().equals(current.getMessage())
                || since.compareTo(PROGRESS_INTERVAL) >= 0;
    }

    /** {@code unused} is the job that the upload would have had. */
    private void keep(JobStatus status, JobRef unused) {
        if (!unused.getId().equals(status.getJob())) {
            JobList.ended(platform.store()).add(unused);
        }
        write(status);
    }

    private void change(Optional<JobStatus> before, JobStatus after, ProgressReported report) {
        before.filter(old -> !old.getJob().equals(after.getJob())).ifPresent(old -> supersede(old, after));

        if (after.getState() == JobState.JOB_STATE_QUEUED) {
            start(after, !report.getQueued().hasWaiting());
        } else {
            end(after);
        }
        if (report.hasReinstated()) {
            platform.store().delete(Bucket.WORK, new JobLayout(after.getJob()).cancelMarker());
            files.writeOwn(after);
        }
        write(after);
        if (before.filter(old -> old.getJob().equals(after.getJob()) && old.getState() == JobState.JOB_STATE_DONE)
                .isEmpty()) {
            entered(after);
        }
    }

    private void start(JobStatus queued, boolean complete) {
        JobRef job = Statuses.job(queued);
        platform.store().delete(Bucket.WORK, new JobLayout(job.getId()).givenUpMarker());
        JobList.active(platform.store()).add(job);
        JobList.ended(platform.store()).remove(job);
        platform.store().delete(Bucket.WORK, new JobLayout(job.getId()).cancelMarker());
        if (complete) {
            turns.add(queued);
        }
    }

    private void end(JobStatus ended) {
        JobRef job = Statuses.job(ended);
        turns.remove(ended);
        running.forget(ended);
        if (ended.getState() != JobState.JOB_STATE_DONE) {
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
        end(last);
        platform.bus()
                .publish(
                        Topic.TRAJECTORIES,
                        TrajectoryEvent.newBuilder()
                                .setJob(job)
                                .setId(job.getId() + "/superseded"
                                        + (old.hasReinstatedAt()
                                                ? "/"
                                                        + Statuses.instant(old.getReinstatedAt())
                                                                .toEpochMilli()
                                                : ""))
                                .setSuperseded(Supersession.newBuilder().setBy(successor.getJob()))
                                .build());
        platform.bus().publish(Topic.STATUS, last);
        files.writeOwn(last);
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
