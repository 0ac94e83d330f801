package org.shoal.platform.quarkus;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.delivery.RunningSteps;
import org.shoal.platform.remote.Connection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The partitions that this process reads. */
@Singleton
@Identifier(Partitions.NAME)
public class Partitions implements KafkaConsumerRebalanceListener {
    public static final String NAME = "shoal-partitions";

    private static final Logger LOG = LoggerFactory.getLogger(Partitions.class);

    private final Connection connection;
    private final RunningSteps steps;
    private final Set<TopicPartition> assigned = ConcurrentHashMap.newKeySet();

    Partitions(Connection connection, RunningSteps steps) {
        this.connection = connection;
        this.steps = steps;
    }

    /** True in one of a topic's readers at a time, which elects the replica that does chores for all. */
    public boolean holdsFirstOf(Topic<?> topic) {
        return assigned.contains(new TopicPartition(connection.kafka().topic(topic.name()), 0));
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        assigned.addAll(partitions);
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        assigned.removeAll(partitions);
        try {
            partitions.forEach(partition -> steps.handOver(partition.topic(), partition.partition()));
        } catch (UncheckedIOException e) {
            LOG.warn("A step that moves to another replica keeps its try: {}", e.getMessage());
        }
    }
}
