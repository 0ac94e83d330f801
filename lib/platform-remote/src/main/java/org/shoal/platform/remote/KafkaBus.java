package org.shoal.platform.remote;

import com.google.protobuf.Message;
import java.util.List;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Topic;

/** The bus on Kafka. */
public final class KafkaBus implements Bus {
    private final KafkaAccess access;
    private final RecordSender sender;
    private final String videosBucket;

    public KafkaBus(Connection connection, RecordSender sender) {
        this.access = connection.kafka();
        this.sender = sender;
        this.videosBucket = connection.s3().videos();
    }

    @Override
    public <E extends Message> void publish(Topic<E> topic, E event) {
        KafkaCalls.await(
                access, sender.send(access.topic(topic.name()), topic.key().apply(event), event.toByteArray()));
    }

    @Override
    public boolean hasOutsideReaders() {
        return true;
    }

    /** Says that objects have arrived in the videos bucket, as the store's own notification would. */
    public void announceUploads(List<String> keys) {
        KafkaCalls.await(
                access,
                sender.send(access.topic(Topic.UPLOADS), videosBucket, Notifications.created(videosBucket, keys)));
    }
}
