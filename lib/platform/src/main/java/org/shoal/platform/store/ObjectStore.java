package org.shoal.platform.store;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.shoal.model.table.FileSink;

/**
 * Whole objects under keys, in a folder or in S3. Thread-safe.
 *
 * <p>An object appears whole or not at all. A key must never be another key's folder. Faults are thrown as {@link
 * java.io.UncheckedIOException}.
 */
public interface ObjectStore {
    Optional<byte[]> get(Bucket bucket, String key);

    Optional<ObjectInfo> stat(Bucket bucket, String key);

    /** Every object whose key starts with the prefix, in key order. */
    default List<ObjectInfo> list(Bucket bucket, String prefix) {
        return list(bucket, prefix, key -> true);
    }

    /** The same, holding only the objects whose keys are wanted in memory. */
    List<ObjectInfo> list(Bucket bucket, String prefix, Predicate<String> wanted);

    /** The content of an object of any size. The caller closes it. */
    InputStream open(Bucket bucket, String key);

    /** As many of these bytes as the object has; none if it is gone. */
    byte[] range(Bucket bucket, String key, long start, int length);

    void put(Bucket bucket, String key, byte[] content);

    /** Stores a small object unless the key is taken. Of several callers at once, exactly one gets true. */
    boolean putIfAbsent(Bucket bucket, String key, byte[] content);

    /** Stores a file of any size. */
    void upload(Bucket bucket, String key, Path file);

    /** Stores the file that {@code content} makes, of any size. That file's name ends as the key does. */
    default void write(Bucket bucket, String key, FileSink.Content content) {
        FileSink.staged(key, content, file -> upload(bucket, key, file));
    }

    /** Lets an object share the room of an earlier one with the same content, in a store that can do so. Either may be missing. */
    default void deduplicate(Bucket bucket, String key, String earlierKey) {}

    /** Copies an object of any size into a file. */
    void download(Bucket bucket, String key, Path file);

    /** Does nothing if there is no such object. */
    void delete(Bucket bucket, String key);

    /** Where a decoder can read byte ranges of the object: a file's absolute path, or a URL. */
    String location(Bucket bucket, String key);

    /** The room that is left in a bucket, if the store can tell. */
    default OptionalLong freeBytes(Bucket bucket) {
        return OptionalLong.empty();
    }
}
