package org.shoal.segmentation.service.uploads;

import java.util.List;
import java.util.Optional;
import org.shoal.model.BadInputException;
import org.shoal.platform.job.Records;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.videos.BucketSettings;
import org.shoal.platform.videos.Intake;
import org.shoal.platform.videos.Keys;
import org.shoal.platform.videos.SideTimes;
import org.shoal.platform.videos.UploadKind;
import org.shoal.proto.StoredPartClaim;

/**
 * Finds the recordings that an object belongs to.
 *
 * <p>A settings file that lists a recording claims each part in the work bucket. So a part finds its list with one
 * request, however many files lie beside it.
 */
final class Parts {
    private final ObjectStore store;
    private final BucketSettings settings;

    Parts(ObjectStore store) {
        this.store = store;
        this.settings = new BucketSettings(store);
    }

    static String asFolder(String part) {
        return part.isEmpty() || part.endsWith("/") ? part : part + "/";
    }

    boolean isVideo(String key) {
        return Upload.isVideo(key, Intake.locator(store));
    }

    /** If the key is of a list of parts, marks them as its own and returns them. */
    List<String> claim(String key) {
        List<String> parts = UploadKind.of(key) == UploadKind.SETTINGS ? listedBy(key) : List.of();
        byte[] claim =
                Records.encode(StoredPartClaim.newBuilder().setSettingsKey(key).build());
        parts.forEach(part -> store.put(Bucket.WORK, claimKey(part), claim));
        return parts;
    }

    /** The keys of the recordings that a new version of this object makes new. */
    List<String> recordingsOf(String key) {
        return switch (UploadKind.of(key)) {
            case VIDEO -> List.of(recordingOf(key));
            case TIMES ->
                namesakes(SideTimes.stem(key).orElseThrow() + ".toml").stream()
                        .map(this::recordingOf)
                        .distinct()
                        .toList();
            case PICTURE ->
                listOf(Keys.folder(key))
                        .or(() -> listOf(key))
                        .or(() -> Optional.of(key).filter(this::isVideo).map(this::recordingOf))
                        .stream()
                        .toList();
            case SETTINGS -> recordingsOfSettings(key);
            case SHEET, OTHER -> List.of();
        };
    }

    /** The chapters that follow a video, which are tracked with it. */
    List<String> laterChapters(String video) {
        List<String> chapters = Upload.chapters(store, video);
        return chapters.subList(chapters.indexOf(video) + 1, chapters.size());
    }

    /** The list that names a video, or else its first chapter. */
    private String recordingOf(String video) {
        return listOf(video).orElseGet(() -> Upload.chapters(store, video).get(0));
    }

    private List<String> recordingsOfSettings(String key) {
        List<String> namesakes = namesakes(key);
        List<String> parts = listedBy(key);
        if (!parts.isEmpty()) {
            return List.of(key);
        }
        if (!namesakes.isEmpty()) {
            return namesakes.stream().map(this::recordingOf).distinct().toList();
        }
        return store.stat(Bucket.VIDEOS, key).filter(this::isBrokenList).map(ObjectInfo::key).stream()
                .toList();
    }

    private Optional<String> listOf(String part) {
        String key = claimKey(part);
        return store.get(Bucket.WORK, key)
                .map(content ->
                        Records.decode(key, content, StoredPartClaim.parser()).getSettingsKey())
                .filter(list -> listedBy(list).stream().map(Parts::asFolder).anyMatch(asFolder(part)::equals));
    }

    /**
     * Empty unless the file lists a recording. idtracker.ai writes the one video's path into its settings, and such
     * a file beside a video of its name is only that video's settings.
     */
    private List<String> listedBy(String key) {
        List<String> parts;
        try {
            parts = store.stat(Bucket.VIDEOS, key).map(this::videoPaths).orElse(List.of());
        } catch (BadInputException e) {
            return List.of();
        }
        boolean ofOneVideo = parts.size() == 1
                && (isNamesake(parts.get(0), key) || !namesakes(key).isEmpty());
        return ofOneVideo ? List.of() : parts;
    }

    private boolean isBrokenList(ObjectInfo file) {
        try {
            videoPaths(file);
            return false;
        } catch (BadInputException e) {
            return settings.mentionsParts(file);
        }
    }

    private List<String> videoPaths(ObjectInfo file) {
        return settings.stack(file.key(), Optional.of(file))
                .settings()
                .recording()
                .videoPaths();
    }

    private List<String> namesakes(String settingsKey) {
        String stem = Keys.stem(settingsKey);
        return store.list(Bucket.VIDEOS, isVideo(stem) ? stem : stem + ".").stream()
                .map(ObjectInfo::key)
                .filter(key -> isNamesake(key, settingsKey))
                .toList();
    }

    private boolean isNamesake(String video, String settingsKey) {
        String stem = Keys.stem(settingsKey);
        return (Keys.stem(video).equals(stem) || video.equals(stem)) && isVideo(video);
    }

    private static String claimKey(String part) {
        return "uploads/parts/" + Keys.digest(List.of(asFolder(part)));
    }
}
