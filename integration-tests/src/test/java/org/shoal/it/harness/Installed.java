package org.shoal.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.remote.Connection;
import org.shoal.platform.remote.KafkaBus;
import org.shoal.platform.remote.ProducerSender;
import org.shoal.platform.remote.S3Store;
import org.shoal.platform.remote.TopicReader;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;

/** An installation as its users see it: buckets, topics and the {@code shoal} command. */
public final class Installed {
    /** Only a broken run waits this long. */
    public static final Duration LIMIT = Duration.ofMinutes(3);

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Map<String, String> variables;
    private final Connection connection;
    private final ObjectStore store;

    public Installed(Map<String, String> variables) {
        this.variables = variables;
        this.connection = Connection.from(variables);
        this.store = new S3Store(connection.s3(), PATIENCE);
    }

    public Connection connection() {
        return connection;
    }

    public ObjectStore store() {
        return store;
    }

    public Command shoal(Object... arguments) {
        return Command.shoal(variables, arguments);
    }

    /** Uploads settings, and then a video of their name. */
    public void drop(String key, Path video, String settings) {
        put(key.replaceFirst("\\.\\w+$", ".toml"), settings);
        store.upload(Bucket.VIDEOS, key, video);
    }

    public void put(String key, String text) {
        store.put(Bucket.VIDEOS, key, text.getBytes(UTF_8));
    }

    public Optional<JobStatus> status(String video) {
        return new StatusFiles(store).latest(video);
    }

    public JobStatus awaitStatus(String video, Predicate<JobStatus> wanted) {
        return await(video)
                .atMost(LIMIT)
                .pollInterval(Duration.ofMillis(200))
                .until(() -> status(video), status -> status.filter(wanted).isPresent())
                .orElseThrow();
    }

    public JobStatus awaitEnd(String video) {
        return awaitStatus(video, status -> !Statuses.isActive(status));
    }

    public JobStatus awaitDone(String video) {
        JobStatus status = awaitEnd(video);
        assertThat(status.getState()).as(status.getMessage()).isEqualTo(JobState.JOB_STATE_DONE);
        return status;
    }

    public String resultFile(JobStatus status, String name) {
        return new String(store.get(Bucket.RESULTS, status.getSession() + name).orElseThrow(), UTF_8);
    }

    public void send(Consumer<KafkaBus> publisher) {
        try (ProducerSender sender = new ProducerSender(connection.kafka(), PATIENCE)) {
            publisher.accept(new KafkaBus(connection, sender));
        }
    }

    public void sendBytes(String topic, byte[] value) throws Exception {
        try (ProducerSender sender = new ProducerSender(connection.kafka(), PATIENCE)) {
            sender.send(connection.kafka().topic(topic), "key", value).get();
        }
    }

    /** All events of a job on a topic, copies included, in the order of their partition. */
    public <E extends Message> List<E> events(Topic<E> topic, String job) {
        return eventsByJob(topic).getOrDefault(job, List.of());
    }

    public <E extends Message> Map<String, List<E>> eventsByJob(Topic<E> topic) {
        Map<String, List<E>> events = new HashMap<>();
        try (TopicReader reader = new TopicReader(connection.kafka(), List.of(topic.name()), PATIENCE)) {
            reader.catchUp(envelope -> parse(topic, envelope.value())
                    .ifPresent(event -> events.computeIfAbsent(
                                    topic.job().apply(event).getId(), job -> new ArrayList<>())
                            .add(event)));
        }
        return events;
    }

    private static <E extends Message> Optional<E> parse(Topic<E> topic, byte[] value) {
        try {
            return Optional.of(topic.parser().parseFrom(value));
        } catch (InvalidProtocolBufferException plantedByAnotherTest) {
            return Optional.empty();
        }
    }
}
