package org.shoal.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shoal.it.harness.Backend;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Command;
import org.shoal.it.harness.Installed;
import org.shoal.it.harness.MinioBackend;
import org.shoal.it.harness.Results;
import org.shoal.it.harness.Service;
import org.shoal.it.harness.StoreFault;
import org.shoal.it.harness.StoreProxy;
import org.shoal.it.harness.Videos;
import org.shoal.platform.UnavailableException;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.remote.Connection;
import org.shoal.platform.remote.S3Store;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.segmentation.service.uploads.Upload;

/** Something is wrong with the store, with an account, or with one object. */
class StoreFaultsIT extends OnCluster {
    @Test
    @Tag("cluster")
    void wrongSecretFullQuotaAndALostReadAreWaitedOutAndNamedInTheMetrics() throws IOException {
        String video = "outages/fish.mp4";
        Service segmentation = cluster.service("segmentation");
        MinioBackend minio = cluster.minio();
        try (StoreProxy.Trouble quota = () -> minio.mc("quota", "clear", "lab/lab-results")) {
            minio.mc("quota", "set", "lab/lab-results", "--size", "1B");
            installed.drop(video, Videos.VIDEO, Videos.QUICK);
            await().atMost(Installed.LIMIT)
                    .until(() -> segmentation.metrics().contains("kind=\"XMinioAdminBucketQuotaExceeded\""));
        }
        try (StoreProxy.Trouble reads =
                proxy.fail("GET /videos/" + video, new StoreFault(0, "", Duration.ZERO, false))) {
            await().atMost(Installed.LIMIT).until(() -> segmentation.metrics().contains("kind=\"NoAnswer\""));
        }
        try (StoreProxy.Trouble secret = () -> minio.setSecret("services", Backend.SECRET_KEY)) {
            minio.setSecret("services", "another-secret");
            await().atMost(Installed.LIMIT)
                    .until(() -> segmentation.metrics().contains("kind=\"SignatureDoesNotMatch\""));
        }

        JobStatus done = Results.assertEndsWithOneResult(installed, video);
        assertThat(installed.resultFile(done, Videos.TRAJECTORIES)).isEqualTo(Videos.tracked(Videos.QUICK));
        assertThat(cluster.services())
                .allSatisfy(
                        service -> assertThat(service.log(done.getJob())).noneMatch(line -> line.contains("try 2")));
    }

    @Test
    void refusalThatConcernsOneObjectIsNoOutage() {
        ObjectStore store = new S3Store(
                Connection.from(cluster.variables("impatient", "services")).s3(), Duration.ZERO);
        for (StoreFault fault :
                List.of(StoreFault.INTERNAL, StoreFault.DENIED, StoreFault.refusal(400, "InvalidRequest"))) {
            try (StoreProxy.Trouble one = proxy.fail("\\w+ /videos/locked.mp4", fault)) {
                assertThatThrownBy(() -> store.stat(Bucket.VIDEOS, "locked.mp4"))
                        .isExactlyInstanceOf(UncheckedIOException.class)
                        .hasMessageContaining("refused locked.mp4");
            }
        }
        for (StoreFault fault : List.of(
                StoreFault.INTERNAL,
                StoreFault.DENIED,
                StoreFault.refusal(400, "XSomethingNew"),
                StoreFault.refusal(404, "NoSuchBucket"))) {
            try (StoreProxy.Trouble all = proxy.fail(request ->
                    Optional.of(fault).filter(any -> request.service().equals("impatient")))) {
                assertThatThrownBy(() -> store.stat(Bucket.VIDEOS, "locked.mp4"))
                        .isInstanceOf(UnavailableException.class)
                        .hasMessageContaining(fault.status() == 500 ? "500" : fault.code());
                assertThatThrownBy(() -> store.put(Bucket.WORK, "any", new byte[1]))
                        .isInstanceOf(UnavailableException.class);
            }
        }
    }

    @Test
    void statusThatCannotBeWrittenFailsItsJobWhichCanBeRetried() {
        String video = "unwritable/fish.mp4";
        String job;
        try (StoreProxy.Trouble status = proxy.fail(
                "PUT /lab-results/" + video + "/status.json", StoreFault.refusal(400, "XMinioParentIsObject"))) {
            installed.drop(video, Videos.VIDEO, Videos.QUICK);
            job = Upload.read(installed.store(), video).orElseThrow().digest();
            await().atMost(Installed.LIMIT)
                    .until(() -> proxy.requests("PUT /lab-results/" + video + "/status.json")
                                    .size()
                            > 1);
        }
        assertThat(installed.events(Topic.DEAD_LETTERS, job)).isNotEmpty();
        assertThat(installed.events(Topic.STATUS, job)).last().returns(JobState.JOB_STATE_FAILED, JobStatus::getState);

        installed.shoal("retry", job).succeeded();
        installed.awaitDone(video);
    }

    @Test
    void eventThatBreaksItsOwnBookkeepingStillFailsItsJob() {
        String video = "bookkeeping/fish.mp4";
        try (StoreProxy.Trouble tries = proxy.fail(
                "GET /work/jobs/\\w+/tries/lab.blobs.*", StoreFault.refusal(400, "XMinioInvalidObjectName"))) {
            installed.drop(video, Videos.VIDEO, Videos.QUICK);
            JobStatus failed = installed.awaitEnd(video);

            assertThat(failed.getMessage()).contains("shoal retry " + failed.getJob());
            assertThat(installed.events(Topic.DEAD_LETTERS, failed.getJob())).isNotEmpty();
        }
    }

    @Test
    @Tag("cluster")
    void labCanSubmitAndCorrectWithinItsFolderAndNowhereElse() throws IOException {
        Map<String, String> variables = cluster.variables("lab", "lab");
        ObjectStore store = new S3Store(Connection.from(variables).s3(), Duration.ZERO);
        Path folder = Checkout.scratch("policy");
        Path settings = Files.writeString(folder.resolve("quick.toml"), Videos.QUICK);
        Object[] submit = {
            "submit", Videos.VIDEO, "--settings", settings, "--folder", "fish-lab/a", "--out", folder.resolve("out")
        };

        String first = Command.shoal(variables, submit).succeeded();
        JobStatus done = installed.awaitDone("fish-lab/a/video.mp4");
        store.put(
                Bucket.RESULTS,
                done.getSession() + "my corrections.json",
                "{\"format_version\": 1, \"corrections\": []}".getBytes(StandardCharsets.UTF_8));
        String second = Command.shoal(variables, submit).succeeded();

        assertThat(List.of(first, second)).allSatisfy(said -> assertThat(said).contains("Job " + done.getJob()));
        assertThat(folder.resolve("out/report.html")).exists();
        List<Runnable> forbidden = List.of(
                () -> store.put(Bucket.RESULTS, done.getSession() + "revisions/1/corrections.json", new byte[1]),
                () -> store.put(Bucket.RESULTS, done.getSession() + "report.html", new byte[1]),
                () -> store.put(Bucket.VIDEOS, "fish-lab2/a.mp4", new byte[1]),
                () -> store.get(Bucket.RESULTS, "outages/fish.mp4/status.json"),
                () -> store.list(Bucket.VIDEOS, ""),
                () -> store.list(Bucket.WORK, "fish-lab/"));
        assertThat(forbidden)
                .allSatisfy(request -> assertThatThrownBy(request::run).hasMessageContaining("AccessDenied"));
        assertThat(Command.shoal(cluster.variables("setup", "setup"), "setup").succeeded())
                .contains("three buckets");
    }
}
