package org.shoal.it.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.shoal.cli.serve.Loopback;

/**
 * Stands between the services and the S3 server. It passes every byte on unchanged, unless a test has it fail.
 *
 * <p>It lets a test act at an exact point of a step, with no hook in the product: a trap springs when the store has
 * done a request, and holds the answer back until its action returns. A service that is killed at the put of a
 * manifest has stored, but not yet published.
 */
public final class StoreProxy {
    private static final Pattern REQUEST_LINE = Pattern.compile("^([A-Z]{3,6}) (/[^ ?]*)(\\S*) HTTP/1\\.1\r\n");
    private static final Pattern LENGTH = Pattern.compile("(?im)^content-length: *(\\d+)");

    private final int storePort;
    private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
    private final Queue<Trap> traps = new ConcurrentLinkedQueue<>();
    private final Queue<Function<Request, Optional<StoreFault>>> rules = new ConcurrentLinkedQueue<>();

    /** {@code line} is a method and a path, such as {@code PUT /work/jobs/1/job.pb}. */
    public record Request(String service, String line, AtomicLong answerBytes) {}

    /** Holds until it is closed. */
    public interface Trouble extends AutoCloseable {
        @Override
        void close();
    }

    private record Trap(Predicate<Request> wanted, Runnable action, CompletableFuture<Void> done) {}

    private record Exchange(Request request, Optional<StoreFault> fault) {}

    public StoreProxy(int storePort) {
        this.storePort = storePort;
    }

    /** Runs the action at the next request that matches. The future completes when the action has. */
    public CompletableFuture<Void> at(String line, Runnable action) {
        return at(request -> request.line.matches(line), action);
    }

    public CompletableFuture<Void> at(Predicate<Request> wanted, Runnable action) {
        Trap trap = new Trap(wanted, action, new CompletableFuture<>());
        traps.add(trap);
        return trap.done;
    }

    /** Fails each request that matches. */
    public Trouble fail(String line, StoreFault fault) {
        return fail(request -> Optional.of(fault).filter(any -> request.line.matches(line)));
    }

    public Trouble fail(Function<Request, Optional<StoreFault>> rule) {
        rules.add(rule);
        return () -> rules.remove(rule);
    }

    /** The matching requests of this test so far. */
    public List<Request> requests(String line) {
        return requests.stream().filter(request -> request.line.matches(line)).toList();
    }

    void reset() {
        traps.clear();
        rules.clear();
        requests.clear();
    }

    /** Opens a port for one client, for as long as the tests run. */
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
            client.setTcpNoDelay(true);
            store.setTcpNoDelay(true);
            // Small buffers keep the count of bytes passed on near the count that was read.
            client.setSendBufferSize(1 << 15);
            AtomicReference<Exchange> current = new AtomicReference<>();
            daemon(() -> passRequests(service, client, store, current));
            byte[] buffer = new byte[1 << 15];
            for (int length; (length = store.getInputStream().read(buffer)) > 0; ) {
                Exchange exchange = current.get();
                if (exchange.fault.isPresent()) {
                    answer(exchange, client);
                    return;
                }
                if (exchange.request.answerBytes.getAndAdd(length) == 0) {
                    spring(exchange.request);
                }
                client.getOutputStream().write(buffer, 0, length);
            }
        }
    }

    private void passRequests(String service, Socket client, Socket store, AtomicReference<Exchange> current)
            throws IOException {
        try (client;
                store) {
            InputStream in = new BufferedInputStream(client.getInputStream());
            while (true) {
                String head = head(in);
                Matcher start = REQUEST_LINE.matcher(head);
                Matcher length = LENGTH.matcher(head);
                if (!start.find()) {
                    throw new IOException("This is no request: " + head);
                }
                long bodyBytes = length.find() ? Long.parseLong(length.group(1)) : 0;
                Request request = new Request(service, start.group(1) + " " + start.group(2), new AtomicLong());
                Exchange exchange = new Exchange(
                        request,
                        rules.stream()
                                .flatMap(rule -> rule.apply(request).stream())
                                .findFirst());
                requests.add(request);
                current.set(exchange);
                if (exchange.fault.filter(fault -> !fault.afterwards()).isPresent()) {
                    in.skipNBytes(bodyBytes);
                    answer(exchange, client);
                    return;
                }
                store.getOutputStream().write(head.getBytes(ISO_8859_1));
                IOUtils.copyLarge(in, store.getOutputStream(), 0, bodyBytes);
            }
        }
    }

    private static String head(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            head.append((char) next);
        }
        return head.toString();
    }

    private static void answer(Exchange exchange, Socket client) throws IOException {
        StoreFault fault = exchange.fault.orElseThrow();
        LockSupport.parkNanos(fault.delay().toNanos());
        client.getOutputStream().write(fault.answer(exchange.request.line.startsWith("HEAD")));
    }

    private void spring(Request request) {
        for (Trap trap : traps) {
            if (trap.wanted.test(request) && traps.remove(trap)) {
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
