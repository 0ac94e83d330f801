package org.shoal.identification.service;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.shoal.identification.ModelHandler;
import org.shoal.network.Device;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.quarkus.Inbox;
import org.shoal.platform.quarkus.Startup;
import org.shoal.proto.Stage;

/** Connects the stage's channels to its handlers. */
@Singleton
class IdentificationService {
    private final Platform platform;
    private final Inbox inbox;

    IdentificationService(Platform platform, Inbox inbox) {
        this.platform = platform;
        this.inbox = inbox;
    }

    void onStart(@Observes StartupEvent event) {
        Startup.orExit(() -> Device.require(System.getenv()));
    }

    @Incoming("identification-models-in")
    @Blocking
    CompletionStage<Void> onModels(Message<byte[]> message) {
        return inbox.deliver(message, Topic.MODELS, Stage.STAGE_IDENTIFICATION, new ModelHandler(platform));
    }
}
