package org.shoal.it.deploy;

import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.SecretKeySelector;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Works out the environment of a pod's container, with its Secrets and ConfigMaps.
 *
 * @param secrets by name, each with its keys
 * @param folder takes the place of the root for mounted files
 */
public record Kubelet(Chart chart, Map<String, Map<String, String>> secrets, Path folder) {
    /** For tests outside this package: what the chart gives a service under these values. */
    public static Map<String, String> variablesOf(
            String stage, String values, Map<String, Map<String, String>> secrets, Path folder) {
        Chart chart = Chart.render(values);
        return new Kubelet(chart, secrets, folder)
                .variables(chart.named(io.fabric8.kubernetes.api.model.apps.Deployment.class, stage)
                        .getSpec()
                        .getTemplate()
                        .getSpec());
    }

    Map<String, String> variables(PodSpec pod) {
        Container container = pod.getContainers().get(0);
        Map<String, String> variables = new HashMap<>();
        for (EnvVar variable : container.getEnv()) {
            SecretKeySelector secret = variable.getValueFrom() == null
                    ? null
                    : variable.getValueFrom().getSecretKeyRef();
            variables.put(
                    variable.getName(),
                    secret == null
                            ? Objects.requireNonNullElse(variable.getValue(), "")
                            : Objects.requireNonNull(
                                    secrets.get(secret.getName()).get(secret.getKey()), secret.getKey()));
        }
        for (VolumeMount mount : container.getVolumeMounts()) {
            Volume volume = pod.getVolumes().stream()
                    .filter(found -> found.getName().equals(mount.getName()))
                    .findFirst()
                    .orElseThrow();
            files(volume).forEach((name, text) -> {
                String written = write(folder.resolve(mount.getName()).resolve(name), text);
                variables.replaceAll(
                        (variable, value) -> value.equals(mount.getMountPath() + "/" + name) ? written : value);
            });
        }
        return variables;
    }

    private Map<String, String> files(Volume volume) {
        if (volume.getConfigMap() != null) {
            return chart.named(ConfigMap.class, volume.getConfigMap().getName().replace("lab-shoal-", ""))
                    .getData();
        }
        return volume.getSecret() == null
                ? Map.of()
                : secrets.get(volume.getSecret().getSecretName());
    }

    private static String write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
