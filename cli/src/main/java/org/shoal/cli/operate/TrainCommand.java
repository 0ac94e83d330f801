package org.shoal.cli.operate;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.shoal.model.BadInputException;
import org.shoal.network.Device;
import org.shoal.platform.Platform;
import org.shoal.platform.UnavailableException;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.delivery.Delivery;
import org.shoal.platform.delivery.DeliveryPolicy;
import org.shoal.platform.delivery.RunningSteps;
import org.shoal.platform.delivery.Shutdown;
import org.shoal.platform.job.Job;
import org.shoal.platform.remote.Connection;
import org.shoal.platform.remote.KafkaBus;
import org.shoal.platform.remote.ProducerSender;
import org.shoal.platform.remote.S3Store;
import org.shoal.proto.JobRef;
import org.shoal.proto.Stage;
import org.shoal.proto.StepStored;
import org.shoal.training.TrainingKind;
import org.shoal.training.TrainingOutage;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * {@code shoal train}: one event of the training service, handled in a pod of its own by the same rules. The exit code
 * is 0 once the event is seen through, also if that ends its job, and that of a {@link TrainingOutage} if a server refuses it.
 */
@Command(
        name = "train",
        hidden = true,
        description = "Run one training of a job. This is the command of the Kubernetes Jobs that train on a GPU.")
public final class TrainCommand implements Callable<Integer> {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Duration STORE_PATIENCE = Duration.ofSeconds(10);
    private static final Duration STALL_TIMEOUT = Duration.ofMinutes(30);
    private static final Duration MAX_OUTAGE = Duration.ofMinutes(5);
    private static final Duration SHUTDOWN_GRACE = Duration.ofSeconds(15);
    private static final DeliveryPolicy POLICY = new DeliveryPolicy(5, Duration.ofSeconds(2));

    @Parameters(index = "0", paramLabel = "JOB", description = "The job's whole id.")
    private String id = "";

    @Parameters(index = "1", paramLabel = "STEP", description = "crossing-labels or model.")
    private String step = "";

    private final Shutdown shutdown = new Shutdown(this::giveUpIfItLasts);
    private Instant outageBegan = Instant.MIN;
    private Instant outageSeen = Instant.MIN;

    @Override
    public Integer call() {
        TrainingKind kind = TrainingKind.ofStep(step)
                .orElseThrow(() -> new BadInputException("STEP must be crossing-labels or model, not " + step + "."));

        Connection connection = Connection.from(System.getenv());
        RunningSteps steps = new RunningSteps(shutdown, Clock.systemUTC());
        try (ProducerSender sender = new ProducerSender(connection.kafka(), PATIENCE)) {
            Platform platform = new Platform(
                    new S3Store(connection.s3(), STORE_PATIENCE), steps.watch(new KafkaBus(connection, sender)));
            JobRef job =
                    Job.open(platform, JobRef.newBuilder().setId(id).build()).ref();
            // This also shows whether the broker takes the pod's credentials, before a try is counted.
            Job.progress(platform, job, kind.step()).report("Starting the training", 0, 0);
            Envelope event = new Envelope(
                    connection.kafka().topic(kind.topic().name()),
                    0,
                    0,
                    Instant.now(),
                    StepStored.newBuilder().setJob(job).build().toByteArray());
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(steps)));
            haltOnStall(steps);
            boolean handled = new Delivery(platform, POLICY, shutdown, steps, (topic, outcome, took) -> {})
                    .deliver(event, kind.topic(), Stage.STAGE_TRAINING, stored -> {
                        Device.require(System.getenv());
                        LoggerFactory.getLogger(TrainCommand.class)
                                .info("job={} trains on the {}", id, Device.current());
                        kind.handler(platform).handle(stored);
                    });
            return handled ? 0 : 1;
        } catch (CancellationException noLongerWanted) {
            return 0;
        } catch (UnavailableException outage) {
            System.err.println(TrainingOutage.lastLine(outage));
            return TrainingOutage.EXIT_CODE;
        }
    }

    /** A pod with a stale key would hold its GPU for ever, and no alert would know. A new pod reads its Secrets anew. */
    private synchronized void giveUpIfItLasts(UnavailableException outage) {
        Instant now = Instant.now();
        if (now.minus(MAX_OUTAGE).isAfter(outageSeen)) {
            outageBegan = now;
        }
        outageSeen = now;
        if (now.minus(MAX_OUTAGE).isAfter(outageBegan)) {
            System.err.println(TrainingOutage.lastLine(outage));
            Runtime.getRuntime().halt(TrainingOutage.EXIT_CODE);
        }
    }

    /** An eviction is no crash: the training stops at its next report and gives its try back. */
    private void stop(RunningSteps steps) {
        shutdown.begin();
        try {
            if (!steps.awaitNone(SHUTDOWN_GRACE)) {
                steps.abandon();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A hung training would hold its GPU for ever. */
    private static void haltOnStall(RunningSteps steps) {
        Runnable look = () -> {
            List<String> stalled = steps.silentFor(STALL_TIMEOUT);
            if (!stalled.isEmpty()) {
                System.err.println(
                        "No progress has come from " + stalled + " for " + STALL_TIMEOUT.toMinutes() + " minutes");
                Runtime.getRuntime().halt(1);
            }
        };
        Executors.newSingleThreadScheduledExecutor().scheduleWithFixedDelay(look, 1, 1, TimeUnit.MINUTES);
    }
}
