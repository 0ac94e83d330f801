package org.shoal.cli.operate;

import java.io.PrintWriter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.remote.Connection;
import org.shoal.platform.remote.KafkaTopics;
import org.shoal.platform.remote.S3Buckets;
import org.shoal.platform.store.Bucket;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code shoal setup}. */
@Command(
        name = "setup",
        description = "Create the topics and buckets that an installation lacks. It is safe to repeat.")
public final class SetupCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--notification-arn",
            paramLabel = "ARN",
            description = "Also have the store send new uploads and corrections to this target,"
                    + " such as arn:minio:sqs::shoal:kafka.")
    private @Nullable String target;

    @Option(names = "--wait", paramLabel = "SECONDS", description = "How long to wait for each server. Default: 10.")
    private int seconds = 10;

    @Override
    public void run() {
        PrintWriter out = command.commandLine().getOut();
        Connection connection = Connection.from(System.getenv());
        Duration patience = Duration.ofSeconds(Math.max(1, seconds));
        KafkaTopics.createMissing(connection.kafka(), patience);
        out.println("Kafka at " + connection.kafka() + " has the topics "
                + connection.kafka().topic("*") + ".");
        S3Buckets buckets = new S3Buckets(connection.s3(), patience);
        buckets.createMissing();
        out.println("The store at " + connection.s3() + " has the three buckets.");
        if (buckets.keepsVersions(Bucket.WORK)) {
            out.println(
                    "Warning: the bucket " + connection.s3().work()
                            + " keeps versions, so cleaning it frees nothing. Suspend its versioning, or let old versions expire.");
        }
        if (target != null) {
            out.println(
                    buckets.notify(target)
                            ? "It notifies " + target + ", which must write to the topic "
                                    + connection.kafka().topic(Topic.UPLOADS) + "."
                            : "Warning: this store sends no notifications, so uploads are found by the listing alone.");
        }
    }
}
