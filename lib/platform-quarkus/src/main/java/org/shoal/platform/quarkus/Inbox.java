package org.shoal.platform.quarkus;

import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordBatchMetadata;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.delivery.Delivery;
import org.shoal.platform.remote.TopicReader;
import org.shoal.proto.Stage;

/** Passes a channel's messages to {@link Delivery}, and acknowledges each only when it has been seen through. */
@Singleton
public class Inbox {
    private final Delivery delivery;

    Inbox(Delivery delivery) {
        this.delivery = delivery;
    }

    /** Blocks for as long as the step takes. */
    public <E extends com.google.protobuf.Message> CompletionStage<Void> deliver(
            Message<byte[]> message, Topic<E> topic, Stage stage, Handler<E> handler) {
        return acknowledgeIf(delivery.deliver(envelope(message), topic, stage, handler), message);
    }

    /** A message that is left unacknowledged holds its partition's offset back, so the next worker gets it. */
    public static CompletionStage<Void> acknowledgeIf(boolean handled, Message<?> message) {
        return handled ? message.ack() : CompletableFuture.allOf();
    }

    @SuppressWarnings("unchecked")
    public static Envelope envelope(Message<byte[]> message) {
        IncomingKafkaRecordMetadata<String, byte[]> metadata =
                message.getMetadata(IncomingKafkaRecordMetadata.class).orElseThrow();
        return TopicReader.envelope(metadata.getRecord());
    }

    /** The records of a channel that reads in batches. */
    @SuppressWarnings("unchecked")
    public static List<Envelope> envelopes(Message<List<byte[]>> batch) {
        IncomingKafkaRecordBatchMetadata<String, byte[]> metadata =
                batch.getMetadata(IncomingKafkaRecordBatchMetadata.class).orElseThrow();
        List<Envelope> envelopes = new ArrayList<>();
        metadata.getRecords().forEach(record -> envelopes.add(TopicReader.envelope(record)));
        return envelopes;
    }
}
