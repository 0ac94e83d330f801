package org.shoal.segmentation.service.uploads;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shoal.model.BadInputException;
import org.shoal.model.Chapters;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.videos.BucketSettings;
import org.shoal.platform.videos.Fingerprint;
import org.shoal.platform.videos.Keys;
import org.shoal.platform.videos.SideTimes;
import org.shoal.platform.videos.UploadKind;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.Settings;
import org.shoal.settings.StackedSettings;
import org.shoal.video.Locator;

/**
 * A recording as it lies in the videos bucket at one moment.
 *
 * @param key of the video, or of the settings file that lists the parts
 * @param files those whose versions make the job's id
 */
public record Upload(String key, List<ObjectInfo> files, Verdict verdict) {
    /** Whether it can be tracked. */
    sealed interface Verdict {}

    record Ready(List<String> parts, StackedSettings settings) implements Verdict {}

    record Incomplete(List<String> parts) implements Verdict {}

    record Refused(String message) implements Verdict {}

    /** Empty if there is no such object. */
    public static Optional<Upload> read(ObjectStore store, String key) {
        BucketSettings settings = new BucketSettings(store);
        return store.stat(Bucket.VIDEOS, key).map(object -> {
            boolean listed = UploadKind.of(key) == UploadKind.SETTINGS;
            try {
                Keys.checkVideo(key);
            } catch (BadInputException e) {
                return new Upload(key, List.of(object), new Refused(String.valueOf(e.getMessage())));
            }
            Optional<ObjectInfo> own = listed ? Optional.of(object) : settings.own(key);
            List<ObjectInfo> files =
                    Stream.concat(Stream.of(object), own.stream()).distinct().toList();
            try {
                StackedSettings stacked = settings.stack(key, own);
                return (listed ? listed(store, object, stacked) : withChapters(store, key, files, stacked))
                        .withTimes(store);
            } catch (BadInputException e) {
                return new Upload(key, files, new Refused(String.valueOf(e.getMessage())));
            }
        });
    }

    /** Whether an upload can start a job by itself. */
    public static boolean isVideo(String key, Locator locator) {
        return UploadKind.of(key, locator) == UploadKind.VIDEO;
    }

    /** The same for every notification of this upload, and different once any of its files is written again. */
    public String digest() {
        return digest(files);
    }

    /** That of files which were just uploaded. It takes no right but to list them. */
    public static String digest(ObjectStore store, List<String> keys) {
        return digest(keys.stream().flatMap(key -> filesOf(store, key).stream()).toList());
    }

    /**
     * The same for as long as the recording's bytes and these settings are. Those for measuring count only in its own file:
     * the page changes a folder's without tracking anything again.
     */
    String content(ObjectStore store, String settings) {
        String own =
                ownSettings().stream().map(new BucketSettings(store)::alone).collect(Collectors.joining());
        Settings parsed = Settings.parse(settings);
        Stream<ObjectInfo> aids = Stream.concat(
                parsed
                        .segmentation()
                        .background()
                        .imageKey()
                        .flatMap(image -> store.stat(Bucket.VIDEOS, image))
                        .stream(),
                parsed.learning().transferFolder().stream()
                        .flatMap(folder -> store.list(Bucket.VIDEOS, folder + "/result/").stream()));
        return recording(store) + "-"
                + Keys.digest(List.of(
                        MeasureSettings.outside(settings),
                        MeasureSettings.within(own),
                        Fingerprint.of(store, aids.toList())));
    }

    /** The digest of the recording's bytes, with which its {@link #content} starts. */
    String recording(ObjectStore store) {
        return Fingerprint.of(
                store,
                files.stream()
                        .filter(file -> UploadKind.of(file.key()) != UploadKind.SETTINGS)
                        .toList());
    }

    Optional<ObjectInfo> ownSettings() {
        return files.stream()
                .filter(file -> UploadKind.of(file.key()) == UploadKind.SETTINGS)
                .findFirst();
    }

    private static String digest(List<ObjectInfo> files) {
        return Keys.digest(files.stream()
                .flatMap(file -> Stream.of(file.key(), file.version()))
                .toList());
    }

    Instant uploadedAt() {
        return files.stream()
                .map(ObjectInfo::modified)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    static List<String> chapters(ObjectStore store, String video) {
        return Chapters.around(video, key -> store.stat(Bucket.VIDEOS, key).isPresent());
    }

    private static Upload withChapters(ObjectStore store, String key, List<ObjectInfo> files, StackedSettings stacked) {
        List<String> chapters = chapters(store, key);
        List<String> parts = chapters.subList(chapters.indexOf(key), chapters.size());
        return new Upload(
                key,
                Stream.concat(
                                files.stream(),
                                parts.stream().skip(1).flatMap(part -> store.stat(Bucket.VIDEOS, part).stream()))
                        .toList(),
                new Ready(parts, stacked.noting(Chapters.notices(parts))));
    }

    /** Its files of times count among its files, so that one which comes late makes a new job. */
    private Upload withTimes(ObjectStore store) {
        return verdict instanceof Ready ready
                ? new Upload(
                        key,
                        Stream.concat(
                                        files.stream(),
                                        SideTimes.files(
                                                store,
                                                ready.parts(),
                                                ready.settings().settings())
                                                .stream())
                                .toList(),
                        verdict)
                : this;
    }

    private static Upload listed(ObjectStore store, ObjectInfo list, StackedSettings stacked) {
        List<String> parts = stacked.settings().recording().videoPaths();
        if (parts.isEmpty()) {
            throw new BadInputException(
                    list.key() + " has no video_paths. Add that key, or upload a video of its name.");
        }
        Stream.Builder<ObjectInfo> files = Stream.<ObjectInfo>builder().add(list);
        for (String part : parts) {
            List<ObjectInfo> found = filesOf(store, part);
            if (found.isEmpty()) {
                return new Upload(list.key(), List.of(list), new Incomplete(parts));
            }
            found.forEach(files);
        }
        return new Upload(list.key(), files.build().toList(), new Ready(parts, stacked));
    }

    /** The part itself, or the pictures in it if it is a folder. */
    private static List<ObjectInfo> filesOf(ObjectStore store, String part) {
        String folder = Parts.asFolder(part);
        List<ObjectInfo> found = store.list(
                Bucket.VIDEOS,
                part,
                key -> key.equals(part)
                        || (Keys.folder(key).equals(folder) && UploadKind.of(key) == UploadKind.PICTURE));
        // Beside pictures, an object of the folder's name only marks it.
        return found.stream()
                .filter(file -> found.size() == 1 || !file.key().equals(part))
                .toList();
    }
}
