package org.shoal.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shoal.it.harness.Results;
import org.shoal.it.harness.StoreProxy;
import org.shoal.it.harness.Videos;
import org.shoal.proto.JobStatus;
import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneFiles;
import org.shoal.simulator.scene.SceneKind;

/** How the chunks of a long video are shared out. */
@Tag("slow")
class ScalingIT extends OnCluster {
    private static final int CHUNKS = 40;
    private static final SceneFiles LONG = Videos.render("long", new Scene(SceneKind.FISH, 3, 100 * CHUNKS, 320, 4, 2));

    @Test
    void chunksSpreadOverReplicasWhichReadOnlyTheirRanges() throws IOException {
        cluster.addReplica("segmentation").awaitReady();
        sleep(Duration.ofSeconds(4));
        int readsAtIntake;
        try (Hold planned = hold(manifestOf("plan"))) {
            installed.drop("spread/long.mp4", LONG.video(), Videos.QUICK);
            planned.awaitReached();
            readsAtIntake = proxy.requests("GET /videos/spread/long.mp4").size();
        }

        Results.assertEndsWithOneResult(installed, "spread/long.mp4");

        assertThat(proxy.requests(manifestOf("chunk-\\d+")))
                .hasSize(CHUNKS)
                .extracting(StoreProxy.Request::service)
                .contains("segmentation", "segmentation-2");
        long read = proxy.requests("GET /videos/spread/long.mp4").stream()
                .skip(readsAtIntake)
                .mapToLong(request -> request.answerBytes().get())
                .sum();
        // Reading from the start up to each chunk would take half the file a chunk.
        assertThat(read / CHUNKS).isLessThan(Files.size(LONG.video()) / 4);
    }

    @Test
    void shortVideoIsSegmentedBeforeALongOneThatCameFirst() {
        JobStatus running;
        JobStatus queued;
        try (Hold one = hold(outputOf("chunk-\\d+"));
                Hold other = hold(outputOf("chunk-\\d+"))) {
            installed.drop("turns/long.mp4", LONG.video(), Videos.QUICK);
            one.awaitReached();
            other.awaitReached();
            running = installed.status("turns/long.mp4").orElseThrow();
            installed.drop("turns/short.mp4", Videos.VIDEO, Videos.QUICK);
            queued = installed.awaitStatus("turns/short.mp4", status -> true);
        }

        installed.awaitDone("turns/short.mp4");
        installed.awaitDone("turns/long.mp4");

        List<String> jobsInTurn = proxy.requests(manifestOf("chunk-\\d+")).stream()
                .map(request -> request.line().split("/")[3])
                .toList();
        assertThat(jobsInTurn.subList(jobsInTurn.lastIndexOf(queued.getJob()), jobsInTurn.size()))
                .filteredOn(running.getJob()::equals)
                .hasSizeGreaterThan(CHUNKS / 4);
    }
}
