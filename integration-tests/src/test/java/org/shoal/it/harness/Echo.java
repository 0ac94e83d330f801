package org.shoal.it.harness;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.remote.KafkaAccess;
import org.shoal.platform.remote.ProducerSender;
import org.shoal.platform.remote.TopicReader;

/** While it is open, publishes a second copy of every new event that a service reads. */
public final class Echo implements AutoCloseable {
    private static final List<Topic<?>> BETWEEN_STAGES = Topic.ALL.stream()
            .filter(topic -> !List.of(Topic.TRAJECTORIES, Topic.STATUS, Topic.CORRECTIONS, Topic.DEAD_LETTERS)
                    .contains(topic))
            .toList();
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final KafkaAccess access;
    private final Set<String> echoed = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<Void> running;
    private final Random random;
    private final double share;
    private final Duration latest;
    private final AtomicInteger copies = new AtomicInteger();
    private volatile boolean closed;

    private record Copy(long dueNanos, Envelope envelope) {}

    public Echo(KafkaAccess access) {
        this(access, new Random(0), 1, Duration.ZERO);
    }

    /** Copies a share of the events, half of them at once and the others up to so much later. */
    public Echo(KafkaAccess access, Random random, double share, Duration latest) {
        this.access = access;
        this.random = random;
        this.share = share;
        this.latest = latest;
        TopicReader reader = new TopicReader(access, topics(), PATIENCE);
        reader.catchUp(earlier -> {});
        running = CompletableFuture.runAsync(() -> run(reader), task -> new Thread(task).start());
    }

    public static List<String> topics() {
        return Stream.concat(Stream.of(Topic.UPLOADS), BETWEEN_STAGES.stream().map(Topic::name))
                .toList();
    }

    /** The topics on which something was copied. */
    public Set<String> echoed() {
        return echoed;
    }

    public int copies() {
        return copies.get();
    }

    @Override
    public void close() {
        closed = true;
        running.join();
    }

    private void run(TopicReader reader) {
        Set<String> seen = new HashSet<>();
        Queue<Copy> due = new PriorityQueue<>(Comparator.comparingLong(Copy::dueNanos));
        try (reader;
                ProducerSender sender = new ProducerSender(access, PATIENCE)) {
            while (!closed) {
                for (Envelope envelope : reader.poll()) {
                    if (seen.add(envelope.topic() + Arrays.toString(envelope.value())) && random.nextDouble() < share) {
                        due.add(new Copy(
                                System.nanoTime()
                                        + (random.nextBoolean() ? 0 : (long) (random.nextDouble() * latest.toNanos())),
                                envelope));
                    }
                }
                while (!due.isEmpty() && due.peek().dueNanos() <= System.nanoTime()) {
                    Envelope envelope = due.remove().envelope();
                    String name = envelope.topic().substring(access.prefix().length());
                    sender.send(envelope.topic(), key(name, envelope.value()), envelope.value());
                    echoed.add(name);
                    copies.incrementAndGet();
                }
            }
        }
    }

    private static String key(String name, byte[] value) {
        return BETWEEN_STAGES.stream()
                .filter(topic -> topic.name().equals(name))
                .map(topic -> key(topic, value))
                .findFirst()
                .orElse("videos");
    }

    private static <E extends Message> String key(Topic<E> topic, byte[] value) {
        try {
            return topic.key().apply(topic.parser().parseFrom(value));
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException(e);
        }
    }
}
