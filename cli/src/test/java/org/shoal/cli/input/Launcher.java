package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shoal.cli.Shoal;

/** The real launcher as {@code bin/shoal} in a folder, on the classes of this test run. */
record Launcher(Path folder) {
    static Launcher install(Path folder) throws IOException {
        Files.copy(
                Path.of("src/main/bin/shoal"),
                Files.createDirectory(folder.resolve("bin")).resolve("shoal"));
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.put(Attributes.Name.MAIN_CLASS, Shoal.class.getName());
        attributes.put(
                Attributes.Name.CLASS_PATH,
                Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(Collectors.joining(" ")));
        Path jar = Files.createDirectory(folder.resolve("lib")).resolve("shoal.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return new Launcher(folder);
    }

    /** Runs a shell script in the folder, which must succeed. {@code wrapper} is a command that starts the shell. */
    void run(String script, String... wrapper) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("run.sh"), "set -e\n" + script);
        ProcessBuilder shell = new ProcessBuilder(Stream.concat(Stream.of(wrapper), Stream.of("sh", "run.sh"))
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = shell.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
