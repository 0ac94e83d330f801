package org.shoal.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shoal.it.harness.Cluster;
import org.shoal.it.harness.Installed;
import org.shoal.it.harness.Results;
import org.shoal.it.harness.Service;
import org.shoal.it.harness.Videos;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.proto.DeadLetter;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.TrajectoryEvent;

/** The ways in which a job ends without a result, and what comes after an ending. */
class EndingsIT extends OnCluster {
    @Test
    void cancelStopsWorkUnderWayAndRetryTakesItUp() {
        String job;
        try (Hold checkpoint = hold("PUT /work/jobs/\\w+/checkpoints/.*")) {
            installed.drop("cancelled/fish.mp4", Videos.VIDEO, Videos.SETTINGS);
            checkpoint.awaitReached();
            job = installed.status("cancelled/fish.mp4").orElseThrow().getJob();

            assertThat(installed.shoal("cancel", job.substring(0, 8)).succeeded())
                    .contains(job + " is cancelled");
        }
        await().atMost(Installed.LIMIT)
                .until(() -> cluster.service("training").log(job).stream().anyMatch(line -> line.contains("Stopped")));
        assertThat(attempts("model")).isZero();

        installed.shoal("retry", "cancelled/fish.mp4").succeeded();

        assertThat(Results.assertEndsLikeTrack(installed, "cancelled/fish.mp4").getJob())
                .isEqualTo(job);
        assertThat(attempts("chunk-0")).isOne();
    }

    @Test
    void newSettingsSupersedeTheJobInTheEventsToo() {
        installed.drop("again/fish.mp4", Videos.VIDEO, Videos.QUICK);
        JobStatus first = installed.awaitDone("again/fish.mp4");

        installed.put("again/fish.toml", Videos.QUICK + "seed = 2\n");

        installed.awaitStatus("again/fish.mp4", status -> !status.getJob().equals(first.getJob()));
        JobStatus second = installed.awaitDone("again/fish.mp4");
        List<TrajectoryEvent> events = installed.events(Topic.TRAJECTORIES, first.getJob());
        assertThat(events.get(events.size() - 1).getSuperseded().getBy()).isEqualTo(second.getJob());
        assertThat(installed.events(Topic.STATUS, first.getJob()))
                .last()
                .returns(JobState.JOB_STATE_SUPERSEDED, JobStatus::getState);
        assertThat(installed.resultFile(first, "status.json")).contains("\"superseded\"");
        assertThat(installed.resultFile(first, Videos.TRAJECTORIES)).isNotEmpty();
    }

    @Test
    void undecodableEventsBecomeDeadLettersAndTheChannelsGoOn() throws Exception {
        List<String> topics = List.of(Topic.UPLOADS, Topic.MODELS.name(), Topic.PROGRESS.name());
        for (String topic : topics) {
            installed.sendBytes(topic, "{not an event".getBytes(StandardCharsets.UTF_8));
        }
        installed.drop("after-rubbish/fish.mp4", Videos.VIDEO, Videos.QUICK);

        installed.awaitDone("after-rubbish/fish.mp4");
        await().atMost(Installed.LIMIT)
                .untilAsserted(() -> assertThat(installed.events(Topic.DEAD_LETTERS, ""))
                        .extracting(DeadLetter::getTopic)
                        .containsExactlyInAnyOrderElementsOf(
                                topics.stream().map(topic -> "lab." + topic).toList()));
    }

    @Test
    @Tag("slow")
    void stepThatKeepsCrashingItsWorkerEndsInDeadLetters() {
        Service fragmentation = cluster.service("fragmentation");
        List<CompletableFuture<Void>> crashes = Stream.generate(
                        () -> proxy.at(outputOf("fragments"), fragmentation::killAndStart))
                .limit(Cluster.MAX_TRIES)
                .toList();
        // One chunk, so that every crash counts against the same event.
        installed.drop("poison/fish.mp4", Videos.VIDEO, Videos.QUICK + "tracking_intervals = [[0, 50]]\n");
        awaitSprung(crashes);

        JobStatus failed = installed.awaitEnd("poison/fish.mp4");

        assertThat(failed.getState()).isEqualTo(JobState.JOB_STATE_FAILED);
        assertThat(failed.getMessage()).contains("fragmentation", "3 times", "shoal retry " + failed.getJob());
        assertThat(installed.events(Topic.DEAD_LETTERS, failed.getJob()))
                .singleElement()
                .returns("lab.blobs", DeadLetter::getTopic)
                .returns(Cluster.MAX_TRIES, DeadLetter::getTries);
        assertThat(installed
                        .shoal("events", "--topic", "dead-letters", "--job", failed.getJob())
                        .succeeded())
                .hasLineCount(1)
                .contains("\"tries\":3");
        installed.shoal("retry", failed.getJob()).succeeded();
        installed.awaitDone("poison/fish.mp4");
    }

    @Test
    @Tag("slow")
    void hungStepFailsLivenessAndThenEndsItsProcess() {
        Service fragmentation = cluster.service("fragmentation");
        fragmentation.restartWith(Map.of("SHOAL_DELIVERY_STALL_TIMEOUT", "8s"));
        fragmentation.awaitReady();
        try (Hold hung = hold(outputOf("fragments"))) {
            installed.drop("hung/fish.mp4", Videos.VIDEO, Videos.QUICK);
            hung.awaitReached();

            await().atMost(Duration.ofMinutes(1)).until(() -> !fragmentation.isLive() && fragmentation.isReady());
            await().atMost(Duration.ofMinutes(1)).until(() -> !fragmentation.isRunning());
        }
        fragmentation.start();

        Results.assertEndsWithOneResult(installed, "hung/fish.mp4");
    }

    @Test
    @Tag("slow")
    void jobThatNoServiceTakesFailsInTheEnd() {
        cluster.service("identification").stop();
        cluster.service("segmentation")
                .restartWith(Map.of("SHOAL_JOBS_TIMEOUT", "15s", "SHOAL_JOBS_CHECK_INTERVAL", "1s"));
        installed.drop("orphan/fish.mp4", Videos.VIDEO, Videos.QUICK);

        JobStatus failed = installed.awaitEnd("orphan/fish.mp4");

        assertThat(failed.getState()).isEqualTo(JobState.JOB_STATE_FAILED);
        assertThat(failed.getMessage()).contains("Nothing has happened", "15 seconds");
    }

    @Test
    @Tag("slow")
    void retentionTakesTheWorkingFilesAndLeavesTheResult() {
        installed.drop("kept/fish.mp4", Videos.VIDEO, Videos.SETTINGS);
        JobStatus done = installed.awaitDone("kept/fish.mp4");
        String folder = "jobs/" + done.getJob() + "/";
        assertThat(keys(folder + "checkpoints/")).isNotEmpty();

        cluster.service("segmentation")
                .restartWith(Map.of("SHOAL_JOBS_RETENTION", "1s", "SHOAL_JOBS_CHECK_INTERVAL", "1s"));
        await().atMost(Installed.LIMIT)
                .until(() -> keys("ended/" + done.getJob()).isEmpty());

        assertThat(keys(folder)).isEmpty();
        assertThat(installed.resultFile(done, Videos.TRAJECTORIES)).isEqualTo(Videos.tracked());
    }

    private List<String> keys(String prefix) {
        return installed.store().list(Bucket.WORK, prefix).stream()
                .map(ObjectInfo::key)
                .toList();
    }
}
