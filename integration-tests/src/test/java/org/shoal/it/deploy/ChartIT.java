package org.shoal.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceAccount;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.batch.v1.Job;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.kubernetes.api.model.rbac.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.it.harness.Checkout;

class ChartIT {
    private static final String TRIAL = "values-trial.yaml";
    private static final String ALL_OPTIONS = "ci/all-options-values.yaml";

    private static String values(String file) throws IOException {
        return Files.readString(Chart.FOLDER.resolve(file));
    }

    /** This Helm lints with a chart's own values, so they are merged into a copy's. */
    @ParameterizedTest
    @ValueSource(strings = {"values.yaml", TRIAL, ALL_OPTIONS})
    void helmLintsIt(String file, @TempDir Path folder) throws IOException {
        Path copy = folder.resolve("shoal");
        PathUtils.copyDirectory(Chart.FOLDER, copy);
        YAMLMapper yaml = new YAMLMapper();
        yaml.configOverride(com.fasterxml.jackson.databind.node.ArrayNode.class).setMergeable(false);
        JsonNode merged =
                yaml.readerForUpdating(yaml.readTree(values("values.yaml"))).readTree(values(file));
        yaml.writeValue(copy.resolve("values.yaml").toFile(), merged);

        LintResult lint = new Helm(copy).lint().strict().call();

        assertThat(lint.isFailed()).as("%s", lint.getMessages()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"values.yaml", TRIAL, ALL_OPTIONS})
    void everyObjectParsesStrictlyAndEveryPodIsRestricted(String file) throws IOException {
        Chart chart = Chart.render(values(file), "networkPolicy: {enabled: true, egress: [{ports: [{port: 443}]}]}");

        assertThat(chart.standard()
                        .map(object ->
                                object.getKind() + " " + object.getMetadata().getName()))
                .doesNotHaveDuplicates();
        assertThat(pods(chart))
                .hasSizeGreaterThan(6)
                .extracting(PodTemplateSpec::getSpec)
                .allSatisfy(ChartIT::assertRestricted);
        for (Service service : chart.all(Service.class)) {
            assertThat(pods(chart))
                    .as(service.getMetadata().getName())
                    .anyMatch(pod -> pod.getMetadata()
                            .getLabels()
                            .entrySet()
                            .containsAll(service.getSpec().getSelector().entrySet()));
        }
        for (Deployment deployment : chart.all(Deployment.class)) {
            PodSpec pod = deployment.getSpec().getTemplate().getSpec();
            assertThat(pod.getTerminationGracePeriodSeconds()).isGreaterThan(15);
            assertThat(pod.getContainers().get(0))
                    .extracting(Container::getStartupProbe, Container::getLivenessProbe, Container::getReadinessProbe)
                    .doesNotContainNull();
        }
    }

    @Test
    void strictParsingRefusesWhatTheApiServerWould() {
        for (String wrong :
                List.of("{name: a, imagePolicy: Never}", "{env: [{name: A, value: 1}]}", "{name: a, name: b}")) {
            assertThatThrownBy(() -> Chart.strictly(wrong, Container.class)).isInstanceOf(AssertionError.class);
        }
    }

    @Test
    void gpuGoesOnlyToTrainingJobsAndByChoiceToIdentification() throws IOException {
        Chart chart = Chart.render(values(ALL_OPTIONS));

        assertThat(pods(chart).stream().map(PodTemplateSpec::getSpec).filter(ChartIT::hasGpu))
                .allSatisfy(pod -> {
                    assertThat(pod.getNodeSelector()).isEqualTo(Map.of("pool", "gpu"));
                    assertThat(pod.getRuntimeClassName()).isEqualTo("nvidia");
                    assertThat(pod.getTolerations().get(0).getKey()).isEqualTo("nvidia.com/gpu");
                    assertThat(pod.getContainers().get(0).getImage()).isEqualTo("registry.example.org/shoal:0.1.0-gpu");
                    assertThat(pod.getContainers().get(0).getEnv())
                            .contains(new EnvVar("SHOAL_REQUIRE_GPU", "true", null));
                })
                .extracting(pod -> pod.getContainers().get(0).getName())
                .containsExactlyInAnyOrder("train", "identification");
        assertThat(pods(chart).stream().map(PodTemplateSpec::getSpec).filter(PodSpec::getAutomountServiceAccountToken))
                .extracting(PodSpec::getServiceAccountName)
                .containsExactly("lab-shoal-training");
        assertThat(Chart.render(values(TRIAL)).all(Role.class)).isEmpty();
    }

    @Test
    void optionsReachEveryPodTheyAreMeantFor() throws IOException {
        String digest = "sha256:" + "0".repeat(64);
        Chart chart = Chart.render(
                values(ALL_OPTIONS),
                "{assignedUser: true, image: {digest: '" + digest
                        + "'}, gpu: {resourceName: nvidia.com/mig-1g.5gb}, services: {postprocess: {resources: {limits: {cpu: 3}}}, fragmentation: {resources: {requests: {cpu: 4500m}}}}}");
        Map<String, Container> containers = pods(chart).stream()
                .map(pod -> pod.getSpec().getContainers().get(0))
                .collect(Collectors.toMap(Container::getName, container -> container));

        assertThat(pods(chart)).extracting(PodTemplateSpec::getSpec).allSatisfy(pod -> {
            assertThat(pod.getSecurityContext().getRunAsUser()).isNull();
            assertThat(pod.getSecurityContext().getSupplementalGroups()).containsExactly(44L);
            assertThat(pod.getContainers().get(0).getEnvFrom()).hasSize(1);
            assertThat(pod.getVolumes()).extracting(Volume::getName).contains("fonts");
        });
        assertThat(chart.all(Deployment.class))
                .allSatisfy(deployment -> assertThat(
                                deployment.getSpec().getTemplate().getSpec().getTopologySpreadConstraints())
                        .singleElement()
                        .satisfies(spread -> assertThat(spread.getLabelSelector())
                                .isEqualTo(deployment.getSpec().getSelector())));
        assertThat(chart.all(PodDisruptionBudget.class)).hasSize(6);
        assertThat(chart.all(ServiceAccount.class))
                .hasSize(2)
                .allMatch(account -> account.getMetadata().getAnnotations().containsKey("example.org/role"));
        assertThat(containers.get("segmentation").getImage()).endsWith("@" + digest);
        assertThat(containers.get("train").getResources().getLimits())
                .containsKey("nvidia.com/mig-1g.5gb")
                .doesNotContainKey("nvidia.com/gpu");
        assertThat(containers.get("train").getEnv()).contains(new EnvVar("TF_CPP_MIN_LOG_LEVEL", "1", null));
        assertThat(containers.get("setup").getEnv())
                .contains(new EnvVar("TZ", "UTC", null), new EnvVar("SHOAL_TOPIC_REPLICATION", "3", null));
        assertThat(containers.get("fragmentation").getEnv()).contains(new EnvVar("SHOAL_CORES", "5", null));
        assertThat(containers.get("identification").getEnv()).contains(new EnvVar("SHOAL_CORES", "2", null));
        assertThat(containers.get("postprocess").getEnv())
                .extracting(EnvVar::getName)
                .doesNotContain("SHOAL_CORES");
        assertThat(containers.get("review").getEnv())
                .contains(new EnvVar(
                        "SHOAL_REVIEW_LABS", "{\"fish-lab\":\"fish\",\"fly-lab\":[\"flies\",\"shared\"]}", null));
        assertThat(chart.named(NetworkPolicy.class, "setup").getMetadata().getAnnotations())
                .containsEntry("was-hook", "pre-install,pre-upgrade");
        assertThat(chart.named(NetworkPolicy.class, "setup").getSpec().getEgress())
                .isEqualTo(chart.named(NetworkPolicy.class, "all").getSpec().getEgress());
        assertThat(chart.custom("PrometheusRule").toString()).contains("shoal_outages_total", "{{ $labels.kind }}");
    }

    @Test
    void kedasOwnNamesFitForTheLongestRelease() {
        assertThat(Chart.render("{keda: {enabled: true}, fullnameOverride: " + "a".repeat(53) + "}")
                        .custom("ScaledObject"))
                .extracting(scaler -> "keda-hpa-" + scaler.at("/metadata/name").asText())
                .doesNotHaveDuplicates()
                .allMatch(name -> name.length() <= 63);
    }

    @Test
    void kedaWatchesConsumerGroupsThatTheServicesReallyHave() throws IOException {
        List<JsonNode> scalers =
                Chart.render("{keda: {enabled: true}, gpu: {enabled: false}}").custom("ScaledObject");

        assertThat(scalers).hasSize(5);
        for (JsonNode scaler : scalers) {
            String stage = scaler.at("/spec/scaleTargetRef/name").asText().replace("lab-shoal-", "");
            String channels = Files.readString(Checkout.ROOT.resolve(
                            stage + "-service/src/main/resources/META-INF/microprofile-config.properties"))
                    .replace("${shoal.topic.prefix}", "shoal.");
            assertThat(scaler.at("/spec/triggers"))
                    .isNotEmpty()
                    .allSatisfy(trigger -> assertThat(channels)
                            .contains(".topic=" + trigger.at("/metadata/topic").asText() + "\n")
                            .contains(".group.id="
                                    + trigger.at("/metadata/consumerGroup").asText() + "\n"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    gpu: {maxJob: 2} | maxJob
                    gpu: {maxJobs: 0} | maxJobs
                    s3: {endpoint: minio} | endpoint
                    kafka: {sasl: {mechanism: PLAIN}} | kafka.sasl.secret
                    kafka: {tls: {caSecret: ca}} | kafka.tls.enabled
                    review: {enabled: true} | review.oidc.issuer
            review: {enabled: true, noLogin: true, labs: {a: b}} | review.labs
                    networkPolicy: {enabled: true} | networkPolicy.egress
                    """)
    void wrongValuesAreRefusedByName(String values, String name) {
        assertThatThrownBy(() -> Chart.render(values)).hasMessageContaining(name);
    }

    private static List<PodTemplateSpec> pods(Chart chart) {
        Stream<Job> trainings = chart.all(ConfigMap.class).stream()
                .map(map -> map.getData().get("job.yaml"))
                .filter(Objects::nonNull)
                .map(yaml -> Chart.strictly(yaml, Job.class));
        return Stream.of(
                        chart.all(Deployment.class).stream()
                                .map(object -> object.getSpec().getTemplate()),
                        chart.all(StatefulSet.class).stream()
                                .map(object -> object.getSpec().getTemplate()),
                        Stream.concat(chart.all(Job.class).stream(), trainings)
                                .map(object -> object.getSpec().getTemplate()))
                .flatMap(pods -> pods)
                .toList();
    }

    private static boolean hasGpu(PodSpec pod) {
        return new Quantity("1")
                .equals(pod.getContainers().get(0).getResources().getLimits().get("nvidia.com/gpu"));
    }

    private static void assertRestricted(PodSpec pod) {
        assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
        assertThat(pod.getSecurityContext().getSeccompProfile().getType()).isEqualTo("RuntimeDefault");
        assertThat(pod.getEnableServiceLinks()).isFalse();
        for (Container container : pod.getContainers()) {
            assertThat(container.getSecurityContext().getReadOnlyRootFilesystem())
                    .isTrue();
            assertThat(container.getSecurityContext().getAllowPrivilegeEscalation())
                    .isFalse();
            assertThat(container.getSecurityContext().getCapabilities().getDrop())
                    .containsExactly("ALL");
            assertThat(container.getResources().getRequests()).containsKeys("cpu", "memory");
            assertThat(container.getEnv()).extracting(EnvVar::getName).doesNotHaveDuplicates();
            assertThat(container.getVolumeMounts().stream()
                            .map(mount -> mount.getName())
                            .filter(name -> !name.equals("data")))
                    .containsExactlyInAnyOrderElementsOf(
                            pod.getVolumes().stream().map(Volume::getName).toList());
        }
    }
}
