package org.shoal.review.installation;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.shoal.model.BadInputException;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.videos.BucketSettings;
import org.shoal.platform.videos.Keys;
import org.shoal.platform.videos.UploadKind;
import org.shoal.settings.StackedSettings;

/**
 * The settings file of one recording in the videos bucket.
 *
 * @param video the key of the video, or of the settings file that lists its parts
 */
record OwnSettings(ObjectStore store, String video) {
    /** A file that cannot be read is passed over, so that the page can put a good one in its place. */
    SettingsFile read() {
        BucketSettings settings = new BucketSettings(store);
        Optional<ObjectInfo> file = file();
        String version =
                file.map(found -> Keys.digest(List.of(found.version()))).orElse("none");
        try {
            StackedSettings stacked = settings.stack(video, file);
            return new SettingsFile(stacked.toml(), file.map(settings::alone).orElse(""), version, stacked.notices());
        } catch (BadInputException e) {
            if (isList()) {
                throw e;
            }
            return new SettingsFile(
                    settings.stack(video, Optional.empty()).toml(),
                    "",
                    version,
                    List.of(e.getMessage() + " Saving from here replaces that file."));
        }
    }

    /** The earlier file, with its comments, stays beside the new one under a hidden name. Returns the new one's key. */
    String write(String toml) {
        Optional<ObjectInfo> earlier = file();
        earlier.ifPresent(file -> keepHidden(store, file));
        String namesake = Keys.stem(video) + ".toml";
        String key = earlier.map(ObjectInfo::key)
                .orElse(UploadKind.of(namesake) == UploadKind.SETTINGS ? namesake : video + ".toml");
        store.put(Bucket.VIDEOS, key, toml.getBytes(StandardCharsets.UTF_8));
        return key;
    }

    private boolean isList() {
        return UploadKind.of(video) == UploadKind.SETTINGS;
    }

    private Optional<ObjectInfo> file() {
        return isList() ? store.stat(Bucket.VIDEOS, video) : new BucketSettings(store).own(video);
    }

    static void keepHidden(ObjectStore store, ObjectInfo file) {
        String folder = Keys.folder(file.key());
        String hidden =
                folder + "." + file.key().substring(folder.length()) + "." + Keys.digest(List.of(file.version()));
        store.get(Bucket.VIDEOS, file.key()).ifPresent(content -> store.put(Bucket.VIDEOS, hidden, content));
    }
}
