package org.shoal.training.service;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.quarkus.Inbox;
import org.shoal.proto.Stage;
import org.shoal.training.CrossingsHandler;
import org.shoal.training.FragmentsHandler;
import org.shoal.training.network.TensorFlowRuntime;

/** Connects the stage's channels to its handlers. */
@Singleton
class TrainingService {
    private final Platform platform;
    private final Inbox inbox;

    TrainingService(Platform platform, Inbox inbox) {
        this.platform = platform;
        this.inbox = inbox;
    }

    /** So that the first job need not wait for the library, and a broken one shows at once. */
    void onStart(@Observes StartupEvent event) {
        TensorFlowRuntime.warmUp();
    }

    @Incoming("training-crossings-unsure-in")
    @Blocking
    CompletionStage<Void> onCrossingsUnsure(Message<byte[]> message) {
        return inbox.deliver(message, Topic.CROSSINGS_UNSURE, Stage.STAGE_TRAINING, new CrossingsHandler(platform));
    }

    @Incoming("training-fragments-in")
    @Blocking
    CompletionStage<Void> onFragments(Message<byte[]> message) {
        return inbox.deliver(message, Topic.FRAGMENTS, Stage.STAGE_TRAINING, new FragmentsHandler(platform));
    }
}
