package org.shoal.segmentation.service.uploads;

import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Executor;

/** Runs tasks one at a time, and takes them from each of their queues in turn. Thread-safe. */
final class RoundRobin {

    private final Executor executor;
    private final Map<String, Queue<Runnable>> queues = new LinkedHashMap<>();
    private boolean running;

    RoundRobin(Executor executor) {
        this.executor = executor;
    }

    synchronized void add(String queue, Runnable task) {
        queues.computeIfAbsent(queue, name -> new ArrayDeque<>()).add(task);
        if (!running) {
            running = true;
            executor.execute(this::runNext);
        }
    }

    /** It goes back to the executor after each task, so that others which have come meanwhile are added first. */
    private void runNext() {
        next().ifPresent(task -> {
            try {
                task.run();
            } finally {
                executor.execute(this::runNext);
            }
        });
    }

    private synchronized Optional<Runnable> next() {
        running = !queues.isEmpty();
        return queues.keySet().stream().findFirst().map(name -> {
            Queue<Runnable> queue = Objects.requireNonNull(queues.remove(name));
            Runnable task = queue.remove();
            if (!queue.isEmpty()) {
                queues.put(name, queue);
            }
            return task;
        });
    }
}
