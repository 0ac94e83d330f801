package org.shoal.segmentation.service;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.corrections.DroppedFiles;
import org.shoal.platform.delivery.Shutdown;
import org.shoal.platform.quarkus.Partitions;
import org.shoal.platform.remote.KafkaBus;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.store.ObjectStore;
import org.shoal.segmentation.service.status.Retention;
import org.shoal.segmentation.service.status.SilentJobs;
import org.shoal.segmentation.service.status.Turns;
import org.shoal.segmentation.service.uploads.BucketListing;
import org.shoal.segmentation.service.uploads.BucketListing.Subject;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The work that one replica does on a timer for all: the listings, silent jobs and retention. */
@Singleton
class Chores {
    private static final Logger LOG = LoggerFactory.getLogger(Chores.class);

    /** A chore rests this many times as long as it worked, so a huge bucket cannot keep the store busy. */
    private static final int REST_RATIO = 5;

    /** How often a replica looks whether the chores have become its own. */
    private static final Duration STANDBY = Duration.ofMillis(500);

    private final Partitions partitions;
    private final Shutdown shutdown;
    private final MeterRegistry metrics;
    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(4);

    Chores(@Identifier(Partitions.NAME) Partitions partitions, Shutdown shutdown, MeterRegistry metrics) {
        this.partitions = partitions;
        this.shutdown = shutdown;
        this.metrics = metrics;
    }

    void start(
            @Observes StartupEvent event,
            Platform platform,
            KafkaBus bus,
            Turns turns,
            UploadsConfig uploads,
            JobsConfig jobs) {
        BucketListing listing = listing(platform, Subject.UPLOADS, uploads.listingFolder(), bus::announceUploads);
        BucketListing corrections = listing(
                platform,
                Subject.CORRECTIONS,
                uploads.resultsListingFolder(),
                keys -> DroppedFiles.announce(bus, keys));
        SilentJobs silent = new SilentJobs(platform, jobs.timeout());
        Retention retention = new Retention(platform.store(), jobs.retention());
        schedule(new Chore("listing", uploads.listingInterval(), listing::run), Duration.ZERO);
        schedule(new Chore("corrections", uploads.resultsListingInterval(), corrections::run), Duration.ZERO);
        schedule(new Chore("silent-jobs", jobs.checkInterval(), () -> silent.failAll(Instant.now())), Duration.ZERO);
        schedule(new Chore("turns", jobs.checkInterval(), turns::tidy), Duration.ZERO);
        schedule(new Chore("retention", jobs.checkInterval(), () -> retention.clean(Instant.now())), Duration.ZERO);
    }

    void stop(@Observes ShutdownEvent event) {
        timer.shutdownNow();
    }

    private record Chore(String name, Duration interval, Runnable work) {}

    private static BucketListing listing(
            Platform platform, Subject subject, Optional<Path> folder, Consumer<List<String>> announcer) {
        ObjectStore listed = folder.<ObjectStore>map(files -> new FolderStore(files, files, files))
                .orElse(platform.store());
        return new BucketListing(platform.store(), subject, () -> subject.in(listed), announcer);
    }

    private void schedule(Chore chore, Duration delay) {
        if (!timer.isShutdown()) {
            timer.schedule(() -> schedule(chore, run(chore)), delay.toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    /** Returns the time until the chore's next turn. */
    private Duration run(Chore chore) {
        if (!partitions.holdsFirstOf(Topic.PROGRESS)) {
            return STANDBY;
        }
        long start = System.nanoTime();
        try {
            chore.work().run();
        } catch (RuntimeException e) {
            if (!shutdown.hasBegun()) {
                LOG.warn("The chore {} failed, and will run again: {}", chore.name(), e.toString());
            }
            return chore.interval();
        }
        Duration took = Duration.ofNanos(System.nanoTime() - start);
        metrics.timer("shoal.chores", "chore", chore.name()).record(took);
        Duration rest = took.multipliedBy(REST_RATIO);
        return rest.compareTo(chore.interval()) > 0 ? rest : chore.interval();
    }
}
