package org.shoal.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.batch.v1.Job;
import io.fabric8.kubernetes.api.model.rbac.Role;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.shoal.cli.serve.EmbeddedBroker;
import org.shoal.cli.serve.Loopback;
import org.shoal.it.harness.Backend;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Command;
import org.shoal.it.harness.Installed;
import org.shoal.it.harness.Policy;
import org.shoal.it.harness.Results;
import org.shoal.it.harness.StoreProxy;
import org.shoal.it.harness.Videos;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.status.Reports;
import org.shoal.platform.status.Statuses;
import org.shoal.proto.Activity;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.ProgressReported;

/** The chart's hook, Deployments and training Jobs as processes, with the arguments and variables that it renders. */
@EnabledOnOs(OS.LINUX)
class KubernetesIT {
    private static final String VALUES = """
            kafka: {bootstrapServers: "%s", partitions: 2, topicPrefix: lab.}
            s3: {endpoint: "%s"}
            gpu: {maxJobs: 1, nodeSelector: {pool: gpu}, javaOptions: &quick -XX:TieredStopAtLevel=1}
            review: {enabled: true, noLogin: true, javaOptions: *quick}
            services:
              segmentation: {javaOptions: *quick, env: {SHOAL_UPLOADS_LISTING_INTERVAL: 500ms, SHOAL_UPLOADS_SETTLE: 300ms}}
              fragmentation: {javaOptions: *quick}
              training: {javaOptions: *quick, env: {SHOAL_TRAINING_POLL_INTERVAL: 300ms}}
              identification: {javaOptions: *quick}
              postprocess: {javaOptions: *quick}
            """;
    private static final String RUNNING = "{containerStatuses: [{name: train, state: {running: {}}}]}";
    private static final String ENDED = "containerStatuses: [{name: train, state: {terminated: {exitCode: %d}}}]";

    private final Path folder = Checkout.scratch("kubernetes");
    private final Containers containers = new Containers(folder);
    private final Map<String, Containers.Running> services = new HashMap<>();
    private Backend backend;
    private StoreProxy proxy;
    private Chart chart;
    private Kubelet kubelet;
    private ApiServer api;
    private Installed installed;

    @BeforeEach
    void install() {
        backend = Backend.start(folder);
        proxy = new StoreProxy(backend.s3Port());
        chart = Chart.render(VALUES.formatted(
                EmbeddedBroker.address(backend.kafkaPort()), Loopback.url(proxy.listen("pods", Policy.ALL))));
        kubelet = new Kubelet(
                chart,
                Map.of("shoal-s3", Map.of("accessKey", Backend.ACCESS_KEY, "secretKey", Backend.SECRET_KEY)),
                folder);
        api = new ApiServer(chart.named(Role.class, "training"));

        PodSpec hook = chart.named(Job.class, "setup").getSpec().getTemplate().getSpec();
        assertThat(start(hook, kubelet.variables(hook)).command().succeeded())
                .contains("topics lab.*", "three buckets");
        installed = new Installed(kubelet.variables(hook));
        chart.all(Deployment.class).forEach(this::start);
        chart.all(Deployment.class).forEach(this::awaitProbes);
    }

    @AfterEach
    void uninstall() {
        containers.close();
        backend.close();
        api.close();
    }

    /** One story, because each of its parts would need all of the services started again. */
    @Test
    void videoIsTrackedThroughAWaitARestartACancelAndAnEviction() throws IOException {
        installed.drop("first.mp4", Videos.VIDEO, Videos.SETTINGS);
        String first = installed.awaitStatus("first.mp4", status -> true).getJob();
        Job detector = api.awaitNewJob(first, "crossing-labels");
        PodSpec pod = detector.getSpec().getTemplate().getSpec();
        assertThat(pod.getContainers().get(0).getResources().getLimits())
                .containsEntry("nvidia.com/gpu", new Quantity("1"));
        assertThat(pod.getNodeSelector()).containsEntry("pool", "gpu");
        api.setPod(
                detector,
                "{conditions: [{type: PodScheduled, status: 'False', message: Insufficient nvidia.com/gpu.}]}");
        awaitMessage("first.mp4", "Waiting for a GPU: Insufficient nvidia.com/gpu.");

        services.get("training").stop();
        start(chart.named(Deployment.class, "training"));
        installed.drop("second.mp4", Videos.VIDEO, Videos.SETTINGS);
        JobStatus second = awaitMessage("second.mp4", "Waiting for a GPU: number 1 in the queue");
        assertThat(api.jobs())
                .extracting(job -> job.getMetadata().getUid())
                .containsExactly(detector.getMetadata().getUid());
        run(detector);

        cancelWhileItWaits(second);
        evictAtItsCheckpoint(api.awaitNewJob(first, "model"));
        int reportsBefore = batchesReported(first).size();
        run(api.awaitNewJob(first, "model"));

        JobStatus done = Results.assertEndsLikeTrack(installed, "first.mp4");
        assertThat(batchesReported(first).stream().skip(reportsBefore))
                .isNotEmpty()
                .allMatch(batch -> batch >= 30);
        assertThat(installed.resultFile(done, "session.json").replaceAll("\\s", ""))
                .contains(
                        "\"devices\":{\"crossing_detector\":\"CPU\",\"training\":\"CPU\",\"identification\":\"CPU\"}");

        failForWantOfTheGpu(second);
        await().until(() -> api.jobs().isEmpty());
        assertThat(api.calls()).isEqualTo(api.allowed());
        Image.get().assertGivesNativesTo(services.get("identification").command(), "libtensorflow");
        Image.get().assertGivesNativesTo(services.get("segmentation").command(), "libavcodec");
        Image.get().assertUnchanged();
    }

    private void cancelWhileItWaits(JobStatus job) {
        Job waiting = api.awaitNewJob(job.getJob(), "crossing-labels");
        installed.send(bus -> new Reports(bus, Statuses.job(job)).cancel(""));
        await().atMost(Installed.LIMIT)
                .until(() -> api.jobs().stream()
                        .noneMatch(found -> found.getMetadata()
                                .getName()
                                .equals(waiting.getMetadata().getName())));
    }

    private void evictAtItsCheckpoint(Job job) {
        CompletableFuture<Process> training = new CompletableFuture<>();
        proxy.at("PUT /work/jobs/\\w+/checkpoints/model.pb", () -> {
            training.join().destroy();
            await().pollDelay(Duration.ofSeconds(1)).until(() -> true);
        });
        training.complete(startOnTheCpu(job).process());
        int exitCode = training.join().onExit().join().exitValue();
        assertThat(exitCode).isNotZero();
        api.setPod(job, "{conditions: [{type: DisruptionTarget, status: 'True'}], " + ENDED.formatted(exitCode) + "}");
    }

    /** With the Job's variables just as they are, since this machine has no GPU either. */
    private void failForWantOfTheGpu(JobStatus cancelled) {
        installed.send(bus -> new Reports(bus, Statuses.job(cancelled)).retry());
        PodSpec pod = api.awaitNewJob(cancelled.getJob(), "crossing-labels")
                .getSpec()
                .getTemplate()
                .getSpec();
        start(pod, kubelet.variables(pod)).command().succeeded();
        JobStatus failed = installed.awaitEnd(cancelled.getVideo());
        assertThat(failed.getState()).isEqualTo(JobState.JOB_STATE_FAILED);
        assertThat(failed.getMessage()).contains("was given a GPU, but TensorFlow cannot use one");
    }

    private void run(Job job) {
        assertThat(startOnTheCpu(job).succeeded()).contains("trains on the CPU");
        api.setPod(job, "{" + ENDED.formatted(0) + "}");
    }

    /** The Job's own command, less the one variable that demands a GPU. */
    private Command startOnTheCpu(Job job) {
        PodSpec pod = Chart.strictly(
                        new io.fabric8.kubernetes.client.utils.KubernetesSerialization().asYaml(job), Job.class)
                .getSpec()
                .getTemplate()
                .getSpec();
        Map<String, String> variables = kubelet.variables(pod);
        assertThat(variables.remove("SHOAL_REQUIRE_GPU")).isEqualTo("true");
        api.setPod(job, RUNNING);
        return start(pod, variables).command();
    }

    private void start(Deployment deployment) {
        PodSpec pod = deployment.getSpec().getTemplate().getSpec();
        Map<String, String> variables = kubelet.variables(pod);
        if (pod.getAutomountServiceAccountToken()) {
            variables.putAll(api.variables());
        }
        services.put(pod.getContainers().get(0).getName(), start(pod, variables));
    }

    private Containers.Running start(PodSpec pod, Map<String, String> variables) {
        assertThat(pod.getContainers().get(0).getCommand())
                .as("The image's entry point is used")
                .isEmpty();
        return containers.start(
                pod.getContainers().get(0).getName(), pod.getContainers().get(0).getArgs(), variables);
    }

    private void awaitProbes(Deployment deployment) {
        var container =
                deployment.getSpec().getTemplate().getSpec().getContainers().get(0);
        List.of(container.getStartupProbe(), container.getLivenessProbe(), container.getReadinessProbe())
                .forEach(probe -> services.get(container.getName())
                        .awaitAnswer(probe.getHttpGet().getPath()));
    }

    private JobStatus awaitMessage(String video, String message) {
        return installed.awaitStatus(video, status -> status.getMessage().equals(message));
    }

    private List<Long> batchesReported(String job) {
        return installed.events(Topic.PROGRESS, job).stream()
                .map(ProgressReported::getActivity)
                .filter(activity -> activity.getName().equals("Learning identities"))
                .map(Activity::getDone)
                .toList();
    }
}
