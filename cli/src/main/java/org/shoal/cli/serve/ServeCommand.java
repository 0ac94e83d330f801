package org.shoal.cli.serve;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.track.RunSummary;
import org.shoal.model.BadInputException;
import org.shoal.platform.remote.Connection;
import org.shoal.platform.remote.S3Access;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code shoal serve}. */
@Command(name = "serve", description = "Run a Kafka broker, an S3 server and all services on this machine.")
public final class ServeCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--data",
            required = true,
            paramLabel = "DIR",
            description = "The folder for buckets, topics and logs. Give it again to carry on with its jobs.")
    private Path data = Path.of("");

    @Option(
            names = "--kafka-port",
            paramLabel = "P",
            description = "The broker's port, or 0 for any free port. Default: 9092.")
    private int kafkaPort = 9092;

    @Option(names = "--s3-port", paramLabel = "P", description = "The S3 server's port. Default: 9000.")
    private int s3Port = 9000;

    @Option(
            names = "--http-port",
            paramLabel = "P",
            description = "The port for health checks and metrics. Default: 8080.")
    private int httpPort = 8080;

    @Option(names = "--review-port", paramLabel = "P", description = "The page's port. Default: 8090, or any free one.")
    private @Nullable Integer reviewPort;

    private record Ports(int kafka, int s3, int http, int review) {}

    @Override
    public void run() {
        Supervisor supervisor = new Supervisor(command.commandLine().getErr(), data);
        supervisor.requireRoom();
        try (DataFolder folder = DataFolder.open(data);
                supervisor) {
            Ports ports = ports();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                supervisor.close();
                folder.close();
            }));
            try {
                command.commandLine().getErr().println("Starting the broker, the S3 server and the services");
                folder.publish(start(supervisor, folder, ports));
                printReady(folder, ports);
                supervisor.watch();
            } catch (RuntimeException e) {
                if (!supervisor.isClosed()) {
                    throw e;
                }
            }
        }
    }

    private Ports ports() {
        Ports ports = new Ports(
                Loopback.port(kafkaPort, "--kafka-port"),
                Loopback.port(s3Port, "--s3-port"),
                Loopback.port(httpPort, "--http-port"),
                ReviewJvm.port(reviewPort, "--review-port"));
        if (Stream.of(ports.kafka(), ports.s3(), ports.http(), ports.review())
                        .distinct()
                        .count()
                < 4) {
            throw new BadInputException(
                    "--kafka-port, --s3-port, --http-port and --review-port need four different ports.");
        }
        return ports;
    }

    /** Returns the variables that clients need, once everything answers. */
    private static Map<String, String> start(Supervisor supervisor, DataFolder folder, Ports ports) {
        ShoalHome installation = ShoalHome.current();
        Map<String, String> connection = new HashMap<>(folder.credentials());
        connection.put(Connection.S3_ENDPOINT, Loopback.url(ports.s3()));
        connection.put(Connection.KAFKA_SERVERS, EmbeddedBroker.address(ports.kafka()));
        S3Access s3 = Connection.from(connection).s3();

        ChildJvm store = EmbeddedStore.create(
                installation, folder.s3(), folder.logs(), ports.s3(), s3.accessKey(), s3.secretKey());
        supervisor.start(store);
        ChildJvm broker = EmbeddedBroker.create(installation, folder.kafka(), folder.logs(), ports.kafka());
        supervisor.start(broker);
        store.awaitReady();
        broker.awaitReady();

        Map<String, String> variables = oneMachineDefaults(
                EmbeddedStore.bucket(folder.s3(), s3.videos()), EmbeddedStore.bucket(folder.s3(), s3.results()));
        variables.putAll(connection);
        ChildJvm services = ServiceJvm.create(
                "services",
                installation.application("services"),
                folder.logs(),
                ports.http(),
                javaOptions(),
                variables);
        supervisor.start(services);
        ChildJvm review = ReviewJvm.create(installation, folder.logs(), ports.review(), connection);
        supervisor.start(review);
        services.awaitReady();
        review.awaitReady();
        return connection;
    }

    private static Map<String, String> oneMachineDefaults(Path videos, Path results) {
        Map<String, String> variables = new HashMap<>();
        variables.put("SHOAL_UPLOADS_LISTING_INTERVAL", "250ms");
        variables.put("SHOAL_UPLOADS_RESULTS_LISTING_INTERVAL", "1s");
        variables.put("SHOAL_UPLOADS_SETTLE", "500ms");
        variables.put(
                "SHOAL_SEGMENTATION_WORKERS",
                Integer.toString(Math.max(2, Runtime.getRuntime().availableProcessors())));
        variables.keySet().removeAll(System.getenv().keySet());
        // S3Proxy walks the whole bucket for each page of a listing, so its own folder is listed instead.
        variables.put("SHOAL_UPLOADS_LISTING_FOLDER", videos.toString());
        variables.put("SHOAL_UPLOADS_RESULTS_LISTING_FOLDER", results.toString());
        variables.put("SHOAL_TOPIC_PARTITIONS", "4");
        // After a crash, the services get their partitions back when their former selves have timed out.
        variables.put("KAFKA_SESSION_TIMEOUT_MS", "8000");
        variables.put("KAFKA_HEARTBEAT_INTERVAL_MS", "1000");
        return variables;
    }

    private static List<String> javaOptions() {
        List<String> options = new ArrayList<>(List.of("-XX:+UseSerialGC", "-Xms256m", "-XX:MaxRAMPercentage=70"));
        Stream.of(System.getenv().getOrDefault("SHOAL_JAVA_OPTS", "").split("\\s+"))
                .filter(option -> !option.isEmpty())
                .forEach(options::add);
        return options;
    }

    private void printReady(DataFolder folder, Ports ports) {
        PrintWriter out = command.commandLine().getOut();
        out.println("Shoal is ready. Ctrl-C stops it.");
        RunSummary.row(out, "Page", Loopback.url(ports.review()));
        RunSummary.row(out, "S3", Loopback.url(ports.s3()) + " (buckets videos, work, results)");
        RunSummary.row(out, "Kafka", EmbeddedBroker.address(ports.kafka()));
        RunSummary.row(out, "Health", Loopback.url(ports.http()) + "/q/health");
        RunSummary.row(out, "Credentials", folder.connection().toString());
        RunSummary.row(out, "Logs", folder.logs().toString());
        out.println(
                "Drop a video on the page or in the bucket videos, or run: shoal submit VIDEO --wait --data " + data);
    }
}
