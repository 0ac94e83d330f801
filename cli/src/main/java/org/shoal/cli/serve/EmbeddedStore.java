package org.shoal.cli.serve;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.List;
import java.util.Map;
import org.shoal.model.BadInputException;

/** S3Proxy, which serves each folder of a folder as a bucket. */
public final class EmbeddedStore {
    /** The server holds a signed upload in memory unless it comes in parts, as large ones usually do. */
    private static final int MAX_SINGLE_REQUEST_BYTES = 1 << 30;

    private EmbeddedStore() {}

    /** The folder that holds a bucket's objects as files. */
    static Path bucket(Path folder, String name) {
        return buckets(folder).resolve(name);
    }

    /** Returns the server unstarted. */
    public static ChildJvm create(
            ShoalHome installation, Path folder, Path logs, int port, String accessKey, String secretKey) {
        Path config = folder.resolve("s3proxy.properties");
        PrivateFiles.writeProperties(
                config,
                Map.of(
                        "s3proxy.endpoint",
                        Loopback.url(port),
                        "s3proxy.authorization",
                        "aws-v2-or-v4",
                        "s3proxy.identity",
                        accessKey,
                        "s3proxy.credential",
                        secretKey,
                        "s3proxy.ignore-unknown-headers",
                        "true",
                        "s3proxy.v4-max-non-chunked-request-size",
                        Integer.toString(MAX_SINGLE_REQUEST_BYTES),
                        "jclouds.provider",
                        "filesystem",
                        "jclouds.filesystem.basedir",
                        buckets(folder).toString()));
        try {
            Files.createDirectories(buckets(folder));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        requireExtendedAttributes(config);
        return new ChildJvm(
                "store",
                logs,
                new ChildJvm.Program(
                        installation.classPath("s3"),
                        ShoalHome.LIGHT_JVM,
                        List.of("org.gaul.s3proxy.Main", "--properties", config.toString()),
                        Map.of()),
                () -> Loopback.listens(port));
    }

    private static Path buckets(Path folder) {
        return folder.resolve("buckets");
    }

    /** The server keeps ETags in them. */
    private static void requireExtendedAttributes(Path file) {
        String refusal = "The file system of " + file.getParent()
                + " has no extended attributes, which the S3 server needs. Give --data a folder on a local disk.";
        UserDefinedFileAttributeView attributes = Files.getFileAttributeView(file, UserDefinedFileAttributeView.class);
        if (attributes == null) {
            throw new BadInputException(refusal);
        }
        try {
            attributes.write("shoal", ByteBuffer.allocate(1));
        } catch (IOException e) {
            throw new BadInputException(refusal, e);
        }
    }
}
