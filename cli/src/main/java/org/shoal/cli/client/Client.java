package org.shoal.cli.client;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.shoal.model.BadInputException;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.remote.Connection;
import org.shoal.platform.remote.KafkaBus;
import org.shoal.platform.remote.ProducerSender;
import org.shoal.platform.remote.S3Store;
import org.shoal.platform.remote.TopicReader;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;

/** An installation, as a command sees it. */
final class Client {
    static final Duration POLL = Duration.ofMillis(200);

    /** How long a command waits for a server that does not answer. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** Long enough for the status keeper's partitions to move to another replica. */
    private static final Duration ANSWER_LIMIT = Duration.ofMinutes(1);

    private final Connection connection;
    private final ObjectStore store;

    Client(Connection connection) {
        this.connection = connection;
        this.store = new S3Store(connection.s3(), PATIENCE);
    }

    /** Empty for a record that someone else put on the topic. */
    static <E extends Message> Optional<E> decode(Envelope envelope, Topic<E> topic) {
        try {
            return Optional.of(topic.parser().parseFrom(envelope.value()));
        } catch (InvalidProtocolBufferException e) {
            return Optional.empty();
        }
    }

    ObjectStore store() {
        return store;
    }

    /** Copies the files of a job's result into a folder. */
    void download(String session, Path folder) {
        Path root = folder.toAbsolutePath().normalize();
        for (ObjectInfo object : store.list(Bucket.RESULTS, session)) {
            Path file = root.resolve(object.key().substring(session.length())).normalize();
            if (!file.startsWith(root)) {
                throw new BadInputException(object.key() + " would land outside " + root + ". It is none of Shoal's.");
            }
            store.download(Bucket.RESULTS, object.key(), file);
        }
    }

    TopicReader read(List<Topic<?>> topics) {
        return new TopicReader(
                connection.kafka(), topics.stream().map(Topic::name).toList(), PATIENCE);
    }

    void send(Consumer<KafkaBus> publisher) {
        try (ProducerSender sender = new ProducerSender(connection.kafka(), PATIENCE)) {
            publisher.accept(new KafkaBus(connection, sender));
        }
    }

    /** Every job's latest status, the oldest job first. */
    List<JobStatus> jobs() {
        Map<String, JobStatus> byJob = new LinkedHashMap<>();
        try (TopicReader reader = read(List.of(Topic.STATUS))) {
            reader.catchUp(envelope -> decode(envelope, Topic.STATUS)
                    .filter(status -> !status.getJob().isEmpty())
                    .ifPresent(status -> byJob.put(status.getJob(), status)));
        }
        return byJob.values().stream()
                .sorted(Comparator.comparing(status -> Statuses.instant(status.getQueuedAt())))
                .toList();
    }

    /** The job with this id or the start of it, or the latest job of the video with this key. */
    JobStatus job(String name) {
        List<JobStatus> matches = jobs().stream()
                .filter(status -> status.getJob().startsWith(name)
                        || status.getVideo().equals(name) && status.getState() != JobState.JOB_STATE_SUPERSEDED)
                .toList();
        if (matches.size() != 1) {
            throw new BadInputException((matches.isEmpty() ? "There is no job " + name : "Several jobs match " + name)
                    + ". Give an id from shoal jobs, or a video's key.");
        }
        return matches.get(0);
    }

    /** Waits for the status keeper to act on a request. */
    JobStatus awaitAnswer(String video, Predicate<JobStatus> answered) {
        long deadline = System.nanoTime() + ANSWER_LIMIT.toNanos();
        while (System.nanoTime() - deadline < 0) {
            Optional<JobStatus> status = new StatusFiles(store).latest(video).filter(answered);
            if (status.isPresent()) {
                return status.get();
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        throw new BadInputException("The request is sent, but the segmentation service has not answered."
                + " It will act on it when it runs. Check with shoal jobs.");
    }
}
