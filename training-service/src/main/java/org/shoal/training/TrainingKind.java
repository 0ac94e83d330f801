package org.shoal.training;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Step;
import org.shoal.platform.job.Steps;
import org.shoal.proto.StepStored;

/** The two trainings that a job can have, each with the event that asks for it. */
public enum TrainingKind {
    CROSSINGS(Steps.CROSSING_LABELS, Topic.CROSSINGS_UNSURE, CrossingsHandler::new),
    IDENTITIES(Steps.MODEL, Topic.FRAGMENTS, FragmentsHandler::new);

    private final Step<?> step;
    private final Topic<StepStored> topic;
    private final Function<Platform, Handler<StepStored>> handler;

    TrainingKind(Step<?> step, Topic<StepStored> topic, Function<Platform, Handler<StepStored>> handler) {
        this.step = step;
        this.topic = topic;
        this.handler = handler;
    }

    public static Optional<TrainingKind> ofStep(String name) {
        return Arrays.stream(values())
                .filter(kind -> kind.step.name().equals(name))
                .findFirst();
    }

    public Step<?> step() {
        return step;
    }

    public Topic<StepStored> topic() {
        return topic;
    }

    public Handler<StepStored> handler(Platform platform) {
        return handler.apply(platform);
    }

    /** False if the handler would only pass the job on. */
    public boolean hasWork(Job job) {
        return (this == CROSSINGS || FragmentsHandler.learns(job))
                && job.finished(step).isEmpty();
    }
}
