package org.shoal.training.service;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Locale;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.shoal.network.Device;
import org.shoal.network.TensorFlowRuntime;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.delivery.Shutdown;
import org.shoal.platform.quarkus.Inbox;
import org.shoal.platform.quarkus.Partitions;
import org.shoal.platform.quarkus.Startup;
import org.shoal.proto.Stage;
import org.shoal.training.TrainingKind;
import org.shoal.training.service.gpu.Dispatcher;
import org.shoal.training.service.gpu.KubernetesJobs;
import org.shoal.training.service.gpu.TrainingQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Connects the stage's channels to its handlers or, on Kubernetes, to the queue for GPUs. */
@Singleton
class TrainingService {
    private static final Logger LOG = LoggerFactory.getLogger(TrainingService.class);

    private final Platform platform;
    private final Inbox inbox;
    private final TrainingConfig config;
    private final Partitions partitions;
    private final MeterRegistry metrics;
    private final Shutdown shutdown;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

    TrainingService(
            Platform platform,
            Inbox inbox,
            TrainingConfig config,
            @Identifier(Partitions.NAME) Partitions partitions,
            MeterRegistry metrics,
            Shutdown shutdown) {
        this.shutdown = shutdown;
        this.platform = platform;
        this.inbox = inbox;
        this.config = config;
        this.partitions = partitions;
        this.metrics = metrics;
    }

    void onStart(@Observes StartupEvent event) {
        Startup.orExit(() -> config.jobTemplate().ifPresentOrElse(this::dispatch, () -> {
            // The first job need not wait for the library, and a broken one shows at once.
            TensorFlowRuntime.warmUp();
            Device.require(System.getenv());
        }));
    }

    void onStop(@Observes ShutdownEvent event) {
        timer.shutdownNow();
    }

    @Incoming("training-crossings-unsure-in")
    @Blocking
    CompletionStage<Void> onCrossingsUnsure(Message<byte[]> message) {
        return deliver(message, TrainingKind.CROSSINGS);
    }

    @Incoming("training-fragments-in")
    @Blocking
    CompletionStage<Void> onFragments(Message<byte[]> message) {
        return deliver(message, TrainingKind.IDENTITIES);
    }

    private CompletionStage<Void> deliver(Message<byte[]> message, TrainingKind kind) {
        return inbox.deliver(
                message,
                kind.topic(),
                Stage.STAGE_TRAINING,
                config.jobTemplate().isPresent() ? new TrainingQueue(platform).handler(kind) : kind.handler(platform));
    }

    private void dispatch(Path template) {
        Dispatcher dispatcher = new Dispatcher(
                platform,
                KubernetesJobs.from(template),
                new Dispatcher.Limits(config.maxJobs(), config.startTimeout()),
                Clock.systemUTC(),
                shutdown::waitsFor);
        for (Dispatcher.State state : Dispatcher.State.values()) {
            Gauge.builder("shoal.trainings", () -> isDispatching() ? dispatcher.count(state) : 0)
                    .description("Trainings for GPUs")
                    .tag("state", state.name().toLowerCase(Locale.ROOT))
                    .register(metrics);
        }
        timer.scheduleWithFixedDelay(
                () -> reconcile(dispatcher), 0, config.pollInterval().toNanos(), TimeUnit.NANOSECONDS);
    }

    /** One replica dispatches for all, so that the limit holds. */
    private boolean isDispatching() {
        return partitions.holdsFirstOf(Topic.FRAGMENTS);
    }

    private void reconcile(Dispatcher dispatcher) {
        try {
            if (isDispatching()) {
                dispatcher.reconcile();
            }
        } catch (RuntimeException e) {
            if (!timer.isShutdown()) {
                LOG.warn("The trainings could not be looked at, and will be again: {}", e.toString());
            }
        }
    }
}
