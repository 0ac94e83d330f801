package org.shoal.platform.quarkus;

import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.shoal.platform.delivery.RunningSteps;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A step that hangs cannot be stopped, so its process must go. Liveness fails first; where nothing acts on that, as
 * under Compose, the process ends itself a little later. Either way the step has used up a try.
 */
@Liveness
@Singleton
class Watchdog implements HealthCheck {
    private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final int EXIT_STALLED = 70;

    private final RunningSteps steps;
    private final Duration timeout;

    Watchdog(RunningSteps steps, DeliveryConfig config) {
        this.steps = steps;
        this.timeout = config.stallTimeout();
    }

    void start(@Observes StartupEvent event, Vertx vertx) {
        vertx.setPeriodic(PERIOD.toMillis(), timer -> {
            List<String> stalled = steps.silentFor(timeout.plus(timeout.dividedBy(4)));
            if (!stalled.isEmpty()) {
                LOG.error("Stopping, because no progress has come from {} for over {}", stalled, timeout);
                Runtime.getRuntime().halt(EXIT_STALLED);
            }
        });
    }

    @Override
    public HealthCheckResponse call() {
        List<String> stalled = steps.silentFor(timeout);
        return HealthCheckResponse.named("steps make progress")
                .status(stalled.isEmpty())
                .withData("stalled", String.join(", ", stalled))
                .build();
    }
}
