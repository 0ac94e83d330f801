package org.shoal.platform.remote;

import java.util.concurrent.Future;

/** Puts bytes on a Kafka topic. */
@FunctionalInterface
public interface RecordSender {
    /** The future completes when all replicas in sync have the record. {@code topic} is a full name. */
    Future<?> send(String topic, String key, byte[] value);
}
