package org.shoal.cli.client;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import org.shoal.model.BadInputException;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.remote.TopicReader;
import org.shoal.platform.status.StatusJson;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code shoal events}. */
@Command(name = "events", description = "Print the events of a Kafka topic as lines of JSON.")
public final class EventsCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--topic",
            paramLabel = "NAME",
            description = "trajectories (the default), status, dead-letters, or a topic between the stages.")
    private String name = Topic.TRAJECTORIES.name();

    @Option(
            names = "--job",
            paramLabel = "JOB",
            description = "Print only the events of this job, or of the video with this key.")
    private String job = "";

    @Option(names = "--follow", description = "Keep printing new events until the command is stopped.")
    private boolean follow;

    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Override
    public void run() {
        Topic<?> topic = Topic.ALL.stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("--topic must be one of "
                        + String.join(", ", Topic.ALL.stream().map(Topic::name).toList()) + ", not " + name + "."));
        PrintWriter out = command.commandLine().getOut();
        Consumer<Envelope> printer = envelope -> print(out, envelope, topic);
        try (TopicReader reader = connection.connect().read(List.of(topic))) {
            reader.catchUp(printer);
            while (follow && !out.checkError() && !System.out.checkError()) {
                reader.poll().forEach(printer);
            }
        }
    }

    private <E extends Message> void print(PrintWriter out, Envelope envelope, Topic<E> topic) {
        Client.decode(envelope, topic)
                .filter(event -> isWanted(topic.job().apply(event)))
                .ifPresent(event -> out.println(json(event)));
    }

    private boolean isWanted(JobRef about) {
        return about.getId().startsWith(job) || about.getVideo().equals(job);
    }

    private static String json(Message event) {
        if (event instanceof JobStatus status) {
            return StatusJson.tree(status).toString();
        }
        try {
            return JsonFormat.printer()
                    .preservingProtoFieldNames()
                    .alwaysPrintFieldsWithNoPresence()
                    .omittingInsignificantWhitespace()
                    .print(event);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException(e);
        }
    }
}
