package org.shoal.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shoal.it.harness.Backend;
import org.shoal.it.harness.Cluster;
import org.shoal.it.harness.Echo;
import org.shoal.it.harness.Installed;
import org.shoal.it.harness.Results;
import org.shoal.it.harness.Service;
import org.shoal.it.harness.Videos;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.status.Statuses;
import org.shoal.proto.Activity;
import org.shoal.proto.JobStatus;
import org.shoal.proto.ProgressReported;
import org.shoal.proto.StepStored;

/** Whatever happens to the installation, the job ends with the one result that {@code shoal track} gives. */
class RecoveryIT extends OnCluster {
    /** A step of each service, in the order of {@link Cluster#STAGES}. */
    private static final List<String> STEPS = List.of("chunk-1", "fragments", "model", "identities", "result");

    @Test
    @Tag("slow")
    void eachServiceIsKilledBetweenStoreAndPublish() {
        List<CompletableFuture<Void>> kills = IntStream.range(0, STEPS.size())
                .mapToObj(stage -> proxy.at(
                        manifestOf(STEPS.get(stage)), cluster.services().get(stage)::killAndStart))
                .toList();
        installed.drop("killed-late/fish.mp4", Videos.VIDEO, Videos.SETTINGS);

        awaitSprung(kills);

        Results.assertEndsLikeTrack(installed, "killed-late/fish.mp4");
        assertThat(STEPS)
                .allSatisfy(step ->
                        assertThat(proxy.requests(manifestOf(step))).as(step).hasSize(1));
    }

    @Test
    @Tag("slow")
    void eachServiceIsKilledInMidStep() {
        List<CompletableFuture<Void>> kills = IntStream.range(0, STEPS.size())
                .mapToObj(stage ->
                        proxy.at(outputOf(STEPS.get(stage)), cluster.services().get(stage)::killAndStart))
                .toList();
        installed.drop("killed-early/fish.mp4", Videos.VIDEO, Videos.SETTINGS);

        awaitSprung(kills);

        Results.assertEndsLikeTrack(installed, "killed-early/fish.mp4");
        assertThat(STEPS.subList(0, 4))
                .allSatisfy(step -> assertThat(attempts(step)).as(step).isEqualTo(2));
    }

    @Test
    @Tag("slow")
    void intakeAndStatusKeeperAreKilled() {
        Service segmentation = cluster.service("segmentation");
        List<CompletableFuture<Void>> kills = List.of(
                proxy.at("PUT /work/jobs/\\w+/admitted.pb", segmentation::killAndStart),
                proxy.at("PUT /work/active/\\w+", segmentation::killAndStart),
                proxy.at(manifestOf("plan"), segmentation::killAndStart),
                proxy.at("PUT /work/ended/\\w+", segmentation::killAndStart));
        installed.drop("killed-keeper/fish.mp4", Videos.VIDEO, Videos.SETTINGS);

        awaitSprung(kills);

        Results.assertEndsLikeTrack(installed, "killed-keeper/fish.mp4");
    }

    @Test
    @Tag("slow")
    void brokerIsKilledAndRestarted() {
        Backend.Server broker = cluster.backend().broker();
        CompletableFuture<Void> killed = proxy.at(manifestOf("fragments"), broker::kill);
        installed.drop("broker/fish.mp4", Videos.VIDEO, Videos.SETTINGS);
        awaitSprung(killed);

        try {
            await().atMost(Installed.LIMIT)
                    .until(() -> cluster.services().stream().noneMatch(Service::isReady));
            sleep(Duration.ofSeconds(5));
            assertThat(cluster.services()).allMatch(Service::isLive);
        } finally {
            broker.start();
        }

        Results.assertEndsLikeTrack(installed, "broker/fish.mp4");
    }

    /** The first outage hits the decoder's reads, and the second outlasts the patience of a request. */
    @Test
    @Tag("slow")
    void storeIsAwayTwice() {
        Backend.Server store = cluster.backend().store();
        CompletableFuture<CompletableFuture<Void>> inRead = new CompletableFuture<>();
        proxy.at(manifestOf("plan"), () -> inRead.complete(proxy.at("GET /videos/outage/fish.mp4", store::kill)));
        CompletableFuture<Void> inTraining = proxy.at("PUT /work/jobs/\\w+/checkpoints/.*", store::kill);
        installed.drop("outage/fish.mp4", Videos.VIDEO, Videos.SETTINGS);

        awaitSprung(inRead.thenCompose(trap -> trap));
        sleep(Duration.ofSeconds(2));
        store.start();
        awaitSprung(inTraining);
        try {
            sleep(Duration.ofSeconds(15));
            assertThat(cluster.services()).allMatch(Service::isLive).noneMatch(Service::isReady);
        } finally {
            store.start();
        }

        Results.assertEndsLikeTrack(installed, "outage/fish.mp4");
    }

    @Test
    void everyEventIsDeliveredTwice() {
        try (Echo echo = new Echo(installed.connection().kafka())) {
            installed.drop("twice/fish.mp4", Videos.VIDEO, Videos.SETTINGS);
            installed.awaitDone("twice/fish.mp4");
            assertThat(echo.echoed()).containsExactlyInAnyOrderElementsOf(Echo.topics());
        }

        JobStatus done = Results.assertEndsLikeTrack(installed, "twice/fish.mp4");
        assertThat(installed.events(Topic.IDENTITIES, done.getJob())).hasSizeGreaterThan(1);
        assertThat(attempts("model")).isOne();
    }

    /** Four partitions and two replicas: the first replica is stopped in a step, and half its partitions leave. */
    @Test
    @Tag("slow")
    void secondReplicaOfEachServiceJoinsInMidStep() {
        List<CompletableFuture<Void>> joins = new ArrayList<>();
        for (int stage = 0; stage < STEPS.size(); stage++) {
            String name = Cluster.STAGES.get(stage);
            joins.add(proxy.at(outputOf(STEPS.get(stage)), () -> {
                cluster.addReplica(name).awaitReady();
                sleep(Duration.ofSeconds(4));
            }));
        }
        installed.drop("joined/fish.mp4", Videos.VIDEO, Videos.SETTINGS);

        awaitSprung(joins);

        Results.assertEndsLikeTrack(installed, "joined/fish.mp4");
    }

    /** Longer too than the minute after which SmallRye and Vert.x would give up on a handler by default. */
    @Test
    @Tag("slow")
    void stepThatOutlastsThePollIntervalCompletesOnce() {
        Service training = cluster.service("training");
        training.restartWith(Map.of("KAFKA_MAX_POLL_RECORDS", "1"));
        training.awaitReady();
        JobStatus running;
        try (Hold slow = hold(outputOf("model"))) {
            installed.drop("slow/fish.mp4", Videos.VIDEO, Videos.SETTINGS);
            slow.awaitReached();
            running = installed.status("slow/fish.mp4").orElseThrow();
            // Events that wait behind the step fill the channel's queue, which pauses its consumer.
            StepStored waiting =
                    StepStored.newBuilder().setJob(Statuses.job(running)).build();
            installed.send(bus -> IntStream.range(0, 5).forEach(copy -> bus.publish(Topic.FRAGMENTS, waiting)));

            await().during(Cluster.MAX_POLL_INTERVAL.multipliedBy(7))
                    .atMost(Cluster.MAX_POLL_INTERVAL.multipliedBy(7).plusSeconds(3))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(training::isLive);
        }

        Results.assertEndsLikeTrack(installed, "slow/fish.mp4");
        assertThat(attempts("model")).isOne();
        assertThat(training.log(running.getJob()))
                .filteredOn(line -> line.contains("Handling fragments"))
                .hasSameSizeAs(installed.events(Topic.FRAGMENTS, running.getJob()));
    }

    @Test
    @Tag("slow")
    void stoppedTrainingGivesItsTryBackAndResumesFromItsCheckpoint() {
        Service training = cluster.service("training");
        CompletableFuture<Void> stopped;
        try (Hold checkpoint = hold("PUT /work/jobs/\\w+/checkpoints/.*")) {
            installed.drop("stopped/fish.mp4", Videos.VIDEO, Videos.SETTINGS);
            checkpoint.awaitReached();
            stopped = CompletableFuture.runAsync(training::stop);
            sleep(Duration.ofSeconds(2));
        }
        awaitSprung(stopped);
        String job = installed.status("stopped/fish.mp4").orElseThrow().getJob();
        int reportsBefore = batchesReported(job).size();
        assertThat(attempts("model")).isZero();
        training.start();

        Results.assertEndsLikeTrack(installed, "stopped/fish.mp4");
        assertThat(batchesReported(job).stream().skip(reportsBefore))
                .isNotEmpty()
                .allMatch(batch -> batch >= 30);
        assertThat(training.log(job)).noneMatch(line -> line.contains("try 2"));
    }

    private List<Long> batchesReported(String job) {
        return installed.events(Topic.PROGRESS, job).stream()
                .map(ProgressReported::getActivity)
                .filter(activity -> activity.getName().equals("Learning identities"))
                .map(Activity::getDone)
                .toList();
    }
}
