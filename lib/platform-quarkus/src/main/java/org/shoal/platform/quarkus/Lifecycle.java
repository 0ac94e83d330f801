package org.shoal.platform.quarkus;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import org.shoal.platform.delivery.RunningSteps;
import org.shoal.platform.delivery.Shutdown;
import org.shoal.platform.remote.Connection;
import org.shoal.platform.remote.KafkaTopics;
import org.shoal.platform.remote.S3Buckets;
import org.shoal.platform.remote.S3Clients;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a service does before its channels open, and before they close. */
@Singleton
class Lifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Lifecycle.class);

    /** Long enough for a broker and a store that were started at the same moment. */
    private static final Duration START_PATIENCE = Duration.ofMinutes(1);

    void start(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) StartupEvent event) {
        Startup.orExit(() -> {
            Connection connection = Connection.from(System.getenv());
            S3Clients.shareTrust();
            new S3Buckets(connection.s3(), START_PATIENCE).createMissing();
            KafkaTopics.createMissing(connection.kafka(), START_PATIENCE);
        });
    }

    /** Steps stop at their next report. Their events stay unacknowledged, and their tries are given back. */
    void stop(@Observes ShutdownEvent event, Shutdown shutdown, RunningSteps steps, DeliveryConfig config)
            throws InterruptedException {
        shutdown.begin();
        if (!steps.awaitNone(config.shutdownGrace())) {
            LOG.warn("Cutting off {} steps that did not stop in {}", steps.count(), config.shutdownGrace());
            steps.abandon();
        }
    }
}
