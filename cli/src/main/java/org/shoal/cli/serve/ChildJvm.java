package org.shoal.cli.serve;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;

/** A Java program in a process of its own, which never outlives this one. It can be started again. Thread-safe. */
public final class ChildJvm implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofMinutes(3);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(30);
    private static final Duration PROBE_PAUSE = Duration.ofMillis(100);
    private static final long LOG_BYTES = 16 << 20;

    private final String name;
    private final Path folder;
    private final Program program;
    private final BooleanSupplier ready;
    private volatile @Nullable Process process;

    /**
     * What to run.
     *
     * @param command the main class and its arguments
     * @param environment added to this process's own, less Shoal's and Kafka's variables for another installation
     */
    public record Program(
            String classPath, List<String> options, List<String> command, Map<String, String> environment) {}

    /** {@code folder} gets the log, {@code <name>.log}. {@code ready} says whether the program answers. */
    public ChildJvm(String name, Path folder, Program program, BooleanSupplier ready) {
        this.name = name;
        this.folder = folder;
        this.program = program;
        this.ready = ready;
    }

    public String name() {
        return name;
    }

    public Path log() {
        return folder.resolve(name + ".log");
    }

    public synchronized void start() {
        try {
            Files.createDirectories(folder);
            if (Files.exists(log()) && Files.size(log()) > LOG_BYTES) {
                Files.move(log(), folder.resolve(name + ".log.1"), StandardCopyOption.REPLACE_EXISTING);
            }
            ProcessBuilder builder = new ProcessBuilder(commandLine())
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log().toFile()));
            builder.environment().keySet().removeIf(ChildJvm::pointsElsewhere);
            builder.environment().putAll(program.environment());
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public boolean isAlive() {
        Process current = process;
        return current != null && current.isAlive();
    }

    public void awaitReady() {
        long deadline = System.nanoTime() + START_LIMIT.toNanos();
        while (!ready.getAsBoolean()) {
            if (!isAlive() || System.nanoTime() - deadline > 0) {
                throw new BadInputException("The " + name + " process did not start. The cause is in " + log());
            }
            LockSupport.parkNanos(PROBE_PAUSE.toNanos());
        }
    }

    /** Waits for a program that ends by itself, and returns its exit code. */
    int awaitExit() {
        return Objects.requireNonNull(process).onExit().join().exitValue();
    }

    /** As {@code kill -9}. */
    public synchronized void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    /** Asks the program to stop, and kills it if it takes too long. */
    @Override
    public synchronized void close() {
        Process current = process;
        if (current != null) {
            // Process.destroy would also close the tether, and so cut the shutdown short.
            current.toHandle().destroy();
            current.onExit()
                    .completeOnTimeout(current, STOP_LIMIT.toSeconds(), TimeUnit.SECONDS)
                    .join();
            kill();
        }
    }

    private static boolean pointsElsewhere(String variable) {
        return variable.matches("KAFKA_.*|SHOAL_(S3|BUCKET|TOPIC|REVIEW)_.*");
    }

    private List<String> commandLine() throws IOException {
        List<String> line = new ArrayList<>();
        if (File.separatorChar == '/') {
            // Ctrl-C reaches every process of the terminal. The children leave it to the parent to stop them in order.
            line.addAll(List.of("/bin/sh", "-c", "trap '' INT; exec \"$@\"", name));
        }
        line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        line.addAll(List.of(
                "-XX:-UsePerfData",
                "-Djava.awt.headless=true",
                "--enable-native-access=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow"));
        line.addAll(program.options());
        line.addAll(List.of("-cp", unpackTether() + File.pathSeparator + program.classPath(), Tether.class.getName()));
        line.addAll(program.command());
        return line;
    }

    /** Shoal's own jar would bring all its libraries along, and they clash with the child's. */
    private String unpackTether() throws IOException {
        String classes = "." + name + "-classes";
        Path file = folder.resolve(classes).resolve(Tether.class.getName().replace('.', '/') + ".class");
        Files.createDirectories(file.getParent());
        try (InputStream content = Tether.class.getResourceAsStream("Tether.class")) {
            Files.copy(content, file, StandardCopyOption.REPLACE_EXISTING);
        }
        return classes;
    }
}
