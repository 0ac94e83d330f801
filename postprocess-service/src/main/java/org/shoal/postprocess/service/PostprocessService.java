package org.shoal.postprocess.service;

import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.quarkus.Inbox;
import org.shoal.postprocess.CorrectionsHandler;
import org.shoal.postprocess.IdentitiesHandler;
import org.shoal.proto.Stage;

/** Connects the stage's channels to its handlers. */
@Singleton
class PostprocessService {
    private final Platform platform;
    private final Inbox inbox;

    PostprocessService(Platform platform, Inbox inbox) {
        this.platform = platform;
        this.inbox = inbox;
    }

    @Incoming("postprocess-identities-in")
    @Blocking
    CompletionStage<Void> onIdentities(Message<byte[]> message) {
        return inbox.deliver(message, Topic.IDENTITIES, Stage.STAGE_POSTPROCESS, new IdentitiesHandler(platform));
    }

    @Incoming("postprocess-corrections-in")
    @Blocking
    CompletionStage<Void> onCorrections(Message<byte[]> message) {
        return inbox.deliver(message, Topic.CORRECTIONS, Stage.STAGE_POSTPROCESS, new CorrectionsHandler(platform));
    }
}
