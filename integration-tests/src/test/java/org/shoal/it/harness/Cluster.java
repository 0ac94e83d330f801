package org.shoal.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shoal.cli.serve.ChildJvm;
import org.shoal.cli.serve.EmbeddedBroker;
import org.shoal.cli.serve.Loopback;
import org.shoal.cli.serve.ReviewJvm;
import org.shoal.platform.remote.Connection;
import org.shoal.platform.remote.S3Buckets;

/** A broker, an S3 server and the five services, started once for all tests. */
public final class Cluster {
    public static final List<String> STAGES =
            List.of("segmentation", "fragmentation", "training", "identification", "postprocess");
    public static final int MAX_TRIES = 3;
    public static final Duration MAX_POLL_INTERVAL = Duration.ofSeconds(10);

    private static Cluster shared;

    private final Path logs;
    private final Backend backend;
    private final StoreProxy proxy;
    private final Map<String, Service> services = new LinkedHashMap<>();
    private final List<Service> replicas = new ArrayList<>();
    private final Installed installed;
    private final int reviewPort = Loopback.freePort();
    private final ChildJvm review;

    private Cluster() {
        Path folder = Checkout.scratch("cluster");
        logs = folder.resolve("logs");
        backend = Backend.start(folder);
        Runtime.getRuntime().addShutdownHook(new Thread(this::kill));
        proxy = new StoreProxy(backend.s3Port());
        S3Buckets buckets =
                new S3Buckets(Connection.from(variables("setup", "setup")).s3(), Installed.LIMIT);
        buckets.createMissing();
        if (backend instanceof MinioBackend) {
            assertThat(buckets.notify(MinioBackend.TARGET)).isTrue();
        }
        STAGES.forEach(stage -> services.put(stage, create(stage, stage)));
        installed = new Installed(variables());
        review = ReviewJvm.create(Checkout.INSTALLATION, logs, reviewPort, variables("review", "review"));
    }

    /** With every service up as configured here, whatever the test before did. */
    public static synchronized Cluster fresh() {
        if (shared == null) {
            shared = new Cluster();
        }
        shared.proxy.reset();
        shared.replicas.forEach(Service::stop);
        shared.replicas.clear();
        shared.services.values().parallelStream().forEach(Service::restore);
        shared.services.values().forEach(Service::awaitReady);
        return shared;
    }

    public Backend backend() {
        return backend;
    }

    /** For a test that is tagged {@code cluster}. */
    public MinioBackend minio() {
        assertThat(backend).as("SHOAL_CLUSTER names the folder with MinIO").isInstanceOf(MinioBackend.class);
        return (MinioBackend) backend;
    }

    public StoreProxy proxy() {
        return proxy;
    }

    public Installed installed() {
        return installed;
    }

    public Service service(String stage) {
        return services.get(stage);
    }

    public List<Service> services() {
        return List.copyOf(services.values());
    }

    /** The review service, which is started when a test first asks for it. */
    public synchronized Api review() {
        if (!review.isAlive()) {
            review.start();
        }
        review.awaitReady();
        return new Api(Loopback.url(reviewPort));
    }

    /** Starts a second replica, which is stopped after the test. */
    public synchronized Service addReplica(String stage) {
        Service replica = create(stage, stage + "-2");
        replicas.add(replica);
        replica.start();
        return replica;
    }

    /** What a client needs. It reaches the store directly. */
    public Map<String, String> variables() {
        return Map.of(
                Connection.KAFKA_SERVERS,
                EmbeddedBroker.address(backend.kafkaPort()),
                Connection.S3_ENDPOINT,
                Loopback.url(backend.s3Port()),
                Connection.S3_ACCESS_KEY,
                Backend.ACCESS_KEY,
                Connection.S3_SECRET_KEY,
                Backend.SECRET_KEY,
                "SHOAL_TOPIC_PREFIX",
                "lab.",
                "SHOAL_BUCKET_RESULTS",
                "lab-results");
    }

    /** For one that reaches the store through the proxy, with the account of a policy. */
    public Map<String, String> variables(String name, String policy) {
        Map<String, String> variables = new HashMap<>(variables());
        variables.put(Connection.S3_ENDPOINT, Loopback.url(proxy.listen(name)));
        variables.put(Connection.S3_ACCESS_KEY, backend.account(policy));
        return variables;
    }

    private Service create(String stage, String name) {
        Map<String, String> variables = variables(name, "services");
        variables.put("SHOAL_TOPIC_PARTITIONS", "4");
        variables.put("SHOAL_UPLOADS_SETTLE", "300ms");
        variables.put("SHOAL_UPLOADS_LISTING_INTERVAL", "300ms");
        variables.put("SHOAL_UPLOADS_RESULTS_LISTING_INTERVAL", "2s");
        variables.put("SHOAL_JOBS_CHUNK_WINDOW", "4");
        variables.put("SHOAL_DELIVERY_MAX_TRIES", Integer.toString(MAX_TRIES));
        variables.put("SHOAL_DELIVERY_BACKOFF", "200ms");
        variables.put("KAFKA_SESSION_TIMEOUT_MS", "4000");
        variables.put("KAFKA_HEARTBEAT_INTERVAL_MS", "500");
        variables.put("KAFKA_MAX_POLL_INTERVAL_MS", Long.toString(MAX_POLL_INTERVAL.toMillis()));
        return new Service(stage, name, logs, variables);
    }

    private void kill() {
        replicas.forEach(Service::kill);
        services.values().forEach(Service::kill);
        review.kill();
        backend.close();
    }
}
