package org.shoal.it.harness;

import static org.awaitility.Awaitility.await;

import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import java.time.Duration;
import java.util.Map;
import org.shoal.cli.serve.Loopback;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;

/** Kafka and MinIO from Testcontainers. The host ports are fixed, because Docker picks new ones at each start. */
record ContainerBackend(int kafkaPort, int s3Port, Container broker, Container store) implements Backend {
    private static final int KAFKA_PORT = 9092;
    private static final int MINIO_PORT = 9000;

    static ContainerBackend start() {
        if (!DockerClientFactory.instance().isDockerAvailable()) {
            throw new IllegalStateException("Docker does not answer");
        }
        int kafkaPort = Loopback.freePort();
        int s3Port = Loopback.freePort();
        ContainerBackend backend = new ContainerBackend(
                kafkaPort, s3Port, new Container(kafka(kafkaPort), kafkaPort), new Container(minio(s3Port), s3Port));
        try {
            backend.store.container.start();
            backend.broker.container.start();
            backend.store.awaitPort();
            backend.broker.awaitPort();
            return backend;
        } catch (RuntimeException e) {
            backend.close();
            throw e;
        }
    }

    @Override
    public void close() {
        broker.container.stop();
        store.container.stop();
    }

    private static GenericContainer<?> kafka(int port) {
        return container(System.getProperty("shoal.kafka.image", "apache/kafka:4.1.2"), port, KAFKA_PORT)
                .withEnv(Map.of(
                        "KAFKA_NODE_ID", "1",
                        "KAFKA_PROCESS_ROLES", "broker,controller",
                        "KAFKA_LISTENERS", "PLAINTEXT://:9092,CONTROLLER://:9093,INSIDE://:9094",
                        "KAFKA_ADVERTISED_LISTENERS",
                                "PLAINTEXT://" + Loopback.HOST + ":" + port + ",INSIDE://localhost:9094",
                        "KAFKA_LISTENER_SECURITY_PROTOCOL_MAP",
                                "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,INSIDE:PLAINTEXT",
                        "KAFKA_INTER_BROKER_LISTENER_NAME", "INSIDE",
                        "KAFKA_CONTROLLER_LISTENER_NAMES", "CONTROLLER",
                        "KAFKA_CONTROLLER_QUORUM_VOTERS", "1@localhost:9093"))
                .withEnv(Map.of(
                        "KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS", "1",
                        "KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR", "1",
                        "KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS", "0",
                        "KAFKA_GROUP_MIN_SESSION_TIMEOUT_MS", "1000"))
                .waitingFor(Wait.forLogMessage(".*Kafka Server started.*", 1));
    }

    private static GenericContainer<?> minio(int port) {
        String image = System.getProperty("shoal.minio.image", "quay.io/minio/minio:RELEASE.2025-04-22T22-12-26Z");
        return container(image, port, MINIO_PORT)
                .withCommand("server", "/data")
                .withEnv(
                        Map.of("MINIO_ROOT_USER", ACCESS_KEY, "MINIO_ROOT_PASSWORD", SECRET_KEY, "MINIO_UPDATE", "off"))
                .waitingFor(Wait.forLogMessage(".*API:.*", 1));
    }

    private static GenericContainer<?> container(String image, int hostPort, int port) {
        GenericContainer<?> container = new GenericContainer<>(image);
        PortBinding binding =
                new PortBinding(Ports.Binding.bindIpAndPort(Loopback.HOST, hostPort), ExposedPort.tcp(port));
        container.withCreateContainerCmdModifier(create -> create.withExposedPorts(binding.getExposedPort())
                .getHostConfig()
                .withPortBindings(binding));
        return container;
    }

    record Container(GenericContainer<?> container, int port) implements Server {
        @Override
        public void kill() {
            container
                    .getDockerClient()
                    .killContainerCmd(container.getContainerId())
                    .exec();
            await().until(() -> !container.isRunning());
        }

        @Override
        public void start() {
            container
                    .getDockerClient()
                    .startContainerCmd(container.getContainerId())
                    .exec();
            awaitPort();
        }

        private void awaitPort() {
            await().atMost(Duration.ofSeconds(30)).until(() -> Loopback.listens(port));
        }
    }
}
