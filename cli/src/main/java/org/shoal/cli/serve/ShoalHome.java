package org.shoal.cli.serve;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.shoal.model.BadInputException;

/** The folder that Shoal is unpacked in, which has the programs that {@code serve} starts. */
public record ShoalHome(Path home) {
    /** For the broker and the S3 server, which do little and should leave the cores to the tracking. */
    static final List<String> LIGHT_JVM = List.of(
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Xms64m",
            "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
            "-Dorg.slf4j.simpleLogger.showDateTime=true",
            "-Dorg.slf4j.simpleLogger.dateTimeFormat=yyyy-MM-dd'T'HH:mm:ssXXX");

    public static ShoalHome current() {
        return new ShoalHome(Path.of(System.getProperty("shoal.home", "")));
    }

    String classPath(String program) {
        return existing(program) + File.separator + "*";
    }

    /** The jar that starts a Quarkus application. */
    public Path application(String name) {
        return existing(name).resolve("quarkus-run.jar");
    }

    private Path existing(String program) {
        Path folder = home.toAbsolutePath().resolve(program);
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder
                    + " is missing. Run ./shoal from a checkout, which builds it, or unpack all of the archive.");
        }
        return folder;
    }
}
