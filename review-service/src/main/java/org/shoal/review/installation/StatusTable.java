package org.shoal.review.installation;

import com.google.protobuf.InvalidProtocolBufferException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.remote.KafkaAccess;
import org.shoal.platform.remote.TopicReader;
import org.shoal.proto.JobStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every job's latest status, read from the start of the public topic and then kept up to date. */
final class StatusTable implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StatusTable.class);
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration PAUSE = Duration.ofMillis(500);

    private final KafkaAccess access;
    private final Map<String, JobStatus> byJob = new ConcurrentHashMap<>();
    private volatile boolean caughtUp;
    private volatile boolean closed;

    private StatusTable(KafkaAccess access) {
        this.access = access;
    }

    static StatusTable follow(KafkaAccess access) {
        StatusTable table = new StatusTable(access);
        Thread reader = new Thread(table::read, "status-reader");
        reader.setDaemon(true);
        reader.start();
        return table;
    }

    boolean isCaughtUp() {
        return caughtUp;
    }

    Map<String, JobStatus> byJob() {
        if (!caughtUp) {
            throw Refusal.notYet("The list of jobs cannot be read from Kafka yet. Try again in a moment.");
        }
        return byJob;
    }

    @Override
    public void close() {
        closed = true;
    }

    private void read() {
        String lastFault = "";
        while (!closed) {
            try (TopicReader reader = new TopicReader(access, List.of(Topic.STATUS.name()), PATIENCE)) {
                reader.catchUp(this::add);
                caughtUp = true;
                lastFault = "";
                while (!closed) {
                    reader.poll().forEach(this::add);
                }
            } catch (RuntimeException e) {
                caughtUp = false;
                if (!lastFault.equals(String.valueOf(e.getMessage()))) {
                    lastFault = String.valueOf(e.getMessage());
                    LOG.warn("Waiting: {}", lastFault);
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }

    private void add(Envelope envelope) {
        try {
            JobStatus status = JobStatus.parseFrom(envelope.value());
            if (!status.getJob().isEmpty()) {
                byJob.put(status.getJob(), status);
            }
        } catch (InvalidProtocolBufferException e) {
            LOG.warn("Passing over {}, which is no status", envelope.name());
        }
    }
}
