package org.shoal.platform.quarkus;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** The variables {@code SHOAL_DELIVERY_*}. */
@ConfigMapping(prefix = "shoal.delivery")
public interface DeliveryConfig {
    /** At one event, crashes included. */
    @WithDefault("5")
    int maxTries();

    /** The pause after the first failed try. */
    @WithDefault("2s")
    Duration backoff();

    /** How long a step may go without reporting progress. */
    @WithDefault("30m")
    Duration stallTimeout();

    /** How long a shutdown waits for steps to stop. */
    @WithDefault("15s")
    Duration shutdownGrace();
}
