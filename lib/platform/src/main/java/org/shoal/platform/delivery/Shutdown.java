package org.shoal.platform.delivery;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.shoal.platform.UnavailableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The signal that this process is stopping, and the kinds of waiting that it cuts short. */
public final class Shutdown {
    private static final Logger LOG = LoggerFactory.getLogger(Shutdown.class);
    private static final DeliveryPolicy OUTAGE = new DeliveryPolicy(1, Duration.ofMillis(250));

    /** Caps the pause in an outage at 8 s, which is also the longest that work can lag behind its end. */
    private static final int OUTAGE_DOUBLINGS = 6;

    private final CountDownLatch begun = new CountDownLatch(1);

    private final Consumer<UnavailableException> outages;

    public Shutdown() {
        this(outage -> {});
    }

    /** {@code outages} hears each time that work has to wait. */
    public Shutdown(Consumer<UnavailableException> outages) {
        this.outages = outages;
    }

    public void begin() {
        begun.countDown();
    }

    public boolean hasBegun() {
        return begun.getCount() == 0;
    }

    /** Throws {@link CancellationException} if the shutdown has begun. */
    void check() {
        if (hasBegun()) {
            throw new CancellationException("The service is shutting down");
        }
    }

    void pause(Duration duration) {
        try {
            if (!begun.await(duration.toNanos(), TimeUnit.NANOSECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            begin();
        }
        check();
    }

    /** Logs an outage, and has it counted. */
    public void waitsFor(UnavailableException outage) {
        LOG.warn("Waiting: {}", outage.getMessage());
        outages.accept(outage);
    }

    /** Repeats the action for as long as the store or the bus is away. */
    <T> T outlast(Supplier<T> action) {
        for (int failures = 1; ; failures++) {
            try {
                return action.get();
            } catch (UnavailableException e) {
                waitsFor(e);
                pause(OUTAGE.pause(Math.min(failures, OUTAGE_DOUBLINGS)));
            }
        }
    }

    void outlast(Runnable action) {
        outlast(() -> {
            action.run();
            return true;
        });
    }
}
