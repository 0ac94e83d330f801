package org.shoal.cli.serve;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;

/** Starts children again when they die, and at the end stops them in the reverse order of their start. */
final class Supervisor implements AutoCloseable {
    private static final Duration LOOK_INTERVAL = Duration.ofMillis(500);

    private final PrintWriter err;
    private final List<ChildJvm> children = new ArrayList<>();
    private volatile boolean closed;

    Supervisor(PrintWriter err) {
        this.err = err;
    }

    synchronized void start(ChildJvm child) {
        if (closed) {
            throw new CancellationException("shoal serve is stopping");
        }
        children.add(child);
        child.start();
    }

    boolean isClosed() {
        return closed;
    }

    /** Returns once it is closed. Throws if a child cannot be started again. */
    void watch() {
        while (!closed) {
            restartDead().forEach(ChildJvm::awaitReady);
            LockSupport.parkNanos(LOOK_INTERVAL.toNanos());
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        for (int last = children.size() - 1; last >= 0; last--) {
            children.remove(last).close();
        }
    }

    private synchronized List<ChildJvm> restartDead() {
        List<ChildJvm> dead =
                children.stream().filter(child -> !child.isAlive()).toList();
        for (ChildJvm child : dead) {
            err.println("The " + child.name() + " process stopped, and is started again. See " + child.log());
            child.start();
        }
        return dead;
    }
}
