package org.shoal.it.harness;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The faults of a soak. {@code counter} is told of each as it happens. */
public record Havoc(Cluster cluster, Random random, Consumer<String> counter) {
    private static final double FLAKY_SHARE = 0.02;

    /** Longer than a request's own patience, at its longest. */
    private static final int MAX_OUTAGE_MILLIS = 14_000;

    /** Fails a few of all requests, in many ways, before the store has done them or after. */
    public StoreProxy.Trouble flakyStore() {
        List<StoreFault> kinds = List.of(
                StoreFault.INTERNAL,
                StoreFault.refusal(503, "SlowDown"),
                StoreFault.refusal(504, "GatewayTimeout"),
                StoreFault.refusal(400, "RequestTimeout"),
                StoreFault.refusal(0, ""));
        Random own = new Random(random.nextLong());
        return cluster.proxy().fail(request -> {
            // The listings of an idle installation would otherwise be most of the count.
            if (request.line().matches("GET /[^/]+/?") || own.nextDouble() >= FLAKY_SHARE) {
                return Optional.empty();
            }
            StoreFault kind = kinds.get(own.nextInt(kinds.size()));
            boolean writes = request.line().matches("(PUT|DELETE) .*");
            boolean afterwards = writes && own.nextBoolean();
            counter.accept("fault: store " + (kind.status() == 0 ? "time-out" : "error")
                    + (writes ? afterwards ? " after a write" : " before a write" : " in a read"));
            return Optional.of(new StoreFault(
                    kind.status(),
                    kind.code(),
                    Duration.ofMillis(kind.status() == 0 ? own.nextInt(1500) : 0),
                    afterwards));
        });
    }

    /** In a seeded order. Each returns when what it struck is back. */
    public List<Runnable> blows(int kills) {
        List<Runnable> blows = new ArrayList<>(Collections.nCopies(kills, (Runnable) this::kill));
        for (int round = 0; round <= kills / 12; round++) {
            blows.addAll(List.of(this::wrongSecret, this::fullQuota, this::rebalance, this::restartBroker));
        }
        Collections.shuffle(blows, random);
        return blows;
    }

    /** At one of the service's next writes, so that it is in a step. */
    private void kill() {
        Service service = anyService();
        AtomicInteger writes = new AtomicInteger(1 + random.nextInt(6));
        AtomicBoolean struck = new AtomicBoolean();
        Runnable strike = () -> {
            if (struck.compareAndSet(false, true)) {
                service.kill();
            }
        };
        boolean inStep = cluster.proxy()
                .at(
                        request -> !struck.get()
                                && request.service().equals(service.name())
                                && request.line().startsWith("PUT")
                                && writes.decrementAndGet() <= 0,
                        strike)
                .thenApply(done -> true)
                .completeOnTimeout(false, 5, TimeUnit.SECONDS)
                .join();
        strike.run();
        counter.accept(inStep ? "fault: kill at a write" : "fault: kill at any moment");
        service.killAndStart();
        service.awaitReady();
    }

    private void wrongSecret() {
        String name = anyService().name();
        outage("fault: spell of wrong credentials", request -> request.service().equals(name), StoreFault.WRONG_SECRET);
    }

    private void fullQuota() {
        String bucket = random.nextBoolean() ? "work" : "lab-results";
        outage(
                "fault: spell of a full quota",
                request -> request.line().startsWith("PUT /" + bucket),
                StoreFault.FULL_QUOTA);
    }

    private void outage(String name, Predicate<StoreProxy.Request> struck, StoreFault fault) {
        counter.accept(name);
        try (StoreProxy.Trouble trouble =
                cluster.proxy().fail(request -> Optional.of(fault).filter(any -> struck.test(request)))) {
            pause(MAX_OUTAGE_MILLIS / 3 + random.nextInt(2 * MAX_OUTAGE_MILLIS / 3));
        }
    }

    private void rebalance() {
        counter.accept("fault: replica that joins and leaves");
        Service replica = cluster.addReplica(anyService().name());
        replica.awaitReady();
        pause(3000 + random.nextInt(3000));
        replica.stop();
    }

    private void restartBroker() {
        counter.accept("fault: broker killed");
        pause(random.nextInt(3000));
        cluster.backend().broker().kill();
        cluster.backend().broker().start();
    }

    /** Segmentation also admits uploads and keeps the status, so it is struck twice as often. */
    private Service anyService() {
        return cluster.services().get(random.nextInt(Cluster.STAGES.size() + 1) % Cluster.STAGES.size());
    }

    private static void pause(int millis) {
        new CompletableFuture<>()
                .completeOnTimeout(true, millis, TimeUnit.MILLISECONDS)
                .join();
    }
}
