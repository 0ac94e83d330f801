package org.shoal.training.service.gpu;

import io.fabric8.kubernetes.api.model.ContainerState;
import io.fabric8.kubernetes.api.model.ContainerStateTerminated;
import io.fabric8.kubernetes.api.model.ContainerStateWaiting;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodCondition;
import io.fabric8.kubernetes.api.model.PodStatus;
import io.fabric8.kubernetes.api.model.batch.v1.Job;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shoal.training.TrainingOutage;
import org.shoal.training.service.gpu.Run.Phase;

/** Reads what has become of a Job from its own status and its pod's. The Job never replaces its pod. */
final class RunReader {
    /** Every other reason for waiting is a fault. */
    private static final Set<String> STARTING = Set.of("", "ContainerCreating", "PodInitializing");

    /** The kubelet's reasons for ending a pod that has done nothing wrong, as when a GPU is lost after it was assigned. */
    private static final Pattern REFUSED_BY_NODE =
            Pattern.compile("Evicted|UnexpectedAdmissionError|OutOf.*|Node.*|Shutdown|Terminated");

    private final Job job;
    private final PodStatus pod;

    /** Kubernetes' latest Warning about the Job or its pod; may be empty. */
    private final String warning;

    private final Optional<ContainerState> container;

    private RunReader(Job job, PodStatus pod, String warning) {
        this.warning = warning;
        this.job = job;
        this.pod = pod;
        String name =
                job.getSpec().getTemplate().getSpec().getContainers().get(0).getName();
        this.container = pod.getContainerStatuses().stream()
                .filter(status -> name.equals(status.getName()))
                .findFirst()
                .map(ContainerStatus::getState);
    }

    static Run read(Job job, Optional<Pod> pod, String warning, Instant now) {
        RunReader reader = new RunReader(job, pod.map(Pod::getStatus).orElseGet(PodStatus::new), warning);
        boolean isOverdue = pod.map(found -> found.getMetadata().getDeletionTimestamp())
                .map(Instant::parse)
                .filter(now::isAfter)
                .isPresent();
        return pod.isPresent() ? reader.withPod(isOverdue) : reader.withoutPod();
    }

    /** Since Kubernetes 1.31 a Job is Failed only once its pod is gone, which on a dead node is never. */
    private boolean hasFailed() {
        return jobIs("Failed") || jobIs("FailureTarget");
    }

    private Run withoutPod() {
        if (jobIs("Complete")) {
            return run(Phase.SUCCEEDED, "");
        }
        if (hasFailed()) {
            return run(Phase.EVICTED, "its pod was deleted");
        }
        // A quota is freed when other work ends.
        return warning.contains("exceeded quota")
                ? run(Phase.UNPLACED, warning)
                : run(warning.isEmpty() ? Phase.STARTING : Phase.STUCK, warning);
    }

    /** {@code isOverdue} if the pod was deleted, and its time to stop has passed. */
    private Run withPod(boolean isOverdue) {
        Optional<ContainerStateTerminated> ended = container.map(ContainerState::getTerminated);
        if (ended.filter(end -> Objects.equals(end.getExitCode(), 0)).isPresent()) {
            return run(Phase.SUCCEEDED, "");
        }
        if (ended.isPresent() || "Failed".equals(pod.getPhase())) {
            return failed(ended);
        }
        if (isOverdue || hasFailed()) {
            return run(Phase.EVICTED, disruption().orElse("its node no longer answers"));
        }
        if (container.map(ContainerState::getRunning).isPresent()) {
            return run(Phase.RUNNING, "");
        }
        Optional<ContainerStateWaiting> stuck = container
                .map(ContainerState::getWaiting)
                .filter(waiting -> !STARTING.contains(words(waiting.getReason())));
        if (stuck.isPresent()) {
            return run(Phase.STUCK, words(stuck.get().getReason(), stuck.get().getMessage()));
        }
        return condition("PodScheduled", "True").isPresent()
                ? run(warning.isEmpty() ? Phase.STARTING : Phase.STUCK, warning)
                : run(
                        Phase.UNPLACED,
                        condition("PodScheduled", "False")
                                .map(unscheduled -> words(unscheduled.getMessage()))
                                .orElse(""));
    }

    private Run failed(Optional<ContainerStateTerminated> ended) {
        Optional<String> disruption = disruption();
        if (disruption.isPresent()) {
            return run(Phase.EVICTED, disruption.get());
        }
        if (REFUSED_BY_NODE.matcher(words(pod.getReason())).matches()) {
            return run(Phase.EVICTED, words(pod.getMessage()));
        }
        if (ended.filter(end -> "OOMKilled".equals(end.getReason())).isPresent()) {
            return run(Phase.OUT_OF_MEMORY, "OOMKilled");
        }
        if (ended.filter(end -> Objects.equals(end.getExitCode(), TrainingOutage.EXIT_CODE))
                .isPresent()) {
            return run(Phase.OUTAGE, words(ended.get().getMessage()));
        }
        return run(
                Phase.CRASHED,
                ended.map(end -> words("exit code " + end.getExitCode(), end.getMessage()))
                        .orElseGet(() -> words(pod.getReason(), pod.getMessage())));
    }

    /** Why Kubernetes takes the pod away, as in a drain. */
    private Optional<String> disruption() {
        return condition("DisruptionTarget", "True").map(target -> words(target.getReason(), target.getMessage()));
    }

    private boolean jobIs(String type) {
        return job.getStatus() != null
                && job.getStatus().getConditions().stream()
                        .anyMatch(
                                condition -> type.equals(condition.getType()) && "True".equals(condition.getStatus()));
    }

    private Optional<PodCondition> condition(String type, String status) {
        return pod.getConditions().stream()
                .filter(condition -> type.equals(condition.getType()) && status.equals(condition.getStatus()))
                .findFirst();
    }

    private Run run(Phase phase, String detail) {
        return new Run(
                job.getMetadata().getLabels().getOrDefault(KubernetesJobs.RUN_LABEL, ""),
                job.getMetadata().getName(),
                phase,
                detail,
                Stream.of(
                                pod.getStartTime(),
                                condition("PodScheduled", "True")
                                        .map(PodCondition::getLastTransitionTime)
                                        .orElse(null),
                                job.getMetadata().getCreationTimestamp())
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(Instant::parse)
                        .orElse(Instant.MAX));
    }

    private static String words(@Nullable String... parts) {
        return Stream.of(parts).filter(Objects::nonNull).map(String::strip).collect(Collectors.joining(": "));
    }
}
