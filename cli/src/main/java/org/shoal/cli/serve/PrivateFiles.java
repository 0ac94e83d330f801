package org.shoal.cli.serve;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Properties;

/** Files that hold credentials. Only their owner can ever read them, and they appear whole. */
final class PrivateFiles {
    private PrivateFiles() {}

    static void write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            // A temporary file is created with mode 600.
            Path partial = Files.createTempFile(file.getParent(), ".partial-", "");
            Files.writeString(partial, text);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Java reads such a file as Latin-1, so any other letter in a path is escaped. */
    static void writeProperties(Path file, Map<String, String> values) {
        Properties properties = new Properties();
        properties.putAll(values);
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try {
            properties.store(text, "Written by shoal serve at each start");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        write(file, text.toString(StandardCharsets.ISO_8859_1));
    }
}
