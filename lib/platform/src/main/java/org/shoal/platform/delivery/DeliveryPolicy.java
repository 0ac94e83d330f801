package org.shoal.platform.delivery;

import java.time.Duration;

/**
 * How hard a service tries.
 *
 * @param maxTries at one event, crashes included, before it becomes a dead letter
 * @param backoff the pause after the first failed try; each later pause is twice as long
 */
public record DeliveryPolicy(int maxTries, Duration backoff) {
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

    public DeliveryPolicy {
        if (maxTries < 1 || backoff.isNegative()) {
            throw new IllegalArgumentException("Delivery needs at least one try, and a back-off of zero or more");
        }
    }

    /** The pause after this many failed tries. */
    Duration pause(int failures) {
        Duration pause = backoff.multipliedBy(1L << Math.min(failures - 1, 20));
        return pause.compareTo(LONGEST_PAUSE) < 0 ? pause : LONGEST_PAUSE;
    }
}
