package org.shoal.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Command;

/** What the Dockerfile puts in /opt/shoal, made by the same script. Its entry point runs here as a process. */
final class Image {
    private static final String HOME = "/opt/shoal";
    private static Image shared;

    private final Path root = Checkout.scratch("image").resolve("shoal");
    private final String entryPoint;
    private final List<String> files;

    private Image() throws IOException {
        Command.start(Map.of(), "sh", Checkout.ROOT.resolve("distribution/image/assemble"), root)
                .succeeded();
        entryPoint = Files.readString(Checkout.ROOT.resolve("Dockerfile"))
                .replaceFirst("(?s).*\nENTRYPOINT \\[\"(.*)\"]\n", "$1")
                .replace(HOME, root.toString());
        files = files();
    }

    static synchronized Image get() {
        try {
            if (shared == null) {
                shared = new Image();
            }
            return shared;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With these variables, and beside them only the two that the base image sets. */
    Command run(List<String> arguments, Map<String, String> variables, Path log) {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(entryPoint), arguments.stream()).toList())
                .directory(log.getParent().toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(variables);
        try {
            return new Command(builder.start(), log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A running process has taken TensorFlow and FFmpeg from the image, and unpacked no copy of its own. */
    void assertGivesNativesTo(Command command, String library) throws IOException {
        String natives = root.toRealPath() + "/natives/";
        assertThat(Files.readAllLines(Path.of("/proc/" + command.process().pid() + "/maps")).stream()
                        .filter(line -> line.contains(library)))
                .isNotEmpty()
                .allMatch(line -> line.contains(natives));
    }

    /** The root file system is read-only in a pod. */
    void assertUnchanged() throws IOException {
        assertThat(files()).isEqualTo(files);
    }

    private List<String> files() throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.sorted()
                    .map(file -> file + " " + file.toFile().lastModified())
                    .toList();
        }
    }
}
