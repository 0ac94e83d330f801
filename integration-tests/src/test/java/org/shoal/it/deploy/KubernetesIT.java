package org.shoal.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.SecretBuilder;
import io.fabric8.kubernetes.api.model.batch.v1.Job;
import io.fabric8.kubernetes.client.KubernetesClient;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.cli.serve.EmbeddedBroker;
import org.shoal.cli.serve.Loopback;
import org.shoal.it.harness.Api;
import org.shoal.it.harness.Backend;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Installed;
import org.shoal.it.harness.MinioBackend;
import org.shoal.it.harness.Results;
import org.shoal.it.harness.StoreProxy;
import org.shoal.it.harness.Videos;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.remote.Connection;
import org.shoal.platform.status.Reports;
import org.shoal.platform.status.Statuses;
import org.shoal.proto.Activity;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.ProgressReported;

/** The chart on a real control plane and a real MinIO, with the pods' commands as processes. */
@Tag("cluster")
class KubernetesIT {
    /** The bucket is listed only at the start, so an upload is known by its notification alone. */
    private static final String VALUES = """
            kafka: {bootstrapServers: "%s", partitions: 2, topicPrefix: lab.}
            s3: {endpoint: "%s", secret: services, buckets: {results: lab-results}}
            setup: {s3Secret: setup, notificationArn: "%s"}
            gpu: {maxJobs: 1, nodeSelector: {pool: gpu}, javaOptions: &quick -XX:TieredStopAtLevel=1}
            review: {enabled: true, noLogin: true, s3Secret: review, javaOptions: *quick}
            services:
              segmentation: {replicas: 1, javaOptions: *quick, env: {SHOAL_UPLOADS_LISTING_INTERVAL: 1h, SHOAL_UPLOADS_SETTLE: 300ms}}
              fragmentation: {javaOptions: *quick, nodeSelector: &cpu {pool: cpu}}
              training: {javaOptions: *quick, nodeSelector: *cpu, env: {SHOAL_TRAINING_POLL_INTERVAL: 500ms}}
              identification: {javaOptions: *quick}
              postprocess: {javaOptions: *quick}
            """;

    private static final Path FOLDER = Checkout.scratch("kubernetes");
    private static ControlPlane plane;
    private static Kubelet kubelet;

    private final KubernetesClient client = plane.client();
    private StoreProxy proxy;
    private Installed installed;

    @BeforeAll
    static void startTheCluster() throws IOException, GeneralSecurityException {
        plane = new ControlPlane(FOLDER);
        kubelet = new Kubelet(plane, FOLDER);
    }

    @AfterAll
    static void stopTheCluster() throws InterruptedException {
        kubelet.close();
        plane.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"d926425", "b231e95"})
    void releaseIsUpgradedWithItsOwnValuesAndKeepsWhatWasScaledByHand(String release) throws URISyntaxException {
        String namespace = "from-" + release;
        plane.createNamespace(namespace);
        helm(
                namespace,
                "install",
                Path.of(getClass().getResource("chart-" + release + ".tgz").toURI()),
                "--set",
                "review.enabled=true,review.noLogin=true,kafka.partitions=7");
        plane.run("kubectl", "-n", namespace, "scale", "deployment/lab-shoal-postprocess", "--replicas=3")
                .succeeded();

        helm(
                namespace,
                "upgrade",
                Chart.FOLDER,
                "--reuse-values",
                "--set-json",
                "services.postprocess.env={\"SHOAL_S3_REGION\": \"lab\", \"KAFKA_MAX_POLL_INTERVAL_MS\": 1800000}");

        assertThat(pods(namespace, "postprocess"))
                .filteredOn(pod -> !pod.isMarkedForDeletion())
                .hasSize(3)
                .allSatisfy(pod -> assertThat(
                                pod.getSpec().getContainers().get(0).getEnv())
                        .extracting(variable -> variable.getName() + "=" + variable.getValue())
                        .contains(
                                "SHOAL_TOPIC_PARTITIONS=7", "SHOAL_S3_REGION=lab", "KAFKA_MAX_POLL_INTERVAL_MS=1800000")
                        .doesNotContain("SHOAL_S3_REGION=us-east-1"));

        helm(
                namespace,
                "upgrade",
                Chart.FOLDER,
                "--reuse-values",
                "--force-conflicts",
                "--set",
                "services.postprocess.replicas=2");

        assertThat(client.apps()
                        .deployments()
                        .inNamespace(namespace)
                        .withName("lab-shoal-postprocess")
                        .get()
                        .getSpec()
                        .getReplicas())
                .isEqualTo(2);
        plane.run("helm", "uninstall", "lab", "-n", namespace).succeeded();
    }

    /** One story, because each of its parts would need all of the services started again. */
    @Test
    void videoIsTrackedThroughAWaitARestartACancelAStaleKeyAndAnEviction() throws IOException {
        try (MinioBackend minio = new MinioBackend(FOLDER)) {
            install(minio);
            plane.run("kubectl", "cordon", "gpu").succeeded();
            installed.drop("a first.mp4", Videos.VIDEO, Videos.SETTINGS);
            String first = awaitMessage("a first.mp4", "Waiting for a GPU: 0/2 nodes are available")
                    .getJob();
            Container trainer = pod("train").getSpec().getContainers().get(0);
            assertThat(trainer.getArgs()).containsExactly("train", first, "crossing-labels");
            assertThat(trainer.getResources().getLimits()).containsEntry("nvidia.com/gpu", new Quantity("1"));

            JobStatus second = queueAnotherAcrossARestartAndCancelIt();
            CompletableFuture<Integer> reportsBefore = evictAtTheFirstCheckpoint(first);
            waitOutAStaleKey("a first.mp4");

            JobStatus done = Results.assertEndsLikeTrack(installed, "a first.mp4");
            assertThat(batchesReported(first).stream().skip(reportsBefore.getNow(Integer.MAX_VALUE)))
                    .isNotEmpty()
                    .allMatch(batch -> batch >= 30);
            assertThat(kubelet.process(pod("training")).command().text()).containsOnlyOnce("was evicted");
            assertThat(installed.resultFile(done, "session.json").replaceAll("\\s", ""))
                    .contains(
                            "\"devices\":{\"crossing_detector\":\"CPU\",\"training\":\"CPU\",\"identification\":\"CPU\"}");

            failForWantOfTheGpu(second);
            await().atMost(Installed.LIMIT).until(() -> trainings().isEmpty());
            Image.get()
                    .assertGivesNativesTo(kubelet.process(pod("identification")).command(), "libtensorflow");
            Image.get()
                    .assertGivesNativesTo(kubelet.process(pod("segmentation")).command(), "libavcodec");
            Image.get().assertUnchanged();
            plane.run("helm", "uninstall", "lab", "-n", Chart.NAMESPACE).succeeded();
        }
    }

    private void install(MinioBackend minio) throws IOException {
        proxy = new StoreProxy(minio.s3Port());
        String broker = EmbeddedBroker.address(minio.kafkaPort());
        plane.createNamespace(Chart.NAMESPACE);
        List.of("services", "setup", "review").forEach(policy -> setSecret(minio.account(policy), Backend.SECRET_KEY));
        helm(
                Chart.NAMESPACE,
                "install",
                Chart.FOLDER,
                "-f",
                Files.writeString(
                        FOLDER.resolve("values.yaml"),
                        VALUES.formatted(broker, Loopback.url(proxy.listen("pods")), MinioBackend.TARGET)));
        plane.run("helm", "test", "lab", "-n", Chart.NAMESPACE).succeeded();
        for (Pod pod : client.pods()
                .inNamespace(Chart.NAMESPACE)
                .withoutLabel("job-name")
                .list()
                .getItems()) {
            Container container = pod.getSpec().getContainers().get(0);
            List.of(container.getStartupProbe(), container.getLivenessProbe())
                    .forEach(probe ->
                            kubelet.process(pod).awaitAnswer(probe.getHttpGet().getPath()));
        }
        installed = new Installed(Map.of(
                Connection.KAFKA_SERVERS,
                broker,
                Connection.S3_ENDPOINT,
                Loopback.url(minio.s3Port()),
                Connection.S3_ACCESS_KEY,
                minio.account("biologist"),
                Connection.S3_SECRET_KEY,
                Backend.SECRET_KEY,
                "SHOAL_TOPIC_PREFIX",
                "lab.",
                "SHOAL_BUCKET_RESULTS",
                "lab-results"));
    }

    private JobStatus queueAnotherAcrossARestartAndCancelIt() {
        String waiting = trainings().get(0).getMetadata().getUid();
        plane.run(
                        "kubectl",
                        "-n",
                        Chart.NAMESPACE,
                        "delete",
                        "pod",
                        pod("training").getMetadata().getName())
                .succeeded();
        installed.drop("second.mp4", Videos.VIDEO, Videos.SETTINGS);
        JobStatus second = awaitMessage("second.mp4", "Waiting for a GPU: number 1 in the queue");
        assertThat(trainings()).extracting(job -> job.getMetadata().getUid()).containsExactly(waiting);
        installed.send(bus -> new Reports(bus, Statuses.job(second)).cancel(""));
        assertThat(installed.awaitEnd("second.mp4").getState()).isEqualTo(JobState.JOB_STATE_CANCELLED);
        return second;
    }

    /** The services have read their key already, so only the training's pod gets the stale one. */
    private void waitOutAStaleKey(String video) {
        setSecret("services", "a-stale-secret");
        plane.run("kubectl", "uncordon", "gpu").succeeded();
        awaitMessage(video, "The training waits, because its pod cannot use the store");
        setSecret("services", Backend.SECRET_KEY);
        assertThat(new Api(Loopback.url(kubelet.process(pod("training")).port()))
                        .send("GET", "/q/metrics", new byte[0])
                        .succeeded()
                        .text())
                .containsPattern("shoal_outages_total.*SignatureDoesNotMatch");
    }

    /** Completes with the number of reports from before the eviction. */
    private CompletableFuture<Integer> evictAtTheFirstCheckpoint(String job) {
        return proxy.at("PUT /work/jobs/\\w+/checkpoints/model.pb", () -> {
                    assertThat(client.pods().resource(pod("train")).evict()).isTrue();
                    await().pollDelay(Duration.ofSeconds(2)).until(() -> true);
                })
                .thenApplyAsync(evicted -> batchesReported(job).size());
    }

    private void failForWantOfTheGpu(JobStatus cancelled) {
        kubelet.demandGpus();
        installed.send(bus -> new Reports(bus, Statuses.job(cancelled)).retry());
        JobStatus failed =
                installed.awaitStatus(cancelled.getVideo(), status -> status.getState() == JobState.JOB_STATE_FAILED);
        assertThat(failed.getMessage()).contains("was given a GPU, but TensorFlow cannot use one");
    }

    private static void helm(String namespace, String verb, Path chart, Object... options) {
        plane.run(
                        "helm",
                        Stream.concat(Stream.of(verb, "lab", chart, "-n", namespace, "--wait"), Arrays.stream(options))
                                .toArray())
                .succeeded();
    }

    private void setSecret(String account, String secret) {
        client.resource(new SecretBuilder()
                        .withNewMetadata()
                        .withName(account)
                        .withNamespace(Chart.NAMESPACE)
                        .endMetadata()
                        .withStringData(Map.of("accessKey", account, "secretKey", secret))
                        .build())
                .serverSideApply();
    }

    private List<Pod> pods(String namespace, String component) {
        return client.pods()
                .inNamespace(namespace)
                .withLabel("app.kubernetes.io/component", component)
                .list()
                .getItems();
    }

    /** The one pod of a component that is neither finished nor on its way out. */
    private Pod pod(String component) {
        List<Pod> pods = pods(Chart.NAMESPACE, component).stream()
                .filter(pod ->
                        !pod.isMarkedForDeletion() && pod.getStatus().getPhase().matches("Pending|Running"))
                .toList();
        assertThat(pods).hasSize(1);
        return pods.get(0);
    }

    private List<Job> trainings() {
        return client.batch()
                .v1()
                .jobs()
                .inNamespace(Chart.NAMESPACE)
                .withLabel("shoal/trainings-of")
                .list()
                .getItems();
    }

    private JobStatus awaitMessage(String video, String start) {
        return installed.awaitStatus(video, status -> status.getMessage().startsWith(start));
    }

    private List<Long> batchesReported(String job) {
        return installed.events(Topic.PROGRESS, job).stream()
                .map(ProgressReported::getActivity)
                .filter(activity -> activity.getName().equals("Learning identities"))
                .map(Activity::getDone)
                .toList();
    }
}
