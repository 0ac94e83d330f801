package org.shoal.platform.remote;

import io.minio.GetObjectArgs;
import io.minio.GetPresignedObjectUrlArgs;
import io.minio.Http;
import io.minio.ListObjectsArgs;
import io.minio.MinioClient;
import io.minio.PutObjectArgs;
import io.minio.RemoveObjectArgs;
import io.minio.Result;
import io.minio.StatObjectArgs;
import io.minio.StatObjectResponse;
import io.minio.UploadObjectArgs;
import io.minio.errors.ErrorResponseException;
import io.minio.errors.MinioException;
import io.minio.messages.Item;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;

/** The object store on MinIO or any other S3 server. It uses only plain S3 requests. */
public final class S3Store implements ObjectStore {
    private static final long PART_BYTES = 16 << 20;
    private static final int MAX_PARTS = 10_000;

    /** The key with which a refused request is tried again, to see whether its own key was at fault. */
    private static final String CONTROL = ".shoal-control";

    /** More than a full disk has room for in a file's last block. */
    private static final int CONTROL_BYTES = 64 << 10;

    private final S3Access access;
    private final MinioClient client;
    private final S3Calls calls;

    /** A request that finds the server away is repeated for as long as {@code patience}. */
    public S3Store(S3Access access, Duration patience) {
        this.access = access;
        this.calls = new S3Calls(access, patience);
        this.client = S3Clients.of(access);
    }

    @Override
    public Optional<byte[]> get(Bucket bucket, String key) {
        return find(bucket, key, () -> {
            try (InputStream content = content(bucket, key)) {
                return content.readAllBytes();
            }
        });
    }

    @Override
    public InputStream open(Bucket bucket, String key) {
        return calls.call(key, reading(bucket), () -> content(bucket, key));
    }

    @Override
    public byte[] range(Bucket bucket, String key, long start, int length) {
        return find(bucket, key, () -> {
                    try (InputStream content = client.getObject(GetObjectArgs.builder()
                            .bucket(access.name(bucket))
                            .object(key)
                            .offset(start)
                            .length((long) length)
                            .build())) {
                        return content.readAllBytes();
                    }
                })
                .orElse(new byte[0]);
    }

    /** The empty object with which some programs mark a folder is none, here as in a listing. */
    @Override
    public Optional<ObjectInfo> stat(Bucket bucket, String key) {
        if (key.isEmpty() || key.endsWith("/")) {
            return Optional.empty();
        }
        return find(bucket, key, () -> {
            StatObjectResponse object = client.statObject(StatObjectArgs.builder()
                    .bucket(access.name(bucket))
                    .object(key)
                    .build());
            return info(key, object.size(), object.lastModified(), object.etag());
        });
    }

    @Override
    public List<ObjectInfo> list(Bucket bucket, String prefix, Predicate<String> wanted) {
        return calls.call(prefix, () -> {
            List<ObjectInfo> objects = new ArrayList<>();
            for (Result<Item> result : client.listObjects(ListObjectsArgs.builder()
                    .bucket(access.name(bucket))
                    .prefix(prefix)
                    .recursive(true)
                    .build())) {
                Item item = result.get();
                if (!item.objectName().endsWith("/") && wanted.test(item.objectName())) {
                    objects.add(info(item.objectName(), item.size(), item.lastModified(), item.etag()));
                }
            }
            objects.sort(Comparator.comparing(ObjectInfo::key));
            return objects;
        });
    }

    @Override
    public void put(Bucket bucket, String key, byte[] content) {
        calls.call(key, writing(bucket), () -> {
            PutObjectArgs.Builder put = putArgs(bucket, key);
            return client.putObject((content.length > PART_BYTES
                            ? put.stream(new ByteArrayInputStream(content), (long) content.length, PART_BYTES)
                            : put.data(content, content.length))
                    .build());
        });
    }

    /** One request whatever the size: servers ignore the condition on an upload in parts. */
    @Override
    public boolean putIfAbsent(Bucket bucket, String key, byte[] content) {
        return calls.call(key, writing(bucket), () -> {
            try {
                client.putObject(putArgs(bucket, key)
                        .data(content, content.length)
                        .headers(Map.of("If-None-Match", "*"))
                        .build());
                return true;
            } catch (ErrorResponseException e) {
                if (e.errorResponse().code().equals("PreconditionFailed")) {
                    return false;
                }
                throw e;
            }
        });
    }

    @Override
    public void upload(Bucket bucket, String key, Path file) {
        if (!Files.isReadable(file)) {
            throw new UncheckedIOException(new IOException(file + " cannot be read"));
        }
        calls.call(
                key,
                writing(bucket),
                () -> client.uploadObject(UploadObjectArgs.builder()
                        .bucket(access.name(bucket))
                        .object(key)
                        .filename(file.toString())
                        .contentType(ContentTypes.of(key))
                        .build()));
    }

    /** Stores a stream as it arrives, in one try. If it ends before {@code size} bytes, nothing is stored. */
    public void upload(Bucket bucket, String key, InputStream content, long size) {
        long part = Math.max(PART_BYTES, size / MAX_PARTS + 1);
        new S3Calls(access, Duration.ZERO)
                .call(
                        key,
                        () -> client.putObject(
                                putArgs(bucket, key).stream(content, size, part).build()));
    }

    @Override
    public void download(Bucket bucket, String key, Path file) {
        Path partial = file.toAbsolutePath().resolveSibling(".partial-" + UUID.randomUUID());
        try {
            Files.createDirectories(partial.getParent());
            Files.createFile(partial);
            try {
                calls.call(key, () -> {
                    try (InputStream content = content(bucket, key);
                            OutputStream out = Files.newOutputStream(partial)) {
                        return content.transferTo(out);
                    }
                });
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void delete(Bucket bucket, String key) {
        find(bucket, key, () -> {
            client.removeObject(RemoveObjectArgs.builder()
                    .bucket(access.name(bucket))
                    .object(key)
                    .build());
            return key;
        });
    }

    /** A presigned URL, good for a week. It is a credential: keep it out of messages. */
    @Override
    public String location(Bucket bucket, String key) {
        return calls.call(
                key,
                () -> client.getPresignedObjectUrl(GetPresignedObjectUrlArgs.builder()
                        .method(Http.Method.GET)
                        .bucket(access.name(bucket))
                        .object(key)
                        .build()));
    }

    private <T> Optional<T> find(Bucket bucket, String key, S3Calls.Request<T> request) {
        return calls.call(key, reading(bucket), S3Calls.orAbsent(request));
    }

    /** An object that people uploaded may be locked or encrypted by itself, and any may be damaged. */
    private S3Calls.Control reading(Bucket bucket) {
        return status -> {
            boolean inDoubt = status == HttpURLConnection.HTTP_INTERNAL_ERROR
                    || (bucket == Bucket.VIDEOS
                            && (status == HttpURLConnection.HTTP_BAD_REQUEST
                                    || status == HttpURLConnection.HTTP_FORBIDDEN));
            return inDoubt && answers(bucket);
        };
    }

    private boolean answers(Bucket bucket) throws MinioException, IOException {
        S3Calls.orAbsent(() -> client.statObject(StatObjectArgs.builder()
                        .bucket(access.name(bucket))
                        .object(CONTROL)
                        .build()))
                .send();
        return true;
    }

    /** A small write proves nothing against a quota, so only the server's own failure is in doubt. */
    private S3Calls.Control writing(Bucket bucket) {
        return status -> status == HttpURLConnection.HTTP_INTERNAL_ERROR
                && bucket != Bucket.VIDEOS
                && client.putObject(putArgs(bucket, CONTROL)
                                .data(new byte[CONTROL_BYTES], CONTROL_BYTES)
                                .build())
                        != null;
    }

    private InputStream content(Bucket bucket, String key) throws MinioException {
        return client.getObject(
                GetObjectArgs.builder().bucket(access.name(bucket)).object(key).build());
    }

    private PutObjectArgs.Builder putArgs(Bucket bucket, String key) {
        return PutObjectArgs.builder().bucket(access.name(bucket)).object(key).contentType(ContentTypes.of(key));
    }

    /** A listing has milliseconds and a quoted ETag where a HEAD may not, and both must give one version. */
    private static ObjectInfo info(String key, long size, ZonedDateTime modified, String etag) {
        Instant second = modified.toInstant().truncatedTo(ChronoUnit.SECONDS);
        return new ObjectInfo(
                key, size, second, String.valueOf(etag).replace("\"", "") + "@" + second.getEpochSecond());
    }
}
