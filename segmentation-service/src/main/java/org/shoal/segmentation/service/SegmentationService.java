package org.shoal.segmentation.service;

import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.corrections.DroppedFiles;
import org.shoal.platform.delivery.Delivery;
import org.shoal.platform.quarkus.Inbox;
import org.shoal.platform.remote.Connection;
import org.shoal.platform.remote.Notifications;
import org.shoal.platform.remote.S3Access;
import org.shoal.platform.status.Statuses;
import org.shoal.proto.Stage;
import org.shoal.segmentation.ChunkHandler;
import org.shoal.segmentation.IntakeHandler;
import org.shoal.segmentation.service.status.StatusKeeper;
import org.shoal.segmentation.service.status.Turns;
import org.shoal.segmentation.service.uploads.Admission;
import org.shoal.segmentation.service.uploads.UploadWatcher;

/** Connects the stage's channels to its handlers, the upload watcher and the status keeper. */
@Singleton
class SegmentationService {
    private final ScheduledExecutorService admissions = Executors.newSingleThreadScheduledExecutor();
    private final Inbox inbox;
    private final Bus bus;
    private final S3Access buckets;
    private final Admission admission;
    private final IntakeHandler intake;
    private final ChunkHandler chunks;
    private final UploadWatcher watcher;
    private final StatusKeeper keeper;

    SegmentationService(
            Platform platform,
            Connection connection,
            Inbox inbox,
            Delivery delivery,
            Turns turns,
            UploadsConfig uploads,
            JobsConfig jobs,
            MeterRegistry metrics) {
        this.inbox = inbox;
        this.bus = platform.bus();
        this.buckets = connection.s3();
        this.admission = new Admission(platform);
        this.intake = new IntakeHandler(platform, jobs.chunkWindow());
        this.chunks = new ChunkHandler(platform, jobs.atOnce());
        this.watcher = new UploadWatcher(admission, delivery, admissions, uploads.settle());
        this.keeper = new StatusKeeper(
                platform,
                delivery,
                turns,
                admission::retry,
                state -> metrics.counter("shoal.jobs", "state", Statuses.word(state))
                        .increment());
    }

    @Produces
    @Singleton
    static Turns turns(Platform platform, JobsConfig jobs) {
        return new Turns(platform, jobs.atOnce());
    }

    /** Chunks need no order, so all workers share the replica's partitions. */
    @Incoming("segmentation-frames-in")
    @Blocking(value = "segmentation", ordered = false)
    CompletionStage<Void> onFrames(Message<byte[]> message) {
        return inbox.deliver(message, Topic.FRAMES, Stage.STAGE_SEGMENTATION, event -> {
            if (event.getIntake()) {
                intake.handle(admission.request(event.getJob()));
            } else {
                chunks.handle(event);
            }
        });
    }

    /** Takes the next notification at once. This one is acknowledged after its wait. */
    @Incoming("segmentation-uploads-in")
    @Blocking
    CompletionStage<Void> onUploads(Message<byte[]> message) {
        watcher.accept(Inbox.envelope(message), this::uploadsIn)
                .thenCompose(admitted -> Inbox.acknowledgeIf(admitted, message));
        return CompletableFuture.allOf();
    }

    @Incoming("segmentation-progress-in")
    @Blocking
    CompletionStage<Void> onProgress(Message<List<byte[]>> batch) {
        return Inbox.acknowledgeIf(keeper.accept(Inbox.envelopes(batch)), batch);
    }

    @PreDestroy
    void close() {
        admissions.shutdownNow();
    }

    /** A notification from the results bucket is of corrections, which are passed on at once. */
    private List<String> uploadsIn(byte[] notification) {
        DroppedFiles.announce(bus, Notifications.writtenKeys(notification, buckets.results()));
        return Notifications.writtenKeys(notification, buckets.videos());
    }
}
