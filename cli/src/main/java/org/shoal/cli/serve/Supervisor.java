package org.shoal.cli.serve;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import org.shoal.model.BadInputException;

/** Starts children again when they die, and at the end stops them in the reverse order of their start. */
final class Supervisor implements AutoCloseable {
    private static final Duration LOOK_INTERVAL = Duration.ofMillis(500);

    /** Below this the broker and the store soon fail, and could not start again. */
    private static final long LOW_BYTES = 32L << 20;

    private final PrintWriter err;
    private final Path data;
    private final List<ChildJvm> children = new ArrayList<>();
    private volatile boolean closed;

    Supervisor(PrintWriter err, Path data) {
        this.err = err;
        this.data = data;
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
        boolean wasFull = false;
        while (!closed) {
            boolean full = isFull();
            if (full != wasFull) {
                err.println(
                        full
                                ? fullDisk() + " Jobs wait, and go on by themselves once you have freed some space."
                                : "The disk has room again.");
            }
            wasFull = full;
            try {
                if (!full) {
                    restartDead().forEach(ChildJvm::awaitReady);
                }
            } catch (BadInputException | UncheckedIOException e) {
                if (!isFull()) {
                    throw e;
                }
            }
            LockSupport.parkNanos(LOOK_INTERVAL.toNanos());
        }
    }

    void requireRoom() {
        if (isFull()) {
            throw new BadInputException(fullDisk() + " Free some space, and start again: its jobs are kept.");
        }
    }

    private boolean isFull() {
        return Files.isDirectory(data) && data.toFile().getUsableSpace() < LOW_BYTES;
    }

    private String fullDisk() {
        return "The disk that holds " + data + " is full.";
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
