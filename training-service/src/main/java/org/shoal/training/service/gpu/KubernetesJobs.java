package org.shoal.training.service.gpu;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.DeletionPropagation;
import io.fabric8.kubernetes.api.model.Event;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.batch.v1.Job;
import io.fabric8.kubernetes.api.model.batch.v1.JobBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.shoal.model.BadInputException;
import org.shoal.proto.StoredTraining;

/**
 * This installation's Jobs on the API server. It lists, creates and deletes Jobs, and lists pods and events: the chart's Role
 * allows no more.
 */
public final class KubernetesJobs {
    static final String RUN_LABEL = "shoal/run";
    private static final String JOB_LABEL = "shoal/job";

    /** Tells the Jobs of two installations in one namespace apart. Its value is the template's name. */
    private static final String OWNER_LABEL = "shoal/trainings-of";

    /** A Job's name becomes a label of its pod. */
    private static final int NAME_CHARS = 63;

    private final KubernetesClient client;
    private final Job template;
    private final String namespace;
    private final String owner;

    KubernetesJobs(KubernetesClient client, Job template) {
        this.client = client;
        this.template = template;
        this.namespace = Objects.requireNonNullElseGet(template.getMetadata().getNamespace(), client::getNamespace);
        this.owner = template.getMetadata().getName();
    }

    /** With the pod's service account. The template's first container must run {@code shoal train}. */
    public static KubernetesJobs from(Path template) {
        Job job = read(template);
        return new KubernetesJobs(new KubernetesClientBuilder().build(), job);
    }

    List<Run> list(Instant now) {
        List<Job> jobs = client.batch()
                .v1()
                .jobs()
                .inNamespace(namespace)
                .withLabel(OWNER_LABEL, owner)
                .list()
                .getItems();
        List<Pod> pods = jobs.isEmpty()
                ? List.of()
                : client.pods()
                        .inNamespace(namespace)
                        .withLabel(OWNER_LABEL, owner)
                        .list()
                        .getItems();
        List<Event> warnings = pods.stream()
                                .filter(pod -> pod.getStatus() != null
                                        && "Running".equals(pod.getStatus().getPhase()))
                                .count()
                        >= jobs.size()
                ? List.of()
                : warnings();
        return jobs.stream()
                .map(job -> {
                    Optional<Pod> own =
                            pods.stream().filter(pod -> belongs(pod, job)).findFirst();
                    return RunReader.read(
                            job,
                            own,
                            latest(warnings, own.<HasMetadata>map(pod -> pod).orElse(job)),
                            now);
                })
                .toList();
    }

    /** None under a Role from before they were read. */
    private List<Event> warnings() {
        try {
            return client.v1().events().inNamespace(namespace).list().getItems().stream()
                    .filter(event -> "Warning".equals(event.getType()))
                    .toList();
        } catch (KubernetesClientException e) {
            if (e.getCode() != HttpURLConnection.HTTP_FORBIDDEN) {
                throw e;
            }
            return List.of();
        }
    }

    /** The scheduler's complaints are over once a pod has its node. */
    private static String latest(List<Event> warnings, HasMetadata subject) {
        return warnings.stream()
                .filter(event ->
                        subject.getKind().equals(event.getInvolvedObject().getKind())
                                && subject.getMetadata()
                                        .getName()
                                        .equals(event.getInvolvedObject().getName())
                                && !"FailedScheduling".equals(event.getReason()))
                .max(Comparator.comparing(event -> String.valueOf(event.getLastTimestamp())))
                .map(event -> event.getReason() + ": " + event.getMessage())
                .orElse("");
    }

    /** Starting a run twice makes one Job. */
    void start(StoredTraining training) {
        Map<String, String> labels = Map.of(
                OWNER_LABEL,
                owner,
                RUN_LABEL,
                training.getRun(),
                JOB_LABEL,
                training.getJob().getId());
        Job job = new JobBuilder(template)
                .editMetadata()
                .withName(name(training))
                .addToLabels(labels)
                .addToAnnotations("shoal/video", training.getJob().getVideo())
                .endMetadata()
                .editSpec()
                .withBackoffLimit(0)
                .editTemplate()
                .editOrNewMetadata()
                .addToLabels(labels)
                .endMetadata()
                .editSpec()
                .withRestartPolicy("Never")
                .editFirstContainer()
                .addToArgs(training.getJob().getId(), training.getStep())
                .endContainer()
                .endSpec()
                .endTemplate()
                .endSpec()
                .build();
        try {
            client.batch().v1().jobs().inNamespace(namespace).resource(job).create();
        } catch (KubernetesClientException e) {
            if (e.getCode() != HttpURLConnection.HTTP_CONFLICT) {
                throw e;
            }
        }
    }

    /** With its pod, which would otherwise keep the GPU. */
    void delete(Run run) {
        client.batch()
                .v1()
                .jobs()
                .inNamespace(namespace)
                .withName(run.name())
                .withPropagationPolicy(DeletionPropagation.BACKGROUND)
                .delete();
    }

    private static boolean belongs(Pod pod, Job job) {
        return Objects.equals(
                pod.getMetadata().getLabels().get(RUN_LABEL),
                job.getMetadata().getLabels().get(RUN_LABEL));
    }

    private String name(StoredTraining training) {
        String end = "-" + training.getStep() + "-" + training.getRun();
        return owner.substring(0, Math.min(owner.length(), NAME_CHARS - end.length())) + end;
    }

    private static Job read(Path file) {
        String remedy = " SHOAL_TRAINING_JOB_TEMPLATE must name a Job as YAML, with a name and a container.";
        Job job;
        try {
            job = new KubernetesSerialization().unmarshal(Files.readString(file), Job.class);
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(file + " cannot be read (" + e.getMessage() + ")." + remedy, e);
        }
        if (job == null
                || job.getMetadata() == null
                || job.getMetadata().getName() == null
                || containers(job).isEmpty()) {
            throw new BadInputException(file + " is incomplete." + remedy);
        }
        return job;
    }

    private static List<Container> containers(Job job) {
        return Optional.ofNullable(job.getSpec())
                .map(spec -> spec.getTemplate())
                .map(pod -> pod.getSpec())
                .map(spec -> spec.getContainers())
                .orElse(List.of());
    }
}
