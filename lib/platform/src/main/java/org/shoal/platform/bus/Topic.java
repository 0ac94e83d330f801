package org.shoal.platform.bus;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.util.List;
import java.util.function.Function;
import org.shoal.proto.ChunkRequested;
import org.shoal.proto.ChunkSegmented;
import org.shoal.proto.CorrectionsChanged;
import org.shoal.proto.DeadLetter;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobStatus;
import org.shoal.proto.ProgressReported;
import org.shoal.proto.StepStored;
import org.shoal.proto.TrajectoryEvent;

/**
 * A topic and the events on it.
 *
 * @param name without the installation's prefix
 * @param job the job that an event is about
 * @param key events with one key keep their order
 */
public record Topic<E extends Message>(
        String name, Parser<E> parser, Function<E, JobRef> job, Function<E, String> key) {
    public static final Topic<ChunkRequested> FRAMES = new Topic<>(
            "frames",
            ChunkRequested.parser(),
            ChunkRequested::getJob,
            event -> event.getJob().getId() + "/" + event.getChunk());
    public static final Topic<ChunkSegmented> BLOBS = byJob("blobs", ChunkSegmented.parser(), ChunkSegmented::getJob);
    public static final Topic<StepStored> CROSSINGS_UNSURE = step("crossings.unsure");
    public static final Topic<StepStored> CROSSINGS_LABELLED = step("crossings.labelled");
    public static final Topic<StepStored> FRAGMENTS = step("fragments");
    public static final Topic<StepStored> MODELS = step("models");
    public static final Topic<StepStored> IDENTITIES = step("identities");
    public static final Topic<TrajectoryEvent> TRAJECTORIES =
            byJob("trajectories", TrajectoryEvent.parser(), TrajectoryEvent::getJob);
    public static final Topic<CorrectionsChanged> CORRECTIONS =
            byJob("corrections", CorrectionsChanged.parser(), CorrectionsChanged::getJob);
    public static final Topic<ProgressReported> PROGRESS = new Topic<>(
            "progress",
            ProgressReported.parser(),
            ProgressReported::getJob,
            event -> event.getJob().getVideo());
    public static final Topic<JobStatus> STATUS = byJob(
            "status",
            JobStatus.parser(),
            status -> JobRef.newBuilder()
                    .setId(status.getJob())
                    .setVideo(status.getVideo())
                    .build());
    public static final Topic<DeadLetter> DEAD_LETTERS = byJob("dead-letters", DeadLetter.parser(), DeadLetter::getJob);

    /** The name of the topic of bucket notifications, which are the store's JSON and not protobuf. */
    public static final String UPLOADS = "uploads";

    public static final List<Topic<?>> ALL = List.of(
            FRAMES,
            BLOBS,
            CROSSINGS_UNSURE,
            CROSSINGS_LABELLED,
            FRAGMENTS,
            MODELS,
            IDENTITIES,
            TRAJECTORIES,
            CORRECTIONS,
            PROGRESS,
            STATUS,
            DEAD_LETTERS);

    private static Topic<StepStored> step(String name) {
        return byJob(name, StepStored.parser(), StepStored::getJob);
    }

    private static <E extends Message> Topic<E> byJob(String name, Parser<E> parser, Function<E, JobRef> job) {
        return new Topic<>(name, parser, job, event -> job.apply(event).getId());
    }
}
