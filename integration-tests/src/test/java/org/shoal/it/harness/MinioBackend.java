package org.shoal.it.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.shoal.cli.serve.ChildJvm;
import org.shoal.cli.serve.EmbeddedBroker;
import org.shoal.cli.serve.Loopback;

/**
 * MinIO as a process, with the broker of {@code shoal serve}. It has an account for each file in
 * {@code distribution/policies}, and a target for notifications. Its results are in {@code lab-results}, its topics
 * start with {@code lab.}, and its one lab has the folder {@code fish-lab}.
 */
public final class MinioBackend implements Backend {
    public static final String TARGET = "arn:minio:sqs::shoal:kafka";

    private final int kafkaPort = Loopback.freePort();
    private final int s3Port = Loopback.freePort();
    private final Path folder;
    private final ChildJvm broker;
    private final Minio store = new Minio();
    private final Set<String> accounts = new HashSet<>();

    public MinioBackend(Path folder) {
        this.folder = folder;
        broker = EmbeddedBroker.create(
                Checkout.INSTALLATION, folder.resolve("kafka"), folder.resolve("logs"), kafkaPort);
        broker.start();
        broker.awaitReady();
        // With a file of its own, mc knows no public server.
        write("mc/config.json", """
                {"version": "10", "aliases": {"lab": {"url": "%s", "accessKey": "%s", "secretKey": "%s", "api": "S3v4", "path": "on"}}}
                """.formatted(Loopback.url(s3Port), ACCESS_KEY, SECRET_KEY));
        store.start();
    }

    /** Runs MinIO's client, in which this server is {@code lab}. */
    public String mc(Object... arguments) {
        return ClusterPrograms.start(
                        folder, Map.of("MC_CONFIG_DIR", folder.resolve("mc").toString()), "mc", arguments)
                .succeeded();
    }

    @Override
    public synchronized String account(String policy) {
        if (accounts.add(policy)) {
            try {
                String json = Files.readString(Checkout.ROOT.resolve("distribution/policies/" + policy + ".json"));
                mc(
                        "admin",
                        "policy",
                        "create",
                        "lab",
                        policy,
                        write(
                                policy + ".json",
                                json.replace(":::results", ":::lab-results").replace("LAB", "fish-lab")));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            setSecret(policy, SECRET_KEY);
            mc("admin", "policy", "attach", "lab", policy, "--user", policy);
        }
        return policy;
    }

    public void setSecret(String account, String secret) {
        mc("admin", "user", "add", "lab", account, secret);
    }

    @Override
    public int kafkaPort() {
        return kafkaPort;
    }

    @Override
    public int s3Port() {
        return s3Port;
    }

    @Override
    public Server broker() {
        return new EmbeddedBackend.Child(broker);
    }

    @Override
    public Server store() {
        return store;
    }

    @Override
    public void close() {
        broker.kill();
        store.kill();
    }

    private Path write(String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Minio implements Server {
        private Command process;

        @Override
        public void kill() {
            process.process().destroyForcibly().onExit().join();
        }

        @Override
        public void start() {
            process = ClusterPrograms.start(
                    folder,
                    Map.of(
                            "MINIO_ROOT_USER",
                            ACCESS_KEY,
                            "MINIO_ROOT_PASSWORD",
                            SECRET_KEY,
                            "MINIO_UPDATE",
                            "off",
                            "MINIO_BROWSER",
                            "off",
                            "MINIO_NOTIFY_KAFKA_ENABLE_shoal",
                            "on",
                            "MINIO_NOTIFY_KAFKA_BROKERS_shoal",
                            EmbeddedBroker.address(kafkaPort),
                            "MINIO_NOTIFY_KAFKA_TOPIC_shoal",
                            "lab.uploads",
                            "MINIO_NOTIFY_KAFKA_QUEUE_DIR_shoal",
                            folder.resolve("events").toString()),
                    "minio",
                    "server",
                    folder.resolve("s3"),
                    "--address",
                    Loopback.HOST + ":" + s3Port,
                    "--certs-dir",
                    folder.resolve("certificates"));
            await().atMost(Installed.LIMIT)
                    .until(() -> Loopback.answersOk(s3Port, "/minio/health/cluster")
                            || !process.process().isAlive());
            assertThat(process.process().isAlive()).as(process::text).isTrue();
        }
    }
}
