package org.shoal.training.service.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Message;
import io.fabric8.kubernetes.api.model.EventBuilder;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.api.model.PodConditionBuilder;
import io.fabric8.kubernetes.api.model.PodStatus;
import io.fabric8.kubernetes.api.model.batch.v1.Job;
import io.fabric8.kubernetes.api.model.batch.v1.JobBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.server.mock.EnableKubernetesMockClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.platform.Platform;
import org.shoal.platform.UnavailableException;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.job.Records;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.FolderStore;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobRequest;
import org.shoal.proto.ModelSummary;
import org.shoal.proto.ProgressReported;
import org.shoal.proto.StepStored;
import org.shoal.training.TrainingKind;
import org.shoal.training.TrainingOutage;

/** Against an API server mock. The test writes the statuses that a kubelet would, and each round has a new dispatcher. */
@EnableKubernetesMockClient(crud = true, https = false)
class DispatcherTest implements Bus {
    private static final String TEMPLATE = """
            metadata: {name: a-release-with-a-long-name-of-forty-letters-train, namespace: lab}
            spec: {template: {spec: {containers: [{name: train, args: [train]}]}}}
            """;
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    static KubernetesClient client;

    private final List<String> told = new ArrayList<>();
    private final List<String> passedOn = new ArrayList<>();
    private final List<String> outages = new ArrayList<>();
    private Platform platform;
    private Instant now = START;

    @BeforeEach
    void emptyTheCluster(@TempDir Path folder) {
        platform = new Platform(new FolderStore(folder, folder, folder), this);
        client.batch().v1().jobs().inNamespace("lab").delete();
        client.pods().inNamespace("lab").delete();
        client.v1().events().inNamespace("lab").delete();
    }

    @Override
    public <E extends Message> void publish(Topic<E> topic, E event) {
        if (event instanceof ProgressReported report) {
            told.add(report.getJob().getId() + ": "
                    + (report.hasFailed()
                            ? "FAILED " + report.getFailed().getMessage()
                            : report.getActivity().getName()));
        } else {
            passedOn.add(topic.name() + " " + topic.job().apply(event).getId());
        }
    }

    @Test
    void startsTheOldestUpToTheLimitAndTheNextWhenOneEnds() {
        List.of("c", "a", "b", "c").forEach(job -> queue(job, 2));
        round();
        round();

        assertThat(started()).containsExactlyInAnyOrder("c", "a");
        assertThat(jobs())
                .allSatisfy(job -> assertThat(job.getMetadata().getName()).hasSizeLessThan(64));
        assertThat(told).contains("b: Waiting for a GPU: number 1 in the queue");

        finish("c");
        setPod("c", ended("exitCode: 0"));
        round();

        assertThat(started()).containsExactlyInAnyOrder("a", "b");
        assertThat(passedOn).isEmpty();
    }

    @Test
    void jobWithNothingToLearnTakesNoGpu() {
        queue("alone", 1);
        round();

        assertThat(jobs()).isEmpty();
        assertThat(passedOn).containsExactly("models alone");
    }

    @Test
    void failedImagePullShowsAtOnceAndFailsTheJobIfItLasts() {
        start("a");
        setPod(
                "a",
                "{startTime: '" + START + "', containerStatuses: [{name: train, state: {waiting:"
                        + " {reason: ImagePullBackOff, message: Back-off pulling image shoal}}}]}");
        round();
        assertThat(told)
                .last()
                .isEqualTo(
                        "a: The training cannot start on its GPU node: ImagePullBackOff: Back-off pulling image shoal");

        now = START.plus(Duration.ofMinutes(16));
        round();
        assertThat(told).last().asString().startsWith("a: FAILED").contains("ImagePullBackOff", "shoal retry a");
        assertThat(jobs()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Job", "Pod"})
    void missingRuntimeIsReportedInKubernetesWordsAndFailsTheJobIfItLasts(String kind) {
        now = Instant.now();
        start("a");
        if (kind.equals("Pod")) {
            setPod("a", "{startTime: '" + now + "', conditions: [{type: PodScheduled, status: 'True'}]}");
        }
        warn(kind, "no runtime for nvidia is configured");
        round();
        assertThat(told).last().asString().contains("no runtime for nvidia").doesNotContain("FAILED", "quota");

        now = now.plus(Duration.ofMinutes(16));
        round();
        assertThat(told).last().asString().contains("FAILED", "no runtime for nvidia", "shoal retry a");
    }

    @Test
    void fullQuotaIsWaitedFor() {
        start("a");
        warn("Job", "pods is forbidden: exceeded quota: gpus");
        now = Instant.now().plus(Duration.ofDays(1));
        round();

        assertThat(told).last().asString().contains("Waiting for a GPU", "exceeded quota");
    }

    @Test
    void podThatOutstaysItsDeletionWasEvicted() {
        start("a");
        Pod pod = new PodBuilder()
                .withNewMetadata()
                .withDeletionTimestamp(START.toString())
                .endMetadata()
                .withStatus(client.getKubernetesSerialization()
                        .unmarshal("---\n{containerStatuses: [{name: train, state: {running: {}}}]}", PodStatus.class))
                .build();

        assertThat(RunReader.read(jobs().get(0), Optional.of(pod), "", START.minusSeconds(1))
                        .phase())
                .isEqualTo(Run.Phase.RUNNING);
        assertThat(RunReader.read(jobs().get(0), Optional.of(pod), "", START.plusSeconds(1))
                        .phase())
                .isEqualTo(Run.Phase.EVICTED);

        pod.getStatus()
                .setConditions(List.of(new PodConditionBuilder()
                        .withType("DisruptionTarget")
                        .withStatus("True")
                        .withReason("EvictionByEvictionAPI")
                        .build()));
        assertThat(RunReader.read(jobs().get(0), Optional.of(pod), "", START.plusSeconds(1))
                        .detail())
                .isEqualTo("EvictionByEvictionAPI");
    }

    @Test
    void killForMemoryFailsTheJobAndSaysWhatToRaise() {
        start("a");
        setPod("a", ended("exitCode: 137, reason: OOMKilled"));
        round();
        round();

        assertThat(told)
                .last()
                .asString()
                .startsWith("a: FAILED")
                .contains("out of memory", "gpu.resources.limits.memory");
        assertThat(jobs()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{phase: Failed, reason: Evicted, message: The node was low on memory}",
                "{phase: Failed, conditions: [{type: DisruptionTarget, status: 'True', reason: PreemptionByScheduler}],"
                        + " containerStatuses: [{name: train, state: {terminated: {exitCode: 143}}}]}",
                "{phase: Failed, reason: UnexpectedAdmissionError, message: no healthy devices}",
                "Failed",
                "FailureTarget"
            })
    void evictedTrainingGetsANewJobMoreOftenThanACrashedOneWould(String status) {
        start("a");
        for (int eviction = 0; eviction < 4; eviction++) {
            Job before = jobs().get(0);
            if (status.equals("FailureTarget")) {
                setPod("a", "{containerStatuses: [{name: train, state: {running: {}}}]}");
            }
            if (status.startsWith("Fail")) {
                client.resource(before)
                        .updateStatus(new JobBuilder(before)
                                .withNewStatus()
                                .addNewCondition()
                                .withType(status)
                                .withStatus("True")
                                .endCondition()
                                .endStatus()
                                .build());
            } else {
                setPod("a", status);
            }
            round();
            round();
            assertThat(jobs()).hasSize(eviction == 0 ? 1 : 0);
            now = now.plus(Duration.ofMinutes(2));
            round();
            assertThat(jobs())
                    .singleElement()
                    .satisfies(after -> assertThat(after.getMetadata().getName())
                            .isNotEqualTo(before.getMetadata().getName()));
        }
        assertThat(told).noneMatch(message -> message.contains("FAILED"));
    }

    @Test
    void thirdCrashFailsTheJobWithThePodsLastWords() {
        start("a");
        for (int crash = 0; crash < 3; crash++) {
            assertThat(jobs()).hasSize(1);
            setPod("a", ended("exitCode: 134, message: CUDA_ERROR_ILLEGAL_ADDRESS"));
            round();
            round();
        }

        assertThat(told)
                .last()
                .asString()
                .startsWith("a: FAILED")
                .contains("exit code 134: CUDA_ERROR_ILLEGAL_ADDRESS");
        assertThat(jobs()).isEmpty();
    }

    @Test
    void podWithAStaleKeyIsAnOutageAndUsesUpNoTry() {
        start("a");
        String said = TrainingOutage.lastLine(
                new UnavailableException("store", "InvalidAccessKeyId", "The key is unknown.", new IOException()));
        for (int pod = 0; pod < 5; pod++) {
            setPod("a", ended("exitCode: 75, message: '" + said + "'"));
            round();
            now = now.plus(Duration.ofMinutes(1));
            round();
        }

        assertThat(jobs()).hasSize(1);
        assertThat(outages).hasSize(5).containsOnly("store InvalidAccessKeyId");
        assertThat(told)
                .noneMatch(message -> message.contains("FAILED"))
                .anyMatch(message -> message.endsWith("cannot use the store: The key is unknown."));
    }

    @Test
    void modelThatWasStoredButNotAnnouncedIsAnnouncedWithNoNewJob() {
        start("a");
        finish("a");
        setPod("a", ended("exitCode: 137"));
        round();
        round();

        assertThat(passedOn).containsExactly("models a");
        assertThat(jobs()).isEmpty();
    }

    @Test
    void cancelDeletesItsJobAndNoOtherInstallations() {
        client.resource(new JobBuilder()
                        .withNewMetadata()
                        .withName("other")
                        .withNamespace("lab")
                        .addToLabels("shoal/trainings-of", "other")
                        .endMetadata()
                        .build())
                .create();
        start("a");
        platform.store().put(Bucket.WORK, new JobLayout("a").cancelMarker(), new byte[1]);
        round();

        assertThat(jobs()).extracting(job -> job.getMetadata().getName()).containsExactly("other");
        assertThat(new TrainingQueue(platform).all()).isEmpty();
    }

    @Test
    void templateThatIsNoJobIsRefusedByName(@TempDir Path folder) throws IOException {
        for (String text : List.of("", "kind: [", "metadata: {name: a}")) {
            Path file = Files.writeString(folder.resolve("job.yaml"), text);
            assertThatThrownBy(() -> KubernetesJobs.from(file)).hasMessageContainingAll("job.yaml", "must name a Job");
        }
    }

    private void warn(String kind, String message) {
        client.resource(new EventBuilder()
                        .withNewMetadata()
                        .withName("warning")
                        .withNamespace("lab")
                        .endMetadata()
                        .withType("Warning")
                        .withReason("FailedCreate")
                        .withMessage(message)
                        .withNewInvolvedObject()
                        .withKind(kind)
                        .withName(jobs().get(0).getMetadata().getName())
                        .endInvolvedObject()
                        .build())
                .create();
    }

    private void round() {
        KubernetesJobs jobs =
                new KubernetesJobs(client, client.getKubernetesSerialization().unmarshal(TEMPLATE, Job.class));
        new Dispatcher(
                        platform,
                        jobs,
                        new Dispatcher.Limits(2, Duration.ofMinutes(15)),
                        () -> now,
                        outage -> outages.add(outage.part() + " " + outage.kind()))
                .reconcile();
    }

    private void queue(String id, int animals) {
        JobRef job = JobRef.newBuilder().setId(id).setVideo(id + " ñ.mp4").build();
        org.shoal.platform.job.Job.create(
                platform,
                JobRequest.newBuilder()
                        .setJob(job)
                        .setSettingsToml("number_of_animals = " + animals)
                        .build());
        new TrainingQueue(platform)
                .handler(TrainingKind.IDENTITIES)
                .handle(StepStored.newBuilder().setJob(job).build());
    }

    private void start(String id) {
        queue(id, 2);
        round();
    }

    private void finish(String id) {
        platform.store()
                .put(
                        Bucket.WORK,
                        new JobLayout(id).manifest(Steps.MODEL),
                        Records.encode(ModelSummary.getDefaultInstance()));
    }

    private List<Job> jobs() {
        return client.batch().v1().jobs().inNamespace("lab").list().getItems();
    }

    private List<String> started() {
        return jobs().stream().map(DispatcherTest::trains).toList();
    }

    private static String trains(Job job) {
        return job.getSpec()
                .getTemplate()
                .getSpec()
                .getContainers()
                .get(0)
                .getArgs()
                .get(1);
    }

    private static String ended(String how) {
        return "{containerStatuses: [{name: train, state: {terminated: {" + how + "}}}]}";
    }

    private void setPod(String id, String status) {
        Job job = jobs().stream()
                .filter(found -> trains(found).equals(id))
                .findFirst()
                .orElseThrow();
        Pod pod = new PodBuilder()
                .withMetadata(job.getSpec().getTemplate().getMetadata())
                .editMetadata()
                .withName(job.getMetadata().getName())
                .withNamespace("lab")
                .endMetadata()
                .withStatus(client.getKubernetesSerialization().unmarshal("---\n" + status, PodStatus.class))
                .build();
        client.resource(pod).create();
    }
}
