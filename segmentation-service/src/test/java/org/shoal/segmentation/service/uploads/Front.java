package org.shoal.segmentation.service.uploads;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.delivery.Delivery;
import org.shoal.platform.delivery.DeliveryPolicy;
import org.shoal.platform.delivery.RunningSteps;
import org.shoal.platform.delivery.Shutdown;
import org.shoal.platform.status.Reports;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.ChunkRequested;
import org.shoal.proto.DeadLetter;
import org.shoal.proto.JobRequest;
import org.shoal.proto.JobStatus;
import org.shoal.proto.ProgressReported;
import org.shoal.segmentation.service.status.StatusKeeper;
import org.shoal.segmentation.service.status.Turns;

/** Admission and the status keeper on folders, with no stage behind them. */
final class Front implements Bus {
    static final int AT_ONCE = 3;

    final Platform platform;
    final Admission admission;
    final Delivery delivery;

    /** What intake was asked to start. */
    final List<JobRequest> started = new ArrayList<>();

    private final List<Message> published = new ArrayList<>();
    private final StatusKeeper keeper;
    private final Queue<Envelope> progress = new ArrayDeque<>();
    private Instant clock = Instant.now();

    Front(Path folder) {
        platform = new Platform(
                new FolderStore(folder.resolve("videos"), folder.resolve("work"), folder.resolve("results")), this);
        Shutdown shutdown = new Shutdown();
        delivery = new Delivery(
                platform,
                new DeliveryPolicy(1, Duration.ZERO),
                shutdown,
                new RunningSteps(shutdown, () -> clock),
                (topic, outcome, took) -> {});
        admission = new Admission(platform);
        keeper = new StatusKeeper(platform, delivery, new Turns(platform, AT_ONCE), admission::retry, state -> {});
    }

    @Override
    public <E extends Message> void publish(Topic<E> topic, E event) {
        published.add(event);
        if (event instanceof ProgressReported) {
            progress.add(new Envelope("progress", 0, 0, tick(), event.toByteArray()));
        } else if (event instanceof ChunkRequested request) {
            started.add(admission.request(request.getJob()));
        } else if (event instanceof DeadLetter letter) {
            throw new AssertionError(letter.getReason());
        }
    }

    /** Another process on the same folders, which remembers nothing. */
    Front restarted(Path folder) {
        Front next = new Front(folder);
        next.clock = clock;
        return next;
    }

    /** Writes an object without anyone noticing. */
    Front put(String key, String content) {
        platform.store().put(Bucket.VIDEOS, key, content.getBytes(UTF_8));
        return touch(Bucket.VIDEOS, key);
    }

    /** Makes a video's result as new as a restore would. */
    Front touchResult(String video) {
        return touch(Bucket.RESULTS, status(video).getSession() + StoredResults.HEAD);
    }

    <E> List<E> events(Class<E> type) {
        return published.stream().filter(type::isInstance).map(type::cast).toList();
    }

    private Front touch(Bucket bucket, String key) {
        try {
            Files.setLastModifiedTime(Path.of(platform.store().location(bucket, key)), FileTime.from(tick()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    /** Notifications that arrive together. */
    void notice(String... keys) {
        List.of(keys).forEach(admission::notice);
        List.of(keys).forEach(admission::admit);
        fold();
    }

    void upload(String key, String content) {
        put(key, content).notice(key);
    }

    void fold() {
        while (!progress.isEmpty()) {
            keeper.accept(List.of(progress.remove()));
        }
    }

    JobStatus status(String video) {
        fold();
        return new StatusFiles(platform.store()).latest(video).orElseThrow();
    }

    Reports reports(String video) {
        return new Reports(this, Statuses.job(status(video)));
    }

    JobRequest last() {
        fold();
        return started.get(started.size() - 1);
    }

    private Instant tick() {
        clock = clock.plusSeconds(1);
        return clock;
    }
}
