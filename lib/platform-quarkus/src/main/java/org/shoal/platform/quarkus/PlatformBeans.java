package org.shoal.platform.quarkus;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Locale;
import org.shoal.platform.Platform;
import org.shoal.platform.delivery.Delivery;
import org.shoal.platform.delivery.DeliveryPolicy;
import org.shoal.platform.delivery.RunningSteps;
import org.shoal.platform.delivery.Shutdown;
import org.shoal.platform.remote.Connection;
import org.shoal.platform.remote.KafkaBus;
import org.shoal.platform.remote.S3Store;

/** Builds the plain platform objects that handlers and channels are given. */
@Singleton
class PlatformBeans {
    /** A step rides out a blip of the store this long. After that it starts again, from its checkpoint if it has one. */
    private static final Duration STORE_PATIENCE = Duration.ofSeconds(10);

    @Produces
    @Singleton
    Connection connection() {
        return Connection.from(System.getenv());
    }

    @Produces
    @Singleton
    Shutdown shutdown(MeterRegistry metrics) {
        return new Shutdown(outage -> metrics.counter("shoal.outages", "part", outage.part(), "kind", outage.kind())
                .increment());
    }

    @Produces
    @Singleton
    RunningSteps runningSteps(Shutdown shutdown, MeterRegistry metrics) {
        RunningSteps steps = new RunningSteps(shutdown, Clock.systemUTC());
        Gauge.builder("shoal.steps.running", steps::count)
                .description("Steps under way")
                .register(metrics);
        return steps;
    }

    @Produces
    @Singleton
    KafkaBus bus(Connection connection, Outbox outbox) {
        return new KafkaBus(connection, outbox);
    }

    @Produces
    @Singleton
    Platform platform(Connection connection, KafkaBus bus, RunningSteps steps) {
        return new Platform(new S3Store(connection.s3(), STORE_PATIENCE), steps.watch(bus));
    }

    @Produces
    @Singleton
    Delivery delivery(
            Platform platform, DeliveryConfig config, Shutdown shutdown, RunningSteps steps, MeterRegistry metrics) {
        return new Delivery(
                platform,
                new DeliveryPolicy(config.maxTries(), config.backoff()),
                shutdown,
                steps,
                (topic, outcome, took) -> Timer.builder("shoal.tries")
                        .description("Tries at events, by how they ended")
                        .tags("topic", topic, "outcome", outcome.name().toLowerCase(Locale.ROOT))
                        .register(metrics)
                        .record(took));
    }
}
