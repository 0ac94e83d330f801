package org.shoal.platform.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.model.BadInputException;
import org.shoal.platform.Platform;
import org.shoal.platform.UnavailableException;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.FolderStore;
import org.shoal.proto.DeadLetter;
import org.shoal.proto.JobRef;
import org.shoal.proto.ProgressReported;
import org.shoal.proto.Stage;
import org.shoal.proto.StepStored;

class DeliveryTest {
    private static final int MAX_TRIES = 3;
    private static final JobRef JOB =
            JobRef.newBuilder().setId("a1").setVideo("fish.mp4").build();
    private static final Envelope EVENT = envelope(JOB, 0);

    private final List<Message> published = new CopyOnWriteArrayList<>();
    private final List<TryResult> outcomes = new CopyOnWriteArrayList<>();
    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
    private final Shutdown shutdown = new Shutdown();
    private final RunningSteps running = new RunningSteps(shutdown, now::get);
    private final AtomicInteger calls = new AtomicInteger();
    private Platform platform;
    private Delivery delivery;

    @BeforeEach
    void start(@TempDir Path folder) {
        platform = new Platform(new FolderStore(folder, folder, folder), running.watch(new Bus() {
            @Override
            public <E extends Message> void publish(Topic<E> topic, E event) {
                published.add(event);
            }
        }));
        delivery = new Delivery(
                platform,
                new DeliveryPolicy(MAX_TRIES, Duration.ZERO),
                shutdown,
                running,
                (topic, outcome, took) -> outcomes.add(outcome));
    }

    @Test
    void passingFaultIsTriedAgainAndLeavesNoCount() {
        assertThat(deliver(failing(MAX_TRIES - 1, new IllegalStateException()))).isTrue();

        assertThat(outcomes).containsExactly(TryResult.FAULT, TryResult.FAULT, TryResult.DONE);
        assertThat(published).isEmpty();
        assertThat(platform.store().list(Bucket.WORK, "jobs/")).isEmpty();
    }

    @Test
    void lastingFaultBecomesADeadLetterAndFailsTheJobWithoutItsSignedUrl() {
        assertThat(deliver(failing(99, new IllegalStateException("http://store/a.mp4?X-Amz-Signature=secret broke"))))
                .isTrue();

        assertThat(calls).hasValue(MAX_TRIES);
        assertThat(published).hasSize(2).noneMatch(event -> event.toString().contains("secret"));
        assertThat(((DeadLetter) published.get(0)).getValue().toByteArray()).isEqualTo(EVENT.value());
        assertThat(failure()).contains("identification", "3 times", "broke");
    }

    @Test
    void badInputFailsTheJobAtOnceEvenFromAnotherThread() {
        deliver(failing(99, new CompletionException(new BadInputException("No animal is in view."))));

        assertThat(calls).hasValue(1);
        assertThat(published).hasSize(1);
        assertThat(failure()).isEqualTo("No animal is in view.");
    }

    @Test
    void outageUsesUpNoTry() {
        deliver(failing(3 * MAX_TRIES, new UnavailableException("store", "NoAnswer", "away", new Exception())));

        assertThat(outcomes).endsWith(TryResult.DONE);
        assertThat(published).isEmpty();
    }

    @Test
    void crashesOfEarlierProcessesCount() {
        crash(EVENT, MAX_TRIES);

        deliver(failing(0, null));

        assertThat(calls).hasValue(0);
        assertThat(failure()).contains("memory");
    }

    @Test
    void lastTryAfterACrashRunsAlone() throws InterruptedException {
        Envelope suspect = envelope(JOB.toBuilder().setId("b2").build(), 1);
        crash(suspect, MAX_TRIES - 1);
        AtomicInteger company = new AtomicInteger();
        Thread other = new Thread(() -> delivery.deliver(
                suspect, Topic.MODELS, Stage.STAGE_IDENTIFICATION, event -> company.set(running.count())));

        deliver(event -> {
            other.start();
            while (other.isAlive() && other.getState() != Thread.State.WAITING) {
                Thread.onSpinWait();
            }
        });

        other.join();
        assertThat(company).hasValue(1);
    }

    @Test
    void cancelledJobsEventIsDropped() {
        platform.store().put(Bucket.WORK, new JobLayout(JOB.getId()).cancelMarker(), new byte[0]);

        assertThat(deliver(failing(0, null))).isTrue();

        assertThat(calls).hasValue(0);
    }

    @Test
    void shutdownStopsAStepAtItsNextReportAndGivesTheTryBack() {
        boolean acknowledged = deliver(event -> {
            shutdown.begin();
            Job.progress(platform, JOB, Steps.MODEL).report("Learning", 1, 2);
            calls.incrementAndGet();
        });

        assertThat(acknowledged).isFalse();
        assertThat(calls).hasValue(0);
        assertThat(new Tries(platform.store(), JOB, EVENT).read().getCount()).isZero();
    }

    @Test
    void stepWhosePartitionLeavesIsNoCrashAndLeavesItsFaultToTheNextReplica() {
        boolean acknowledged = deliver(event -> {
            running.handOver(EVENT.topic(), EVENT.partition());
            throw new IllegalStateException();
        });

        assertThat(acknowledged).isFalse();
        assertThat(new Tries(platform.store(), JOB, EVENT).read().getCount()).isZero();
    }

    @Test
    void stepIsSilentOnlySinceItsLastReport() {
        Duration limit = Duration.ofMinutes(30);
        List<List<String>> silent = new CopyOnWriteArrayList<>();

        deliver(event -> {
            now.set(now.get().plus(Duration.ofHours(5)));
            silent.add(running.silentFor(limit));
            Job.progress(platform, JOB, Steps.MODEL).report("Learning", 1, 2);
            silent.add(running.silentFor(limit));
        });

        assertThat(silent).containsExactly(List.of("job a1 at shoal.models-0-0"), List.of());
    }

    @Test
    void eventWhoseIdIsNoFolderNameNeverReachesTheStore() {
        Envelope odd = envelope(JOB.toBuilder().setId("../other").build(), 0);

        assertThat(delivery.deliver(odd, Topic.MODELS, Stage.STAGE_IDENTIFICATION, failing(0, null)))
                .isTrue();

        assertThat(calls).hasValue(0);
        assertThat(published).singleElement().isInstanceOf(DeadLetter.class);
    }

    @Test
    void pausesDoubleUpToALimit() {
        DeliveryPolicy policy = new DeliveryPolicy(100, Duration.ofSeconds(2));

        assertThat(List.of(policy.pause(1), policy.pause(3), policy.pause(99)))
                .containsExactly(Duration.ofSeconds(2), Duration.ofSeconds(8), Duration.ofMinutes(5));
    }

    private boolean deliver(Handler<StepStored> handler) {
        return delivery.deliver(EVENT, Topic.MODELS, Stage.STAGE_IDENTIFICATION, handler);
    }

    private Handler<StepStored> failing(int times, RuntimeException fault) {
        return event -> {
            if (calls.incrementAndGet() <= times) {
                throw fault;
            }
        };
    }

    /** Leaves in the store what processes leave that die in a step. */
    private void crash(Envelope envelope, int times) {
        JobRef job = delivery.decode(envelope, Topic.MODELS).orElseThrow().getJob();
        for (int crash = 0; crash < times; crash++) {
            Tries tries = new Tries(platform.store(), job, envelope);
            tries.read();
            tries.begin();
        }
    }

    private String failure() {
        return ((ProgressReported) published.get(published.size() - 1))
                .getFailed()
                .getMessage();
    }

    private static Envelope envelope(JobRef job, long offset) {
        return new Envelope(
                "shoal.models",
                0,
                offset,
                Instant.EPOCH,
                StepStored.newBuilder().setJob(job).build().toByteArray());
    }
}
