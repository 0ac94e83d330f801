package org.shoal.cli.track;

import com.google.protobuf.Message;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.bus.Topic;

/** The bus of one job in one process. The first failure ends the job: other workers stop when they next publish. */
final class LocalBus implements Bus {
    /** How long the end of a job waits for workers to notice it. */
    private static final long STOP_SECONDS = 10;

    private final Map<String, Consumer<Message>> routes = new ConcurrentHashMap<>();
    private final ExecutorService allCores = pool("chunk", Runtime.getRuntime().availableProcessors());
    private final ExecutorService inOrder = pool("stage", 1);
    private final AtomicInteger pending = new AtomicInteger();
    private final CompletableFuture<Boolean> end = new CompletableFuture<>();

    /** The topic's events are handled side by side. */
    <E extends Message> void inParallel(Topic<E> topic, Handler<E> handler) {
        listen(topic, event -> submit(allCores, () -> handler.handle(event)));
    }

    /** The events of all such topics are handled one at a time, in the order of publishing. */
    <E extends Message> void inOrder(Topic<E> topic, Handler<E> handler) {
        listen(topic, event -> submit(inOrder, () -> handler.handle(event)));
    }

    /** The topic's events are handled by the thread that publishes them. */
    @SuppressWarnings("unchecked")
    <E extends Message> void listen(Topic<E> topic, Handler<E> handler) {
        routes.put(topic.name(), event -> handler.handle((E) event));
    }

    @Override
    public <E extends Message> void publish(Topic<E> topic, E event) {
        if (end.isDone()) {
            throw new CancellationException("The job has ended");
        }
        routes.getOrDefault(topic.name(), unheard -> {}).accept(event);
    }

    /** Starts the job, and returns once it is finished or no work is left. Throws what a handler threw, wrapped. */
    void run(Runnable start) {
        submit(inOrder, start);
        try {
            end.join();
        } finally {
            stop(allCores);
            stop(inOrder);
        }
    }

    /** Drops the events that still wait, which can only repeat finished steps. */
    void finish() {
        end.complete(true);
    }

    private void submit(Executor executor, Runnable work) {
        pending.incrementAndGet();
        executor.execute(() -> {
            try {
                if (!end.isDone()) {
                    work.run();
                }
                if (pending.decrementAndGet() == 0) {
                    finish();
                }
            } catch (RuntimeException | Error failure) {
                end.completeExceptionally(failure);
            }
        });
    }

    private static void stop(ExecutorService executor) {
        executor.shutdown();
        try {
            executor.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static ExecutorService pool(String name, int threads) {
        return Executors.newFixedThreadPool(
                threads,
                BasicThreadFactory.builder()
                        .namingPattern(name + "-%d")
                        .daemon(true)
                        .build());
    }
}
