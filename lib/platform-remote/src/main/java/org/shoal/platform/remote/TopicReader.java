package org.shoal.platform.remote;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.shoal.model.BadInputException;
import org.shoal.platform.bus.Envelope;

/** Reads topics from their beginning, in no consumer group, so that it leaves no trace. Not thread-safe. */
public final class TopicReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    private final KafkaAccess access;
    private final KafkaConsumer<byte[], byte[]> consumer;

    /** {@code names} are without the installation's prefix. */
    public TopicReader(KafkaAccess access, List<String> names, Duration patience) {
        this.access = access;
        Map<String, Object> config = access.client(
                ConsumerConfig.configNames(),
                Map.of(
                        ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                        Math.toIntExact(patience.toMillis()),
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                        Math.toIntExact(POLL.toMillis())));
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        this.consumer = KafkaCalls.call(
                access, () -> new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
        try {
            consumer.assign(names.stream()
                    .flatMap(name -> partitions(access.topic(name)).stream())
                    .toList());
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public static Envelope envelope(ConsumerRecord<?, byte[]> record) {
        return new Envelope(
                record.topic(),
                record.partition(),
                record.offset(),
                Instant.ofEpochMilli(record.timestamp()),
                Objects.requireNonNullElse(record.value(), new byte[0]));
    }

    /** Reads on until everything that was on the topics at the call has been read. */
    public void catchUp(Consumer<Envelope> reader) {
        Map<TopicPartition, Long> ends = KafkaCalls.call(access, () -> consumer.endOffsets(consumer.assignment()));
        while (KafkaCalls.call(
                access,
                () -> ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue()))) {
            poll().forEach(reader);
        }
    }

    /** The next records, after a short wait if there are none. */
    public List<Envelope> poll() {
        List<Envelope> envelopes = new ArrayList<>();
        KafkaCalls.call(access, () -> consumer.poll(POLL)).forEach(record -> envelopes.add(envelope(record)));
        return envelopes;
    }

    @Override
    public void close() {
        consumer.close();
    }

    private List<TopicPartition> partitions(String topic) {
        List<TopicPartition> partitions = KafkaCalls.call(access, () -> consumer.partitionsFor(topic)).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new BadInputException("Kafka at " + access + " has no topic " + topic
                    + ". Start the services first, and check SHOAL_TOPIC_PREFIX.");
        }
        return partitions;
    }
}
