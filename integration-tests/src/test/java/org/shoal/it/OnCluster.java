package org.shoal.it;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.shoal.it.harness.Cluster;
import org.shoal.it.harness.Installed;
import org.shoal.it.harness.StoreProxy;

/** A test on the shared cluster. Each uses its own folder of the videos bucket. */
abstract class OnCluster {
    final Cluster cluster = Cluster.fresh();
    final Installed installed = cluster.installed();
    final StoreProxy proxy = cluster.proxy();

    /** The request with which a step stores its manifest. The step has then not yet published. */
    static String manifestOf(String step) {
        return "PUT /work/jobs/\\w+/manifests/" + step + "\\.pb";
    }

    /** The requests with which an attempt stores its output, before its manifest. */
    static String outputOf(String step) {
        return step.equals("result")
                ? "PUT /lab-results/.*/session_\\w+/.*"
                : "PUT /work/jobs/\\w+/data/" + step + "/.*";
    }

    /** How many attempts at a step have stored something. */
    long attempts(String step) {
        return proxy.requests(outputOf(step)).stream()
                .map(request -> request.line().substring(0, request.line().lastIndexOf('/')))
                .distinct()
                .count();
    }

    static void awaitSprung(List<CompletableFuture<Void>> traps) {
        traps.forEach(OnCluster::awaitSprung);
    }

    static void awaitSprung(CompletableFuture<?> trap) {
        trap.orTimeout(Installed.LIMIT.toSeconds(), TimeUnit.SECONDS).join();
    }

    static void sleep(Duration duration) {
        long end = System.nanoTime() + duration.toNanos();
        while (end - System.nanoTime() > 0) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    /** Stops a step at a request, until the test closes the hold. */
    Hold hold(String request) {
        Hold hold = new Hold(new CompletableFuture<>(), new CompletableFuture<>());
        proxy.at(request, () -> {
            hold.reached.complete(null);
            awaitSprung(hold.released);
        });
        return hold;
    }

    record Hold(CompletableFuture<Void> reached, CompletableFuture<Void> released) implements AutoCloseable {
        void awaitReached() {
            awaitSprung(reached);
        }

        @Override
        public void close() {
            released.complete(null);
        }
    }
}
