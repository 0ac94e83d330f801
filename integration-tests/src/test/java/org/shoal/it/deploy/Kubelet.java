package org.shoal.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.Node;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.coordination.v1.LeaseBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import io.fabric8.kubernetes.client.readiness.Readiness;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.shoal.cli.serve.Loopback;

/**
 * Stands in for the kubelets of two nodes, {@code cpu} and {@code gpu}. It runs the command of each pod in
 * {@link Chart#NAMESPACE} as a process, with the pod's variables, and reports what becomes of it. A pod in another
 * namespace may have the image of an earlier release, so it is only reported as ready or, in a Job, as done.
 */
final class Kubelet implements AutoCloseable {
    private static final String NODE = """
            apiVersion: v1
            kind: Node
            metadata: {name: %1$s, labels: {pool: %1$s}}
            status:
              capacity: {cpu: "64", memory: 256Gi, pods: "110", nvidia.com/gpu: "%2$d"}
              conditions: [{type: Ready, status: "True"}]
            """;
    private static final List<String> NODES = List.of("cpu", "gpu");
    private static final int MESSAGE_LENGTH = 2048;

    private final ControlPlane plane;
    private final KubernetesClient client;
    private final Containers containers;
    private final PodVariables variables;
    private final Map<String, Containers.Running> processes = new ConcurrentHashMap<>();
    private final Map<String, String> reported = new HashMap<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private volatile boolean trainsOnTheCpu = true;

    Kubelet(ControlPlane plane, Path folder) {
        this.plane = plane;
        client = plane.client();
        containers = new Containers(folder);
        variables = new PodVariables(
                name -> client.configMaps()
                        .inNamespace(Chart.NAMESPACE)
                        .withName(name)
                        .get()
                        .getData(),
                this::secret,
                folder);
        NODES.forEach(name -> client.resource(Chart.strictly(NODE.formatted(name, NODES.indexOf(name)), Node.class))
                .create());
        timer.scheduleWithFixedDelay(
                () -> NODES.forEach(name -> attempt(() -> renewLease(name))), 0, 5, TimeUnit.SECONDS);
        timer.scheduleWithFixedDelay(
                () -> attempt(() -> client.pods().inAnyNamespace().list().getItems().stream()
                        .filter(pod -> pod.getSpec().getNodeName() != null)
                        .forEach(pod -> attempt(() -> tend(pod)))),
                0,
                400,
                TimeUnit.MILLISECONDS);
    }

    /** From now on, trainings keep the variable that demands a GPU, which this machine lacks. */
    void demandGpus() {
        trainsOnTheCpu = false;
    }

    Containers.Running process(Pod pod) {
        return processes.get(pod.getMetadata().getUid());
    }

    @Override
    public void close() throws InterruptedException {
        timer.shutdown();
        timer.awaitTermination(1, TimeUnit.MINUTES);
        containers.close();
    }

    private void tend(Pod pod) {
        boolean isDeleted = pod.getMetadata().getDeletionTimestamp() != null;
        if (!isDeleted && pod.getMetadata().getNamespace().equals(Chart.NAMESPACE)) {
            processes.computeIfAbsent(pod.getMetadata().getUid(), uid -> start(pod));
        }
        Containers.Running running = process(pod);
        Probe probe = pod.getSpec().getContainers().get(0).getReadinessProbe();
        if (running == null && !isDeleted && pod.getSpec().getRestartPolicy().equals("Always")) {
            reportRunning(pod, true);
        } else if (running == null) {
            reportEnded(pod, 0, "");
        } else if (!running.command().process().isAlive()) {
            reportEnded(
                    pod,
                    running.command().process().exitValue(),
                    StringUtils.right(running.command().text(), MESSAGE_LENGTH));
        } else if (isDeleted) {
            running.command().process().destroy();
        } else if (!Readiness.isPodReady(pod)) {
            reportRunning(
                    pod,
                    probe == null
                            || Loopback.answersOk(
                                    running.port(), probe.getHttpGet().getPath()));
        }
    }

    private Containers.Running start(Pod pod) {
        Container container = pod.getSpec().getContainers().get(0);
        assertThat(container.getCommand()).as("The image's entry point is used").isEmpty();
        Map<String, String> own = variables.of(pod.getSpec());
        if (pod.getSpec().getAutomountServiceAccountToken()) {
            own.putAll(plane.variables(Chart.NAMESPACE, pod.getSpec().getServiceAccountName()));
        }
        if (trainsOnTheCpu) {
            own.remove("SHOAL_REQUIRE_GPU");
        }
        return containers.start(container.getName(), container.getArgs(), own);
    }

    private void reportRunning(Pod pod, boolean isReady) {
        report(pod, "Running", isReady, Map.of("running", Map.of()));
    }

    private void reportEnded(Pod pod, int exitCode, String lastLines) {
        report(
                pod,
                exitCode == 0 ? "Succeeded" : "Failed",
                false,
                Map.of("terminated", Map.of("exitCode", exitCode, "message", lastLines)));
        if (pod.getMetadata().getDeletionTimestamp() != null) {
            client.resource(pod).withGracePeriod(0).delete();
        }
    }

    private void report(Pod pod, String phase, boolean isReady, Map<String, Object> state) {
        if ((phase + isReady).equals(reported.get(pod.getMetadata().getUid()))) {
            return;
        }
        Container container = pod.getSpec().getContainers().get(0);
        Map<String, Object> status = Map.of(
                "phase", phase,
                "conditions", List.of(Map.of("type", "Ready", "status", isReady ? "True" : "False")),
                "containerStatuses", List.of(Map.of("name", container.getName(), "ready", isReady, "state", state)));
        client.resource(pod)
                .subresource("status")
                .patch(
                        PatchContext.of(PatchType.STRATEGIC_MERGE),
                        client.getKubernetesSerialization().asJson(Map.of("status", status)));
        reported.put(pod.getMetadata().getUid(), phase + isReady);
    }

    private Map<String, String> secret(String name) {
        return client.secrets().inNamespace(Chart.NAMESPACE).withName(name).get().getData().entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        entry -> new String(Base64.getDecoder().decode(entry.getValue()), StandardCharsets.UTF_8)));
    }

    private void renewLease(String node) {
        client.resource(new LeaseBuilder()
                        .withNewMetadata()
                        .withName(node)
                        .withNamespace("kube-node-lease")
                        .endMetadata()
                        .withNewSpec()
                        .withHolderIdentity(node)
                        .withRenewTime(ZonedDateTime.now(ZoneOffset.UTC))
                        .endSpec()
                        .build())
                .serverSideApply();
    }

    /** A pod may be gone since it was listed. The next round starts afresh. */
    private static void attempt(Runnable chore) {
        try {
            chore.run();
        } catch (RuntimeException | AssertionError e) {
            System.err.println("The kubelet will try again: " + e);
        }
    }
}
