package org.shoal.platform.bus;

import java.time.Instant;

/**
 * An event as it comes off the bus, not yet decoded.
 *
 * @param topic with the installation's prefix
 * @param time when it was appended to the topic
 */
public record Envelope(String topic, int partition, long offset, Instant time, byte[] value) {
    /** Names this one record. A copy that was published again has another name. */
    public String name() {
        return topic + "-" + partition + "-" + offset;
    }
}
