package org.shoal.platform.delivery;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.shoal.model.BadInputException;
import org.shoal.model.column.PageCache;
import org.shoal.platform.Platform;
import org.shoal.platform.UnavailableException;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.status.Reports;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.DeadLetter;
import org.shoal.proto.JobRef;
import org.shoal.proto.Stage;
import org.shoal.proto.StoredTries;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Sees each event through to an end, so that it can be acknowledged. Thread-safe.
 *
 * <ol>
 *   <li>The event of a cancelled job is dropped.
 *   <li>A try is counted in the store, and then the handler runs.
 *   <li>Bad input fails the job at once. An outage is waited out, and costs no try. Any other fault is tried again
 *       after a pause.
 *   <li>When the tries are used up, the event becomes a dead letter and its job fails.
 * </ol>
 *
 * <p>A crash costs a try to every step in the process. So a last try after a crash runs alone: the step that kills
 * its worker takes no other job with it.
 */
public final class Delivery {
    /** The key under which log lines find the job's id. */
    public static final String LOG_KEY = "job";

    private static final Logger LOG = LoggerFactory.getLogger(Delivery.class);
    private static final Pattern JOB_ID = Pattern.compile("[\\w-]{1,128}");
    private static final int DEAD_LETTER_BYTES = 256 * 1024;
    private static final int VIDEO_KEY_CHARS = 1024;

    private final Platform platform;
    private final DeliveryPolicy policy;
    private final Shutdown shutdown;
    private final RunningSteps running;
    private final Observer observer;
    private final ReadWriteLock company = new ReentrantReadWriteLock(true);

    /** Hears of each try. */
    @FunctionalInterface
    public interface Observer {
        void tried(String topic, TryResult outcome, Duration took);
    }

    public Delivery(
            Platform platform, DeliveryPolicy policy, Shutdown shutdown, RunningSteps running, Observer observer) {
        this.platform = platform;
        this.policy = policy;
        this.shutdown = shutdown;
        this.running = running;
        this.observer = observer;
    }

    /** Runs a step. Returns false if the event is left to another worker, and must stay unacknowledged. */
    public <E extends Message> boolean deliver(Envelope envelope, Topic<E> topic, Stage stage, Handler<E> handler) {
        try {
            return decode(envelope, topic)
                    .map(event -> {
                        JobRef job = topic.job().apply(event);
                        try (MDC.MDCCloseable logged = MDC.putCloseable(LOG_KEY, job.getId())) {
                            return persist(
                                    envelope,
                                    job,
                                    () -> new Task(envelope, topic.name(), job, stage, () -> handle(handler, event))
                                            .complete(),
                                    message -> new Reports(platform.bus(), job).failed(stage, message));
                        }
                    })
                    .orElse(true);
        } catch (CancellationException shuttingDown) {
            return false;
        }
    }

    private static <E> void handle(Handler<E> handler, E event) {
        try {
            handler.handle(event);
        } finally {
            PageCache.releaseUnused();
        }
    }

    /**
     * Does light work for an event, with the same pauses and dead letters as a step but no count in the store. Returns
     * false if a shutdown came first.
     */
    public boolean persist(Envelope envelope, Runnable work) {
        return persist(envelope, JobRef.getDefaultInstance(), work, message -> {});
    }

    /** The same for a job. If the event becomes a dead letter, {@code ending} is given a message with which to fail the job. */
    public boolean persist(Envelope envelope, JobRef job, Runnable work, Consumer<String> ending) {
        try {
            for (int tries = 1; ; tries++) {
                shutdown.check();
                try {
                    shutdown.outlast(work);
                    return true;
                } catch (CancellationException e) {
                    throw e;
                } catch (RuntimeException e) {
                    shutdown.check();
                    if (tries >= policy.maxTries() || e instanceof BadInputException) {
                        bury(envelope, job, tries, StepErrors.describe(e));
                        end(() -> ending.accept(StepErrors.unhandled(job.getId(), StepErrors.describe(e))));
                        return true;
                    }
                    LOG.warn("Try {} at {} failed", tries, envelope.name(), e);
                    shutdown.pause(policy.pause(tries));
                }
            }
        } catch (CancellationException e) {
            return false;
        }
    }

    /** If even this is refused, the job is failed when it has been silent for long enough. */
    private void end(Runnable ending) {
        try {
            shutdown.outlast(ending);
        } catch (UncheckedIOException | BadInputException e) {
            LOG.error("The job's failure cannot be recorded: {}", e.getMessage());
        }
    }

    /** The event, or nothing after it has become a dead letter for being no event of this topic. */
    public <E extends Message> Optional<E> decode(Envelope envelope, Topic<E> topic) {
        String reason;
        try {
            E event = topic.parser().parseFrom(envelope.value());
            JobRef job = topic.job().apply(event);
            if (JOB_ID.matcher(job.getId()).matches()
                    && !job.getVideo().isEmpty()
                    && job.getVideo().length() <= VIDEO_KEY_CHARS) {
                return Optional.of(event);
            }
            reason = "The event names no job.";
        } catch (InvalidProtocolBufferException e) {
            reason = "The event cannot be decoded: " + e.getMessage();
        }
        bury(envelope, JobRef.getDefaultInstance(), 0, reason);
        return Optional.empty();
    }

    private void bury(Envelope envelope, JobRef job, int tries, String reason) {
        LOG.error("Giving up on {}: {}", envelope.name(), reason);
        DeadLetter letter = DeadLetter.newBuilder()
                .setJob(job)
                .setTopic(envelope.topic())
                .setPartition(envelope.partition())
                .setOffset(envelope.offset())
                .setValue(
                        ByteString.copyFrom(envelope.value(), 0, Math.min(envelope.value().length, DEAD_LETTER_BYTES)))
                .setTries(tries)
                .setReason(reason)
                .build();
        shutdown.outlast(() -> platform.bus().publish(Topic.DEAD_LETTERS, letter));
        observer.tried(envelope.topic(), TryResult.DEAD_LETTER, Duration.ZERO);
    }

    /** One event on its way through its tries. */
    private final class Task {
        private final Envelope envelope;
        private final String topic;
        private final JobRef job;
        private final Stage stage;
        private final Runnable step;
        private final Tries tries;

        Task(Envelope envelope, String topic, JobRef job, Stage stage, Runnable step) {
            this.envelope = envelope;
            this.topic = topic;
            this.job = job;
            this.stage = stage;
            this.step = step;
            this.tries = new Tries(platform.store(), job, envelope);
        }

        void complete() {
            while (!shutdown.outlast(this::isCancelled)) {
                StoredTries made = shutdown.outlast(tries::read);
                if (made.getCount() >= policy.maxTries()) {
                    bury(envelope, job, made.getCount(), StepErrors.reason(made));
                    fail(StepErrors.gaveUp(stage, job.getId(), made));
                    break;
                }
                TryResult outcome = tryOnce(made);
                if (outcome != TryResult.FAULT && outcome != TryResult.INTERRUPTED) {
                    break;
                }
                if (tries.isHandedOver()) {
                    throw new CancellationException("Another replica has the event now");
                }
                if (outcome == TryResult.INTERRUPTED || made.getCount() + 1 < policy.maxTries()) {
                    shutdown.pause(policy.pause(outcome == TryResult.FAULT ? made.getCount() + 1 : 1));
                }
            }
            shutdown.outlast(tries::clear);
        }

        private TryResult tryOnce(StoredTries made) {
            boolean crashed = made.getCount() > 0 && made.getError().isEmpty();
            Lock lock = crashed && made.getCount() + 1 == policy.maxTries() ? company.writeLock() : company.readLock();
            lock.lock();
            try (RunningSteps.Running watched = running.enter(job, envelope, tries)) {
                shutdown.check();
                record(watched, tries::begin);
                LOG.info("Handling {} of {}, try {}", topic, job.getVideo(), made.getCount() + 1);
                long start = System.nanoTime();
                TryResult outcome = TryResult.DONE;
                try {
                    step.run();
                } catch (RuntimeException | Error thrown) {
                    outcome = judge(thrown, watched);
                }
                observer.tried(envelope.topic(), outcome, Duration.ofNanos(System.nanoTime() - start));
                return outcome;
            } finally {
                lock.unlock();
            }
        }

        private TryResult judge(Throwable thrown, RunningSteps.Running watched) {
            Optional<UnavailableException> outage = StepErrors.outage(thrown);
            outage.ifPresent(shutdown::waitsFor);
            if (shutdown.hasBegun() || outage.isPresent()) {
                LOG.info("Interrupted: {}", StepErrors.describe(thrown));
                record(watched, tries::giveBack);
                return TryResult.INTERRUPTED;
            }
            if (StepErrors.cause(thrown, CancellationException.class).isPresent()) {
                LOG.info("Stopped: the job is no longer wanted");
                return TryResult.CANCELLED;
            }
            Optional<BadInputException> refusal = StepErrors.cause(thrown, BadInputException.class);
            if (refusal.isPresent()) {
                String message = StepErrors.withoutSignatures(
                        String.valueOf(refusal.get().getMessage()));
                LOG.info("Refused: {}", message);
                fail(message);
                return TryResult.REFUSED;
            }
            LOG.warn("The try failed", thrown);
            record(watched, () -> tries.failed(StepErrors.describe(thrown)));
            return TryResult.FAULT;
        }

        private void record(RunningSteps.Running watched, Runnable write) {
            shutdown.outlast(() -> {
                watched.touch();
                write.run();
            });
        }

        private boolean isCancelled() {
            return platform.store()
                    .stat(Bucket.WORK, new JobLayout(job.getId()).cancelMarker())
                    .isPresent();
        }

        private void fail(String message) {
            shutdown.outlast(() -> new Reports(platform.bus(), job).failed(stage, message));
        }
    }
}
