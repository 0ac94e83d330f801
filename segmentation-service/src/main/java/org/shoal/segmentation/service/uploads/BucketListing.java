package org.shoal.segmentation.service.uploads;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.platform.corrections.DroppedFiles;
import org.shoal.platform.job.Records;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.videos.Keys;
import org.shoal.platform.videos.UploadKind;
import org.shoal.proto.StoredListing;

/**
 * Announces the uploads or corrections that the store's notifications missed, or all of them where it sends none. Not thread-safe.
 *
 * <p>It remembers eight bytes for each object, in memory and in the work bucket. So an old video costs its line in
 * the listing and no request, also after a restart. Forgetting is harmless: admission knows a repeat.
 */
public final class BucketListing {
    /** The objects that a listing looks for, and where it remembers them. */
    public enum Subject {
        UPLOADS(Bucket.VIDEOS, "uploads/listing.pb", key -> UploadKind.of(key) != UploadKind.OTHER),
        CORRECTIONS(
                Bucket.RESULTS,
                "uploads/corrections.pb",
                key -> DroppedFiles.jobOf(key).isPresent());

        private final Bucket bucket;
        private final String memory;
        private final Predicate<String> wanted;

        Subject(Bucket bucket, String memory, Predicate<String> wanted) {
            this.bucket = bucket;
            this.memory = memory;
            this.wanted = wanted;
        }

        public List<ObjectInfo> in(ObjectStore store) {
            return store.list(bucket, "", wanted);
        }
    }

    /** An escaped key has at most 3 KB, so a notification stays far below the broker's limit. */
    private static final int KEYS_PER_NOTIFICATION = 100;

    private final ObjectStore store;
    private final Subject subject;
    private final Supplier<List<ObjectInfo>> objects;
    private final Consumer<List<String>> announcer;
    private @Nullable LongSet seen;

    /** {@code objects} lists the subject's bucket, and {@code announcer} is told the keys that are new. */
    public BucketListing(
            ObjectStore store, Subject subject, Supplier<List<ObjectInfo>> objects, Consumer<List<String>> announcer) {
        this.store = store;
        this.subject = subject;
        this.objects = objects;
        this.announcer = announcer;
    }

    public void run() {
        LongSet before = seen == null ? remembered() : seen;
        LongSet now = new LongOpenHashSet(before.size());
        List<String> fresh = new ArrayList<>();
        for (ObjectInfo object : objects.get()) {
            if (subject.wanted.test(object.key())) {
                long digest = HexFormat.fromHexDigitsToLong(Keys.digest(List.of(object.key(), object.version())));
                now.add(digest);
                if (!before.contains(digest)) {
                    fresh.add(object.key());
                }
            }
        }
        // Lists of parts go first, so that their parts are claimed before they could become jobs.
        fresh.sort(Comparator.comparing(key -> UploadKind.of(key) != UploadKind.SETTINGS));
        for (int first = 0; first < fresh.size(); first += KEYS_PER_NOTIFICATION) {
            announcer.accept(fresh.subList(first, Math.min(first + KEYS_PER_NOTIFICATION, fresh.size())));
        }
        if (!now.equals(before)) {
            store.put(
                    Bucket.WORK,
                    subject.memory,
                    Records.encode(StoredListing.newBuilder()
                            .setWithContent(true)
                            .addAllDigests(now)
                            .build()));
        }
        seen = now;
    }

    private LongSet remembered() {
        try {
            return new LongOpenHashSet(store.get(Bucket.WORK, subject.memory)
                    .map(content -> Records.decode(subject.memory, content, StoredListing.parser()))
                    .filter(StoredListing::getWithContent)
                    .map(StoredListing::getDigestsList)
                    .orElse(List.of()));
        } catch (BadInputException damaged) {
            return new LongOpenHashSet();
        }
    }
}
