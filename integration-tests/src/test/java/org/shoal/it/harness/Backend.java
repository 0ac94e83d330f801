package org.shoal.it.harness;

import java.nio.file.Files;
import java.nio.file.Path;

/** A Kafka broker and an S3 server on loopback, which keep their ports and data through a crash. */
public interface Backend extends AutoCloseable {
    String ACCESS_KEY = "shoal-test";
    String SECRET_KEY = "shoal-test-secret";

    /** MinIO where it is installed, containers where Docker has the images, and otherwise the pair that {@code serve} starts. */
    static Backend start(Path folder) {
        boolean wanted = !"embedded".equals(System.getProperty("shoal.backend"));
        if (wanted && ClusterPrograms.areInstalled()) {
            return new MinioBackend(folder);
        }
        boolean installed = System.getenv("DOCKER_HOST") != null
                || Files.exists(Path.of("/var/run/docker.sock"))
                || Files.exists(Path.of(System.getProperty("user.home"), ".docker/run/docker.sock"));
        if (wanted && installed) {
            try {
                return ContainerBackend.start();
            } catch (RuntimeException e) {
                System.err.println("Docker cannot run Kafka and MinIO, so the embedded pair is used: " + e);
            }
        }
        return new EmbeddedBackend(folder);
    }

    /** The access key that has this policy of {@code distribution/policies}, or all rights in a store that has no accounts. */
    default String account(String policy) {
        return ACCESS_KEY;
    }

    int kafkaPort();

    int s3Port();

    Server broker();

    Server store();

    @Override
    void close();

    interface Server {
        void kill();

        /** Returns when it answers. */
        void start();
    }
}
