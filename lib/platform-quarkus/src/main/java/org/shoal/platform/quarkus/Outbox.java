package org.shoal.platform.quarkus;

import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.shoal.platform.remote.RecordSender;

/** The outgoing channel. Every sender waits for its record, so the buffer holds at most one for each thread. */
@ApplicationScoped
class Outbox implements RecordSender {
    private final Emitter<byte[]> emitter;

    Outbox(@Channel("shoal-events-out") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) Emitter<byte[]> emitter) {
        this.emitter = emitter;
    }

    @Override
    public Future<?> send(String topic, String key, byte[] value) {
        CompletableFuture<Boolean> written = new CompletableFuture<>();
        emitter.send(Message.of(value)
                .addMetadata(OutgoingKafkaRecordMetadata.<String>builder()
                        .withTopic(topic)
                        .withKey(key)
                        .build())
                .withAck(() -> {
                    written.complete(true);
                    return CompletableFuture.allOf();
                })
                .withNack(fault -> {
                    written.completeExceptionally(fault);
                    return CompletableFuture.allOf();
                }));
        return written;
    }
}
