package org.shoal.cli.serve;

import static java.util.Map.entry;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.shoal.model.BadInputException;

/** A real Kafka broker of one node, which is its own controller. */
public final class EmbeddedBroker {
    private EmbeddedBroker() {}

    public static String address(int port) {
        return Loopback.HOST + ":" + port;
    }

    /** Prepares {@code folder} for the broker's data unless an earlier start did, and returns the broker unstarted. */
    public static ChildJvm create(ShoalHome installation, Path folder, Path logs, int port) {
        Path config = folder.resolve("server.properties");
        Path data = folder.resolve("data");
        PrivateFiles.writeProperties(config, properties(data, port, Loopback.freePort()));
        if (!Files.exists(data.resolve("meta.properties"))) {
            List<String> format = List.of(
                    "kafka.tools.StorageTool", "format", "--cluster-id=" + Uuid.randomUuid(), "--config=" + config);
            ChildJvm formatter = new ChildJvm("broker", logs, program(installation, format), () -> true);
            formatter.start();
            if (formatter.awaitExit() != 0) {
                throw new BadInputException(data + " cannot be prepared for Kafka. The cause is in " + formatter.log());
            }
        }
        return new ChildJvm(
                "broker",
                logs,
                program(installation, List.of("kafka.Kafka", config.toString())),
                () -> Loopback.listens(port));
    }

    private static ChildJvm.Program program(ShoalHome installation, List<String> command) {
        return new ChildJvm.Program(installation.classPath("broker"), ShoalHome.LIGHT_JVM, command, Map.of());
    }

    private static Map<String, String> properties(Path data, int port, int controllerPort) {
        return Map.ofEntries(
                entry("node.id", "1"),
                entry("process.roles", "broker,controller"),
                entry("listeners", "PLAINTEXT://" + address(port) + ",CONTROLLER://" + address(controllerPort)),
                entry("advertised.listeners", "PLAINTEXT://" + address(port)),
                entry("controller.listener.names", "CONTROLLER"),
                entry("controller.quorum.voters", "1@" + address(controllerPort)),
                entry("log.dirs", data.toString()),
                entry("auto.create.topics.enable", "false"),
                entry("offsets.topic.num.partitions", "1"),
                entry("offsets.topic.replication.factor", "1"),
                entry("transaction.state.log.replication.factor", "1"),
                entry("transaction.state.log.min.isr", "1"),
                entry("share.coordinator.state.topic.replication.factor", "1"),
                entry("share.coordinator.state.topic.min.isr", "1"),
                entry("group.initial.rebalance.delay.ms", "0"),
                entry("group.min.session.timeout.ms", "1000"),
                // After a crash, the broker must wait for its former self to time out.
                entry("broker.heartbeat.interval.ms", "500"),
                entry("broker.session.timeout.ms", "4000"),
                entry("log.cleaner.dedupe.buffer.size", "8388608"),
                entry("log.index.size.max.bytes", "1048576"));
    }
}
