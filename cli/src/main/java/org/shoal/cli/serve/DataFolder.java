package org.shoal.cli.serve;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.shoal.model.BadInputException;
import org.shoal.platform.remote.Connection;

/** The folder of one {@code serve}, which no second one can use at the same time. */
public final class DataFolder implements AutoCloseable {
    private static final String CONNECTION = "connection.env";

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    static DataFolder open(Path folder) {
        Path root = folder.toAbsolutePath().normalize();
        if (root.toString().contains(",")) {
            throw new BadInputException(root + " has a comma in its path, which Kafka cannot use. Choose another.");
        }
        try {
            Files.createDirectories(root);
            FileChannel lock =
                    FileChannel.open(root.resolve("serve.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw new BadInputException(
                        "Another shoal serve is using " + root + ". Stop it, or give --data another folder.");
            }
            Files.deleteIfExists(root.resolve(CONNECTION));
            return new DataFolder(root, lock);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The variables of the {@code serve} that runs in a folder. */
    public static Map<String, String> connectionOf(Path folder) {
        Path file = folder.resolve(CONNECTION);
        if (!Files.exists(file)) {
            throw new BadInputException(
                    file + " does not exist. Run shoal serve --data " + folder + " and wait until it is ready.");
        }
        return read(file);
    }

    Path kafka() {
        return root.resolve("kafka");
    }

    Path s3() {
        return root.resolve("s3");
    }

    Path logs() {
        return root.resolve("logs");
    }

    Path connection() {
        return root.resolve(CONNECTION);
    }

    /** Random at the first start and the same ever after, so that S3 clients need setting up once. */
    Map<String, String> credentials() {
        Path file = s3().resolve("credentials.env");
        Map<String, String> kept = Files.exists(file) ? read(file) : Map.of();
        if (kept.containsKey(Connection.S3_ACCESS_KEY) && kept.containsKey(Connection.S3_SECRET_KEY)) {
            return kept;
        }
        Map<String, String> made = Map.of(Connection.S3_ACCESS_KEY, random(10), Connection.S3_SECRET_KEY, random(20));
        write(file, made);
        return made;
    }

    void publish(Map<String, String> connection) {
        write(connection(), connection);
    }

    @Override
    public void close() {
        try (FileChannel held = lock) {
            if (held.isOpen()) {
                Files.deleteIfExists(connection());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String random(int bytes) {
        byte[] value = new byte[bytes];
        new SecureRandom().nextBytes(value);
        return HexFormat.of().formatHex(value);
    }

    private static void write(Path file, Map<String, String> variables) {
        PrivateFiles.write(
                file,
                variables.entrySet().stream()
                        .map(variable -> variable.getKey() + "=" + variable.getValue() + "\n")
                        .sorted()
                        .collect(Collectors.joining()));
    }

    private static Map<String, String> read(Path file) {
        Map<String, String> variables = new LinkedHashMap<>();
        try {
            Files.readAllLines(file).stream()
                    .map(line -> line.split("=", 2))
                    .filter(sides -> sides.length == 2)
                    .forEach(sides -> variables.put(sides[0].strip(), sides[1].strip()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return variables;
    }
}
