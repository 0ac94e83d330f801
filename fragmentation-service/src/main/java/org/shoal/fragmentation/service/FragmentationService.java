package org.shoal.fragmentation.service;

import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.shoal.fragmentation.BlobsHandler;
import org.shoal.fragmentation.LabelsHandler;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.quarkus.Inbox;
import org.shoal.proto.Stage;

/** Connects the stage's channels to its handlers. */
@Singleton
class FragmentationService {
    private final Platform platform;
    private final Inbox inbox;
    private final BlobsHandler blobs;

    FragmentationService(Platform platform, Inbox inbox) {
        this.platform = platform;
        this.inbox = inbox;
        this.blobs = new BlobsHandler(platform);
    }

    @Incoming("fragmentation-blobs-in")
    @Blocking
    CompletionStage<Void> onBlobs(Message<byte[]> message) {
        return inbox.deliver(message, Topic.BLOBS, Stage.STAGE_FRAGMENTATION, blobs);
    }

    @Incoming("fragmentation-crossings-labelled-in")
    @Blocking
    CompletionStage<Void> onCrossingsLabelled(Message<byte[]> message) {
        return inbox.deliver(message, Topic.CROSSINGS_LABELLED, Stage.STAGE_FRAGMENTATION, new LabelsHandler(platform));
    }
}
