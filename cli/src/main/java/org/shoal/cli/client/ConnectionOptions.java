package org.shoal.cli.client;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.serve.DataFolder;
import org.shoal.platform.remote.Connection;
import picocli.CommandLine.Option;

/** The argument that says which installation a command talks to. */
final class ConnectionOptions {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description =
                    "The --data folder of a running shoal serve. Without it, the SHOAL_S3_* and KAFKA_* variables say where the servers are.")
    private @Nullable Path data;

    Client connect() {
        return new Client(Connection.from(data == null ? System.getenv() : DataFolder.connectionOf(data)));
    }
}
