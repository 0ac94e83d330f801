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
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.Settings;
import org.shoal.settings.SettingsStack;
import org.shoal.settings.SheetRows;
import org.shoal.settings.StackedSettings;
import org.shoal.settings.TrialSheet;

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
        Optional<Integer> count = new BucketSettings(store).sheets().of(video).flatMap(SheetRows::animals);
        int wanted = Settings.parse(MeasureSettings.lines(toml, Settings.ANIMALS::equals))
                .animals();
        if (wanted > 0 && count.filter(given -> given != wanted).isPresent()) {
            throw Refusal.conflict(TrialSheet.FILE + " gives this video " + count.orElseThrow()
                    + " animals, which overrides its settings. Change the number in the sheet.");
        }
        Optional<ObjectInfo> earlier = file();
        earlier.ifPresent(file -> keepHidden(store, file));
        String namesake = Keys.stem(video) + ".toml";
        String key = earlier.map(ObjectInfo::key)
                .orElse(UploadKind.of(namesake) == UploadKind.SETTINGS ? namesake : video + ".toml");
        store.put(Bucket.VIDEOS, key, toml.getBytes(StandardCharsets.UTF_8));
        return key;
    }

    /** For a video that is about to be uploaded. A count in its own file or in its sheet stays. */
    void giveCount(int animals) {
        String own = file().map(new BucketSettings(store)::alone).orElse("");
        String toml = new SettingsStack().animals(animals).build().toml();
        if (MeasureSettings.lines(own, Settings.ANIMALS::equals).isEmpty()
                && new BucketSettings(store)
                        .sheets()
                        .of(video)
                        .flatMap(SheetRows::animals)
                        .isEmpty()) {
            write(own + toml);
        }
    }

    private boolean isList() {
        return UploadKind.of(video) == UploadKind.SETTINGS;
    }

    private Optional<ObjectInfo> file() {
        return isList() ? store.stat(Bucket.VIDEOS, video) : new BucketSettings(store).own(video);
    }

    static void keepHidden(ObjectStore store, ObjectInfo file) {

        String hidden = hiddenPrefix(file.key()) + Keys.digest(List.of(file.version()));
        store.get(Bucket.VIDEOS, file.key()).ifPresent(content -> store.put(Bucket.VIDEOS, hidden, content));
    }

    /** What the keys of a file's earlier versions start with. */
    static String hiddenPrefix(String key) {
        return Keys.folder(key) + "." + key.substring(Keys.folder(key).length()) + ".";
    }
}
