package org.shoal.platform.videos;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.PathResolver;
import org.shoal.settings.SettingsStack;
import org.shoal.settings.SheetRows;
import org.shoal.settings.StackedSettings;
import org.shoal.settings.TrialSheet;
import org.shoal.settings.TrialSheets;

/** The settings files of the videos bucket. A path in one can name nothing outside that file's folder. */
public record BucketSettings(ObjectStore store) {
    /** The file with the video's name. */
    public Optional<ObjectInfo> own(String video) {
        return Stream.of(Keys.stem(video) + ".toml", Keys.stem(video) + ".TOML", video + ".toml")
                .filter(key -> UploadKind.of(key) == UploadKind.SETTINGS)
                .flatMap(key -> store.stat(Bucket.VIDEOS, key).stream())
                .findFirst();
    }

    public TrialSheets sheets() {
        return new TrialSheets(key -> Optional.of(key)
                .filter(Keys::isStorable)
                .flatMap(storable -> store.stat(Bucket.VIDEOS, storable))
                .map(file ->
                        file.size() == 0 ? new byte[0] : store.range(Bucket.VIDEOS, key, 0, TrialSheet.MAX_BYTES + 1)));
    }

    /** Each folder's defaults from the root down to the recording's, then its own file, and then what its sheet gives. */
    public StackedSettings stack(String recording, Optional<ObjectInfo> own) {
        List<ObjectInfo> layers = new ArrayList<>();
        int end = 0;
        do {
            store.stat(Bucket.VIDEOS, recording.substring(0, end) + SettingsStack.DEFAULTS)
                    .ifPresent(layers::add);
            end = recording.indexOf('/', end) + 1;
        } while (end > 0);
        SettingsStack stack = new SettingsStack();
        layers.forEach(defaults -> add(stack, defaults));
        stack.withoutParts();
        own.ifPresent(file -> add(stack, file));
        sheets().of(recording).ifPresent(stack::sheet);
        return stack.build();
    }

    /** Whether a recording's own file would change nothing in the settings that it was tracked with. */
    public boolean agrees(String recording, ObjectInfo own, String tracked) {
        SettingsStack stack = new SettingsStack().text("The result's settings", tracked);
        String before = stack.build().toml();
        add(stack, own);
        sheets().of(recording).flatMap(SheetRows::animals).ifPresent(stack::animals);
        return MeasureSettings.outside(stack.build().toml()).equals(MeasureSettings.outside(before));
    }

    /** One file by itself, as TOML whose paths start at its folder. */
    public String alone(ObjectInfo file) {
        return store.get(Bucket.VIDEOS, file.key())
                .map(content -> new SettingsStack()
                        .file(file.key(), content, PathResolver.confined(""))
                        .build()
                        .toml())
                .orElse("");
    }

    /** Whether a file that cannot be read as settings was meant to list a recording. */
    public boolean mentionsParts(ObjectInfo file) {
        return file.size() <= SettingsStack.MAX_BYTES
                && store.get(Bucket.VIDEOS, file.key())
                        .filter(content -> new String(content, UTF_8).contains("video_paths"))
                        .isPresent();
    }

    private void add(SettingsStack stack, ObjectInfo file) {
        SettingsStack.checkSize(file.key(), file.size());
        store.get(Bucket.VIDEOS, file.key())
                .ifPresent(content -> stack.file(file.key(), content, PathResolver.confined(Keys.folder(file.key()))));
    }
}
