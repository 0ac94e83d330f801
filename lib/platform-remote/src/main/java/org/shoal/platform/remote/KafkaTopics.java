package org.shoal.platform.remote;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.shoal.platform.bus.Topic;

/** The topics of an installation, with the settings that their readers rely on. */
public final class KafkaTopics {
    private static final Duration DEAD_LETTER_RETENTION = Duration.ofDays(30);

    private KafkaTopics() {}

    /** Leaves existing topics as they are. Several services may do this at once. */
    public static void createMissing(KafkaAccess access, Duration patience) {
        int millis = Math.toIntExact(patience.toMillis());
        Map<String, Object> config = access.client(
                AdminClientConfig.configNames(),
                Map.of(
                        AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, millis,
                        AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, millis));
        try (Admin admin = KafkaCalls.call(access, () -> Admin.create(config))) {
            Set<String> existing = KafkaCalls.await(access, admin.listTopics().names());
            List<NewTopic> missing = Stream.concat(
                            Stream.of(Topic.UPLOADS), Topic.ALL.stream().map(Topic::name))
                    .map(name -> describe(access, name))
                    .filter(topic -> !existing.contains(topic.name()))
                    .toList();
            admin.createTopics(missing).values().values().forEach(created -> {
                try {
                    KafkaCalls.await(access, created);
                } catch (UncheckedIOException e) {
                    if (ExceptionUtils.indexOfType(e, TopicExistsException.class) < 0) {
                        throw e;
                    }
                }
            });
        }
    }

    /** Uploads have one partition, so that one replica sees all the files that arrive together. */
    private static NewTopic describe(KafkaAccess access, String name) {
        boolean single = name.equals(Topic.UPLOADS) || name.equals(Topic.DEAD_LETTERS.name());
        return new NewTopic(access.topic(name), Optional.of(single ? 1 : access.partitions()), access.replication())
                .configs(settings(name));
    }

    private static Map<String, String> settings(String name) {
        if (name.equals(Topic.STATUS.name())) {
            return Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
        }
        if (name.equals(Topic.DEAD_LETTERS.name())) {
            return Map.of(TopicConfig.RETENTION_MS_CONFIG, Long.toString(DEAD_LETTER_RETENTION.toMillis()));
        }
        // The status keeper compares the times of reports, so one clock must give them all.
        return name.equals(Topic.PROGRESS.name())
                ? Map.of(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime")
                : Map.of();
    }
}
