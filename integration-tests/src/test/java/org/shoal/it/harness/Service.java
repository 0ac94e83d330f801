package org.shoal.it.harness;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shoal.cli.serve.ChildJvm;
import org.shoal.cli.serve.Loopback;
import org.shoal.cli.serve.ServiceJvm;

/** One replica of a packaged service, in its own process. */
public final class Service {
    private static final List<String> QUICK_START = List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xmx1g");

    private final String name;
    private final Path runJar;
    private final Path logs;
    private final Map<String, String> variables;
    private final int port = Loopback.freePort();
    private Map<String, String> overrides = Map.of();
    private volatile ChildJvm jvm;

    Service(String stage, String name, Path logs, Map<String, String> variables) {
        this.name = name;
        this.runJar = Checkout.ROOT.resolve(stage + "-service/target/quarkus-app/quarkus-run.jar");
        this.logs = logs;
        this.variables = variables;
        this.jvm = create();
    }

    public String name() {
        return name;
    }

    public void start() {
        jvm.start();
    }

    public void awaitReady() {
        jvm.awaitReady();
    }

    /** As {@code kill -9}. */
    public void kill() {
        jvm.kill();
    }

    public void killAndStart() {
        kill();
        start();
    }

    /** As Kubernetes stops a pod. */
    public void stop() {
        jvm.close();
    }

    /** The variables hold until the test ends. Returns before the service is ready. */
    public void restartWith(Map<String, String> changed) {
        stop();
        overrides = changed;
        jvm = create();
        start();
    }

    public boolean isRunning() {
        return jvm.isAlive();
    }

    public boolean isLive() {
        return Loopback.answersOk(port, "/q/health/live");
    }

    public boolean isReady() {
        return Loopback.answersOk(port, "/q/health/ready");
    }

    public String metrics() throws IOException {
        try (InputStream text =
                URI.create(Loopback.url(port) + "/q/metrics").toURL().openStream()) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** The lines of the log that are about a job. */
    public List<String> log(String job) {
        try {
            return Files.readAllLines(jvm.log()).stream()
                    .filter(line -> line.contains(" job=" + job + " "))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts it as the cluster has it, unless it is running so. */
    void restore() {
        if (!overrides.isEmpty() || !isRunning()) {
            restartWith(Map.of());
        }
    }

    private ChildJvm create() {
        Map<String, String> all = new HashMap<>(variables);
        all.putAll(overrides);
        return ServiceJvm.create(name, runJar, logs, port, QUICK_START, all);
    }
}
