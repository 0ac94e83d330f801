package org.shoal.platform.remote;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.CommonClientConfigs;
import org.shoal.model.BadInputException;

/**
 * A Kafka cluster and this installation's topics on it.
 *
 * @param properties Kafka's own client properties: {@code KAFKA_SASL_MECHANISM} gives {@code sasl.mechanism}, as it
 *     does in Quarkus
 * @param partitions of a topic that Shoal creates, which is the most replicas that can share its work
 * @param replication of such a topic; empty for the broker's default
 */
public record KafkaAccess(Map<String, String> properties, String prefix, int partitions, Optional<Short> replication) {
    private static final String VARIABLE_PREFIX = "KAFKA_";
    private static final String REPLICATION = "SHOAL_TOPIC_REPLICATION";

    static KafkaAccess from(Connection.Variables variables) {
        variables.required(Connection.KAFKA_SERVERS);
        Map<String, String> properties = new HashMap<>();
        variables.all().forEach((name, value) -> {
            if (name.startsWith(VARIABLE_PREFIX) && !value.isBlank()) {
                String property = name.substring(VARIABLE_PREFIX.length());
                properties.put(property.toLowerCase(Locale.ROOT).replace('_', '.'), value.strip());
            }
        });
        String prefix = variables.optional("SHOAL_TOPIC_PREFIX").orElse("shoal.");
        if (!prefix.matches("[\\w.-]{1,200}")) {
            throw new BadInputException(
                    "SHOAL_TOPIC_PREFIX may hold only letters, digits, dots, hyphens and underscores, not " + prefix
                            + ".");
        }
        return new KafkaAccess(
                Map.copyOf(properties),
                prefix,
                variables.positive("SHOAL_TOPIC_PARTITIONS", 12),
                variables.optional(REPLICATION).map(given ->
                        (short) Math.min(Short.MAX_VALUE, variables.positive(REPLICATION, 1))));
    }

    /** A topic's full name. */
    public String topic(String name) {
        return prefix + name;
    }

    /** Leaves the credentials out. */
    @Override
    public String toString() {
        return String.valueOf(properties.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG));
    }

    /** The properties that one kind of client knows, over the given defaults. */
    Map<String, Object> client(Set<String> known, Map<String, Object> defaults) {
        Map<String, Object> client = new HashMap<>(defaults);
        properties.forEach((name, value) -> {
            if (known.contains(name)) {
                client.put(name, value);
            }
        });
        return client;
    }
}
