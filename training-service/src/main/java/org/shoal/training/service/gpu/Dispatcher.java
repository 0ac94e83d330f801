package org.shoal.training.service.gpu;

import io.fabric8.kubernetes.client.KubernetesClientException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.shoal.model.BadInputException;
import org.shoal.platform.Platform;
import org.shoal.platform.UnavailableException;
import org.shoal.platform.delivery.Delivery;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.status.Reports;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.Stage;
import org.shoal.proto.StepStored;
import org.shoal.proto.StoredTraining;
import org.shoal.training.TrainingKind;
import org.shoal.training.TrainingOutage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Makes the Kubernetes Jobs agree with the {@link TrainingQueue}. Not thread-safe, but for {@link #count}.
 *
 * <ol>
 *   <li>A training whose Job has ended leaves the queue, fails its job, or gets a new run.
 *   <li>A Job that is the run of no queued training is deleted.
 *   <li>Trainings with no Job get one, the oldest first, up to the limit.
 * </ol>
 *
 * <p>Each round starts from the queue and the API server alone, so any replica can take over at any point.
 */
public final class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final String WAITING = "Waiting for a GPU";
    private static final String RUNNING = "Running on a GPU node";
    private static final int MAX_CRASHES = 3;
    /** Short enough that the alert on outages sees one in every three minutes. */
    private static final Duration OUTAGE_PAUSE = Duration.ofSeconds(20);

    /** Ends a training whose own needs get it evicted, as for its disk. */
    private static final int MAX_EVICTIONS = 50;

    /** None after the first eviction, and then doubling to about ten minutes. */
    private static final Duration EVICTION_PAUSE = Duration.ofSeconds(10);

    private static final int MAX_DOUBLINGS = 6;

    /** A start with no warning may be the pull of a large image, and gets this many times the timeout. */
    private static final int SILENT_START = 4;

    /** An unchanged message is repeated this often, so that a long wait is not taken for a dead job. */
    private static final Duration REMINDER = Duration.ofMinutes(10);

    private final Platform platform;
    private final TrainingQueue queue;
    private final KubernetesJobs jobs;
    private final Limits limits;
    private final InstantSource clock;
    private final Consumer<UnavailableException> outages;
    private final Map<String, Told> told = new HashMap<>();
    private volatile Map<State, Integer> counts = Map.of();

    /** @param startTimeout how long a pod that has a node may fail to start */
    public record Limits(int maxJobs, Duration startTimeout) {
        public Limits {
            if (maxJobs < 1) {
                throw new BadInputException("SHOAL_TRAINING_MAX_JOBS must be 1 or more, not " + maxJobs + ".");
            }
        }
    }

    public enum State {
        /** It has no Job yet. */
        QUEUED,
        /** Its Job has not begun. */
        WAITING,
        RUNNING
    }

    private record Told(String message, Instant at) {}

    /** {@code outages} hears of each pod that could not use the store or the bus. */
    public Dispatcher(
            Platform platform,
            KubernetesJobs jobs,
            Limits limits,
            InstantSource clock,
            Consumer<UnavailableException> outages) {
        this.outages = outages;
        this.platform = platform;
        this.queue = new TrainingQueue(platform);
        this.jobs = jobs;
        this.limits = limits;
        this.clock = clock;
    }

    /** As of the last round. */
    public int count(State state) {
        return counts.getOrDefault(state, 0);
    }

    public void reconcile() {
        List<Run> runs;
        try {
            // Before the queue: a training is queued before its Job is made, so none of these is too new for it.
            runs = new ArrayList<>(jobs.list(clock.instant()));
        } catch (KubernetesClientException e) {
            List<StoredTraining> stranded = queue.all();
            counts = Map.of(State.QUEUED, stranded.size());
            stranded.forEach(training -> tell(training, refusal(e)));
            throw e;
        }
        List<StoredTraining> trainings = queue.all();
        Set<String> current = trainings.stream().map(StoredTraining::getRun).collect(Collectors.toSet());
        told.keySet().retainAll(current);

        Map<State, Integer> counted = new EnumMap<>(State.class);
        List<StoredTraining> unstarted = new ArrayList<>();
        for (StoredTraining training : trainings) {
            Optional<Run> run = runs.stream()
                    .filter(found -> found.id().equals(training.getRun()))
                    .findFirst();
            try (MDC.MDCCloseable logged =
                    MDC.putCloseable(Delivery.LOG_KEY, training.getJob().getId())) {
                if (dropIfCancelled(training)) {
                    continue;
                }
                if (run.isEmpty()) {
                    unstarted.add(training);
                    continue;
                }
                follow(training, run.get()).ifPresent(state -> {
                    counted.merge(state, 1, Integer::sum);
                    runs.remove(run.get());
                });
            }
        }
        runs.forEach(jobs::delete);
        startOldest(unstarted, counted);
        counts = counted;
    }

    private boolean dropIfCancelled(StoredTraining training) {
        if (!isCancelled(training)) {
            return false;
        }
        LOG.info("The job has ended, so its training is dropped");
        queue.remove(training);
        if (!isCancelled(training)) {
            // A retry came in between, and may have found its training still queued.
            queue.add(training.toBuilder().setRun(TrainingQueue.newRun()).build());
        }
        return true;
    }

    /** The training's state, or empty if its Job is no longer needed. */
    private Optional<State> follow(StoredTraining training, Run run) {
        switch (run.phase()) {
            case RUNNING -> {
                announce(training);
                return Optional.of(State.RUNNING);
            }
            case UNPLACED -> {
                return waiting(training, run.detail().isEmpty() ? WAITING : WAITING + ": " + run.detail());
            }
            case STARTING -> {
                if (run.since()
                        .isAfter(clock.instant().minus(limits.startTimeout().multipliedBy(SILENT_START)))) {
                    return waiting(training, "Starting on a GPU node");
                }
                fail(
                        training,
                        "The training's pod did not start, and Kubernetes gives no reason. Ask whoever runs Shoal to look at it.");
            }
            case STUCK -> {
                String message = "The training cannot start on its GPU node: " + run.detail();
                if (run.since().isAfter(clock.instant().minus(limits.startTimeout()))) {
                    return waiting(training, message);
                }
                fail(
                        training,
                        message + ". Ask whoever runs Shoal to check its image, its Secrets and its runtime class.");
            }
            case OUT_OF_MEMORY ->
                fail(
                        training,
                        "The training was killed because it ran out of memory (OOMKilled)."
                                + " Ask whoever runs Shoal to raise gpu.resources.limits.memory.");
            case EVICTED -> evicted(training, run);
            case OUTAGE -> waitOut(training, TrainingOutage.of(run.detail()));
            case CRASHED -> crashed(training, run.detail());
            case SUCCEEDED -> {
                if (hasWork(training)) {
                    // It has failed the job or met a cancel. Unless a retry follows, the next round sees the marker.
                    crashed(training, "it ended with no result");
                } else {
                    queue.remove(training);
                }
            }
        }
        return Optional.empty();
    }

    private void evicted(StoredTraining training, Run run) {
        if (training.getEvictions() + 1 >= MAX_EVICTIONS) {
            fail(
                    training,
                    "The training was evicted from its node " + MAX_EVICTIONS + " times, lastly: " + run.detail());
            return;
        }
        LOG.info("{} was evicted: {}", run.name(), run.detail());
        tell(training, "The training lost its GPU, and will go on from its checkpoint");
        // A node that has lost its GPU refuses pods at once, and would use up every eviction in minutes.
        Duration pause = EVICTION_PAUSE.multipliedBy((1L << Math.min(training.getEvictions(), MAX_DOUBLINGS)) - 1);
        runAgain(training.toBuilder()
                .setEvictions(training.getEvictions() + 1)
                .setNotBefore(Statuses.timestamp(clock.instant().plus(pause))));
    }

    /** Once, and only in place of what it last said itself, since the pod's own reports say more. */
    private void announce(StoredTraining training) {
        Told last = told.get(training.getRun());
        if (last != null && !last.message().equals(RUNNING)) {
            tell(training, RUNNING);
        }
    }

    /** An outage uses up no try, however long it lasts. Each new pod reads its Secrets anew. */
    private void waitOut(StoredTraining training, UnavailableException outage) {
        outages.accept(outage);
        tell(
                training,
                "The training waits, because its pod cannot use the " + outage.part() + ": " + outage.getMessage());
        runAgain(training.toBuilder()
                .setNotBefore(Statuses.timestamp(clock.instant().plus(OUTAGE_PAUSE))));
    }

    private void crashed(StoredTraining training, String detail) {
        if (training.getCrashes() + 1 >= MAX_CRASHES) {
            fail(
                    training,
                    "The training failed " + MAX_CRASHES + " times on a GPU node. Show this message to whoever runs"
                            + " Shoal. Last fault: " + detail + ".");
            return;
        }
        LOG.warn("The training's pod failed: {}", detail);
        runAgain(training.toBuilder().setCrashes(training.getCrashes() + 1));
    }

    private void runAgain(StoredTraining.Builder training) {
        queue.update(training.setRun(TrainingQueue.newRun()).build());
    }

    private void startOldest(List<StoredTraining> unstarted, Map<State, Integer> counted) {
        int free = limits.maxJobs()
                - counted.values().stream().mapToInt(count -> count).sum();
        for (StoredTraining training : unstarted) {
            try (MDC.MDCCloseable logged =
                    MDC.putCloseable(Delivery.LOG_KEY, training.getJob().getId())) {
                if (Statuses.instant(training.getNotBefore()).isAfter(clock.instant())) {
                    counted.merge(State.QUEUED, 1, Integer::sum);
                } else if (free <= 0) {
                    int place = counted.merge(State.QUEUED, 1, Integer::sum);
                    tell(training, WAITING + ": number " + place + " in the queue");
                } else if (start(training)) {
                    counted.merge(State.WAITING, 1, Integer::sum);
                    free--;
                }
            }
        }
    }

    /** False if the training turns out to need no Job. */
    private boolean start(StoredTraining training) {
        try {
            if (!hasWork(training)) {
                // Its pod may have ended between storing and publishing.
                kind(training)
                        .handler(platform)
                        .handle(StepStored.newBuilder()
                                .setJob(training.getJob())
                                .build());
                queue.remove(training);
                return false;
            }
            jobs.start(training);
            LOG.info(
                    "Started a Job for step {} of {}",
                    training.getStep(),
                    training.getJob().getVideo());
            tell(training, WAITING);
        } catch (KubernetesClientException e) {
            LOG.warn("A Job could not be made: {}", e.getMessage());
            tell(training, refusal(e));
        } catch (BadInputException e) {
            fail(training, String.valueOf(e.getMessage()));
            return false;
        }
        return true;
    }

    private Optional<State> waiting(StoredTraining training, String message) {
        tell(training, message);
        return Optional.of(State.WAITING);
    }

    private void tell(StoredTraining training, String message) {
        Told last = told.get(training.getRun());
        Instant now = clock.instant();
        if (last != null
                && last.message().equals(message)
                && now.isBefore(last.at().plus(REMINDER))) {
            return;
        }
        try {
            Job.progress(platform, training.getJob(), kind(training).step()).report(message, 0, 0);
            told.put(training.getRun(), new Told(message, now));
        } catch (CancellationException e) {
            LOG.debug("The next round drops the training: {}", e.getMessage());
        }
    }

    private void fail(StoredTraining training, String message) {
        LOG.warn("Giving up: {}", message);
        new Reports(platform.bus(), training.getJob())
                .failed(
                        Stage.STAGE_TRAINING,
                        message + " Then run: shoal retry " + training.getJob().getId());
        queue.remove(training);
    }

    /** A job whose working files are gone has nothing left to train; its handler then says so. */
    private boolean hasWork(StoredTraining training) {
        try {
            return kind(training).hasWork(Job.open(platform, training.getJob()));
        } catch (BadInputException gone) {
            return false;
        }
    }

    private boolean isCancelled(StoredTraining training) {
        return platform.store()
                .stat(Bucket.WORK, new JobLayout(training.getJob().getId()).cancelMarker())
                .isPresent();
    }

    private static TrainingKind kind(StoredTraining training) {
        return TrainingKind.ofStep(training.getStep()).orElseThrow();
    }

    private static String refusal(KubernetesClientException fault) {
        return WAITING + ": Kubernetes "
                + (fault.getStatus() == null
                        ? "does not answer"
                        : "refuses: " + fault.getStatus().getMessage());
    }
}
