package org.shoal.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** MinIO, Helm and the Kubernetes control plane, in the folder that {@code SHOAL_CLUSTER} names. {@code .ci/install} puts them there. */
public final class ClusterPrograms {
    private static final String VARIABLE = "SHOAL_CLUSTER";

    private ClusterPrograms() {}

    static boolean areInstalled() {
        return System.getenv(VARIABLE) != null;
    }

    /** Starts one with these variables alone, so that it finds no settings or credentials of the user's. */
    public static Command start(Path folder, Map<String, String> variables, String program, Object... arguments) {
        assertThat(areInstalled())
                .as("%s names the folder of the programs", VARIABLE)
                .isTrue();
        try {
            Path log = Files.createTempFile(Files.createDirectories(folder.resolve("logs")), program + "-", ".log");
            ProcessBuilder builder = new ProcessBuilder(Stream.concat(
                                    Stream.of(Path.of(System.getenv(VARIABLE), "bin", program)),
                                    Arrays.stream(arguments))
                            .map(String::valueOf)
                            .toList())
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().keySet().retainAll(List.of("PATH"));
            builder.environment().put("HOME", folder.toString());
            builder.environment().putAll(variables);
            return new Command(builder.start(), log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
