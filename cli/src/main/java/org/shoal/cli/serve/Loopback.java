package org.shoal.cli.serve;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.shoal.model.BadInputException;

/** Ports on the loopback address, the only one that {@code serve} listens on. */
public final class Loopback {
    public static final String HOST = "127.0.0.1";

    private static final int PROBE_MILLIS = 5000;

    /** A port is free until its child has started, so the system could offer it twice. */
    private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

    private Loopback() {}

    public static int freePort() {
        while (true) {
            int port = checked(0, "a port");
            if (GIVEN.add(port)) {
                return port;
            }
        }
    }

    /** The port that an option asks for, where 0 is any free one. */
    static int port(int wanted, String option) {
        return wanted == 0 ? freePort() : checked(wanted, option);
    }

    static boolean isFree(int port) {
        try {
            return checked(port, "a port") == port;
        } catch (BadInputException taken) {
            return false;
        }
    }

    public static boolean listens(int port) {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(new InetSocketAddress(HOST, port), PROBE_MILLIS);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    public static boolean answersOk(int port, String path) {
        try {
            HttpURLConnection request =
                    (HttpURLConnection) URI.create(url(port) + path).toURL().openConnection(Proxy.NO_PROXY);
            request.setConnectTimeout(PROBE_MILLIS);
            request.setReadTimeout(PROBE_MILLIS);
            try {
                return request.getResponseCode() == HttpURLConnection.HTTP_OK;
            } finally {
                request.disconnect();
            }
        } catch (IOException e) {
            return false;
        }
    }

    public static String url(int port) {
        return "http://" + HOST + ":" + port;
    }

    private static int checked(int port, String option) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(HOST, port));
            return socket.getLocalPort();
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    "Port " + port + " cannot be used (" + e.getMessage() + "). Give another with " + option
                            + ", or 0 for any free one.",
                    e);
        }
    }
}
