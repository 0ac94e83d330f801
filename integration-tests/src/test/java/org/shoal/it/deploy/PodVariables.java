package org.shoal.it.deploy;

import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.SecretKeySelector;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Works out the environment of a pod's container, as a kubelet does.
 *
 * @param configMaps gives the keys of the one with a name, and so does {@code secrets}
 * @param folder takes the place of the root for mounted files
 */
public record PodVariables(
        Function<String, Map<String, String>> configMaps, Function<String, Map<String, String>> secrets, Path folder) {
    /** For tests outside this package: what the chart gives a service under these values. */
    public static Map<String, String> of(
            String stage, String values, Map<String, Map<String, String>> secrets, Path folder) {
        Chart chart = Chart.render(values);
        return new PodVariables(
                        name -> chart.named(ConfigMap.class, name.replace("lab-shoal-", ""))
                                .getData(),
                        secrets::get,
                        folder)
                .of(chart.named(Deployment.class, stage).getSpec().getTemplate().getSpec());
    }

    Map<String, String> of(PodSpec pod) {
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
                                    secrets.apply(secret.getName()).get(secret.getKey()), secret.getKey()));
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
            return configMaps.apply(volume.getConfigMap().getName());
        }
        return volume.getSecret() == null
                ? Map.of()
                : secrets.apply(volume.getSecret().getSecretName());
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
