package org.shoal.it.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.shoal.cli.serve.ShoalHome;

/** What the build has packaged, and a folder for the tests' data and logs. */
public final class Checkout {
    public static final Path ROOT =
            Path.of(System.getProperty("shoal.checkout")).toAbsolutePath().normalize();
    public static final ShoalHome INSTALLATION = new ShoalHome(ROOT.resolve("cli/target/shoal"));

    private Checkout() {}

    /** Empty now, and kept after the run, so that a failure's logs can be read. */
    public static Path scratch(String name) {
        Path folder = ROOT.resolve("integration-tests/target/it").resolve(name);
        try {
            if (Files.exists(folder)) {
                PathUtils.deleteDirectory(folder);
            }
            return Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
