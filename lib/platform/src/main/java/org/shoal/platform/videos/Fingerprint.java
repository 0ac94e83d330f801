package org.shoal.platform.videos;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.math.Statistics;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;

/**
 * Tells whether files have the content that they had, however they have been copied since. A store's ETag cannot: it
 * changes with the size of an upload's parts, and with encryption.
 */
public final class Fingerprint {
    /** A file of up to this many pieces is read whole. Of a larger one they are spread evenly, from end to end. */
    private static final int MAX_PIECES = 64;

    private static final int PIECE_BYTES = 256 << 10;

    /** Of a recording with more files, only so many are read. The size of each still counts. */
    private static final int READ_FILES = 32;

    private Fingerprint() {}

    /** Of objects in the videos bucket. */
    public static String of(ObjectStore store, List<ObjectInfo> files) {
        return Keys.digest(Stream.concat(
                        files.stream().map(file -> file.key() + " " + file.size()),
                        Statistics.spread(files.size(), READ_FILES).mapToObj(at -> content(store, files.get(at))))
                .toList());
    }

    private static String content(ObjectStore store, ObjectInfo file) {
        if (file.size() <= MAX_PIECES * PIECE_BYTES) {
            return Keys.digest(store.get(Bucket.VIDEOS, file.key()).orElse(new byte[0]));
        }
        return Keys.digest(IntStream.range(0, MAX_PIECES)
                .mapToLong(piece -> (file.size() - PIECE_BYTES) * piece / (MAX_PIECES - 1))
                .mapToObj(start -> Keys.digest(store.range(Bucket.VIDEOS, file.key(), start, PIECE_BYTES)))
                .toList());
    }
}
