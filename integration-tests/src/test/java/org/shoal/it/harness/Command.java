package org.shoal.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A command line, running as a process with its two outputs in one file. */
public record Command(Process process, Path output) {
    public static Command shoal(Map<String, String> variables, Object... arguments) {
        Path launcher = Checkout.INSTALLATION.home().resolve("bin/shoal");
        return start(
                variables,
                Stream.concat(Stream.of("sh", launcher), Arrays.stream(arguments))
                        .toArray());
    }

    public static Command start(Map<String, String> variables, Object... words) {
        try {
            Path output = Files.createTempFile("shoal-command", ".log");
            output.toFile().deleteOnExit();
            List<String> line = Arrays.stream(words).map(String::valueOf).toList();
            ProcessBuilder builder =
                    new ProcessBuilder(line).redirectErrorStream(true).redirectOutput(output.toFile());
            builder.environment().keySet().removeIf(name -> name.matches("KAFKA_.*|SHOAL_.*"));
            builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
            builder.environment().put("SHOAL_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
            builder.environment().putAll(variables);
            return new Command(builder.start(), output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The output of a command that must succeed. */
    public String succeeded() {
        assertThat(exitCode()).as(this::text).isZero();
        return text();
    }

    /** The output of a command that must fail with a message, not a stack trace. */
    public String refusal() {
        assertThat(exitCode()).as(this::text).isNotZero();
        assertThat(text()).contains("shoal: ").doesNotContain("Internal error", "Exception", "\tat ");
        return text();
    }

    public String text() {
        try {
            return Files.readString(output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int exitCode() {
        try {
            return process.onExit()
                    .orTimeout(Installed.LIMIT.toSeconds(), TimeUnit.SECONDS)
                    .join()
                    .exitValue();
        } finally {
            process.destroyForcibly();
        }
    }
}
