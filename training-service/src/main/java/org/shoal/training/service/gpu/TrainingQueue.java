package org.shoal.training.service.gpu;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.shoal.model.BadInputException;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Records;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.StepStored;
import org.shoal.proto.StoredTraining;
import org.shoal.training.TrainingKind;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The trainings that wait for a GPU or have one. They are in the work bucket, where they outlive the service. */
public record TrainingQueue(Platform platform) {
    private static final Logger LOG = LoggerFactory.getLogger(TrainingQueue.class);
    private static final String FOLDER = "trainings/";
    private static final int RUN_CHARS = 8;

    /** Queues an event's training and returns at once. A job with nothing to learn is passed on. */
    public Handler<StepStored> handler(TrainingKind kind) {
        return event -> {
            if (kind.hasWork(Job.open(platform, event.getJob()))) {
                add(StoredTraining.newBuilder()
                        .setJob(event.getJob())
                        .setStep(kind.step().name())
                        .setQueuedAt(Statuses.timestamp(Instant.now()))
                        .setRun(newRun())
                        .build());
            } else {
                kind.handler(platform).handle(event);
            }
        };
    }

    static String newRun() {
        return UUID.randomUUID().toString().substring(0, RUN_CHARS);
    }

    /** The oldest first. */
    List<StoredTraining> all() {
        return platform.store().list(Bucket.WORK, FOLDER).stream()
                .flatMap(object -> read(object.key()).stream())
                .sorted(Comparator.comparing(training -> Statuses.instant(training.getQueuedAt())))
                .toList();
    }

    /** Leaves a training that is there already as it is. */
    void add(StoredTraining training) {
        platform.store().putIfAbsent(Bucket.WORK, key(training), Records.encode(training));
    }

    void update(StoredTraining training) {
        platform.store().put(Bucket.WORK, key(training), Records.encode(training));
    }

    void remove(StoredTraining training) {
        platform.store().delete(Bucket.WORK, key(training));
    }

    private Optional<StoredTraining> read(String key) {
        try {
            return platform.store()
                    .get(Bucket.WORK, key)
                    .map(content -> Records.decode(key, content, StoredTraining.parser()))
                    .filter(training -> TrainingKind.ofStep(training.getStep()).isPresent());
        } catch (BadInputException e) {
            LOG.warn("Passing over a training: {}", e.getMessage());
            return Optional.empty();
        }
    }

    private static String key(StoredTraining training) {
        return FOLDER + training.getJob().getId() + "." + training.getStep() + ".pb";
    }
}
