package org.shoal.it.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shoal.cli.serve.Loopback;

/**
 * Stands between the services and the S3 server, and passes every byte on unchanged.
 *
 * <p>It lets a test act at an exact point of a step, with no hook in the product: a trap springs when the store has
 * done a request, and holds the answer back until its action returns. A service that is killed at the put of a
 * manifest has stored, but not yet published.
 */
public final class StoreProxy {
    private static final Pattern REQUEST_LINE = Pattern.compile("^([A-Z]{3,6} /[^ ?]*)\\S* HTTP/1\\.1\r\n");
    private static final int HEAD_BYTES = 4096;

    private final int storePort;
    private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
    private final Queue<Trap> traps = new ConcurrentLinkedQueue<>();

    /** {@code line} is a method and a path, such as {@code PUT /work/jobs/1/job.pb}. */
    public record Request(String service, String line, AtomicLong answerBytes) {}

    private record Trap(Pattern line, Runnable action, CompletableFuture<Void> done) {}

    public StoreProxy(int storePort) {
        this.storePort = storePort;
    }

    /** Runs the action at the next request that matches. The future completes when the action has. */
    public CompletableFuture<Void> at(String line, Runnable action) {
        Trap trap = new Trap(Pattern.compile(line), action, new CompletableFuture<>());
        traps.add(trap);
        return trap.done;
    }

    /** The matching requests of this test so far. */
    public List<Request> requests(String line) {
        return requests.stream().filter(request -> request.line.matches(line)).toList();
    }

    void reset() {
        traps.clear();
        requests.clear();
    }

    /** Opens a port for one service, for as long as the tests run. */
    public int listen(String service) {
        try {
            ServerSocket server = new ServerSocket(Loopback.freePort(), 0, InetAddress.getByName(Loopback.HOST));
            daemon(() -> {
                while (true) {
                    Socket client = server.accept();
                    daemon(() -> relay(service, client));
                }
            });
            return server.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void relay(String service, Socket client) throws IOException {
        try (client;
                Socket store = new Socket(Loopback.HOST, storePort)) {
            AtomicReference<Request> current = new AtomicReference<>();
            daemon(() -> pump(client, store, piece -> {
                Matcher start = REQUEST_LINE.matcher(piece.head());
                if (start.find()) {
                    current.set(new Request(service, start.group(1), new AtomicLong()));
                    requests.add(current.get());
                }
            }));
            pump(store, client, piece -> {
                Request request = current.get();
                if (request != null && request.answerBytes.getAndAdd(piece.length) == 0) {
                    spring(request);
                }
            });
        }
    }

    private void spring(Request request) {
        for (Trap trap : traps) {
            if (trap.line.matcher(request.line).matches() && traps.remove(trap)) {
                try {
                    trap.action.run();
                    trap.done.complete(null);
                } catch (RuntimeException | AssertionError e) {
                    trap.done.completeExceptionally(e);
                }
                return;
            }
        }
    }

    private record Piece(byte[] bytes, int length) {
        String head() {
            return new String(bytes, 0, Math.min(length, HEAD_BYTES), ISO_8859_1);
        }
    }

    private static void pump(Socket from, Socket to, Consumer<Piece> watcher) throws IOException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            // Small buffers keep the count of bytes passed on near the count that was read.
            to.setSendBufferSize(1 << 15);
            byte[] buffer = new byte[1 << 15];
            for (int length; (length = from.getInputStream().read(buffer)) > 0; ) {
                watcher.accept(new Piece(buffer, length));
                to.getOutputStream().write(buffer, 0, length);
            }
        }
    }

    private interface Traffic {
        void run() throws IOException;
    }

    private static void daemon(Traffic traffic) {
        Thread thread = new Thread(() -> {
            try {
                traffic.run();
            } catch (IOException hungUp) {
                // Either side may go at any moment, and then the other's socket is closed too.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
