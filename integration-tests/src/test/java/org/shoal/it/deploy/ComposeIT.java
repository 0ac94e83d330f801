package org.shoal.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.shoal.cli.serve.EmbeddedBroker;
import org.shoal.cli.serve.Loopback;
import org.shoal.it.harness.Backend;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Installed;
import org.shoal.it.harness.Results;
import org.shoal.it.harness.Videos;
import org.yaml.snakeyaml.Yaml;

/** The services of docker-compose.yml as processes, with its commands and variables. */
@EnabledOnOs(OS.LINUX)
class ComposeIT {
    private final Map<String, Service> services = read();

    private record Service(Map<String, Object> fields) {
        @SuppressWarnings("unchecked")
        <T> T get(String field, T fallback) {
            return (T) fields.getOrDefault(field, fallback);
        }

        List<String> list(String field) {
            return get(field, List.of());
        }

        Map<String, String> environment() {
            return get("environment", Map.of());
        }

        URI healthCheck() {
            List<String> test =
                    this.<Map<String, List<String>>>get("healthcheck", Map.of()).get("test");
            return URI.create(test.get(test.size() - 1));
        }
    }

    @Test
    void itsPartsAreWiredToEachOtherAndPublishedOnLoopbackAlone() {
        Map<String, String> minio = services.get("minio").environment();
        String broker = services.get("setup").environment().get("KAFKA_BOOTSTRAP_SERVERS");

        assertThat(services.values().stream().flatMap(service -> service.list("ports").stream()))
                .hasSize(4)
                .allMatch(port -> port.startsWith("127.0.0.1:"));
        assertThat(services.get("kafka").environment().get("KAFKA_ADVERTISED_LISTENERS"))
                .contains("://" + broker);
        assertThat(services.get("setup").list("command")).last().isEqualTo("arn:minio:sqs::shoal:kafka");
        assertThat(minio)
                .containsEntry("MINIO_NOTIFY_KAFKA_BROKERS_shoal", broker)
                .containsEntry("MINIO_NOTIFY_KAFKA_TOPIC_shoal", "shoal.uploads")
                .containsEntry(
                        "MINIO_ROOT_PASSWORD",
                        services.get("setup").environment().get("SHOAL_S3_SECRET_KEY"));
    }

    @Test
    @Tag("slow")
    void itsServicesTrackAVideo() throws IOException {
        Path folder = Checkout.scratch("compose");
        try (Backend backend = Backend.start(folder);
                Containers containers = new Containers(folder)) {
            Map<String, String> here = Map.of(
                    "kafka:19092",
                    EmbeddedBroker.address(backend.kafkaPort()),
                    "http://minio:9000",
                    Loopback.url(backend.s3Port()),
                    "${SHOAL_S3_ACCESS_KEY:-shoal}",
                    Backend.ACCESS_KEY,
                    "${SHOAL_S3_SECRET_KEY:-shoal-on-loopback}",
                    Backend.SECRET_KEY);
            Service setup = services.get("setup");
            // The tests' store has no Kafka target, so the address of that is left out.
            List<String> arguments = setup.list("command").stream()
                    .takeWhile(word -> !word.equals("--notification-arn"))
                    .toList();
            containers
                    .start("setup", arguments, variables(setup, here))
                    .command()
                    .succeeded();

            Map<Service, Containers.Running> running = new HashMap<>();
            services.forEach((name, service) -> {
                if (service.list("command").contains("service")) {
                    running.put(service, containers.start(name, service.list("command"), variables(service, here)));
                }
            });
            assertThat(running).hasSize(6).allSatisfy((service, container) -> {
                assertThat(service.environment())
                        .containsEntry(
                                "QUARKUS_HTTP_PORT", "" + service.healthCheck().getPort());
                container.awaitAnswer(service.healthCheck().getPath());
            });

            Installed installed = new Installed(variables(setup, here));
            installed.drop("fish.mp4", Videos.VIDEO, Videos.SETTINGS);
            // What MinIO would send.
            installed.send(bus -> bus.announceUploads(List.of("fish.mp4")));
            Results.assertEndsLikeTrack(installed, "fish.mp4");
        }
    }

    private static Map<String, String> variables(Service service, Map<String, String> replacements) {
        Map<String, String> variables = new HashMap<>(service.environment());
        variables.replaceAll((name, value) -> replacements.getOrDefault(value, value));
        return variables;
    }

    private static Map<String, Service> read() {
        try {
            Map<String, Map<String, Map<String, Object>>> file =
                    new Yaml().load(Files.readString(Checkout.ROOT.resolve("docker-compose.yml")));
            Map<String, Service> services = new HashMap<>();
            file.get("services").forEach((name, fields) -> services.put(name, new Service(fields)));
            return services;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
