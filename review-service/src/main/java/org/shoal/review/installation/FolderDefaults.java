package org.shoal.review.installation;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.PathResolver;
import org.shoal.settings.SettingsStack;

/** A folder's {@code defaults.toml} in the videos bucket. {@code folder} is empty or ends in a slash. */
record FolderDefaults(ObjectStore store, String folder) {
    /** Refuses at once what would fail each video, and leaves other defaults that are there as they are. */
    void add(InputStream upload) {
        byte[] content;
        try {
            content = upload.readNBytes(SettingsStack.MAX_BYTES + 1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        stack("The settings for all videos", content).build();
        if (!store.putIfAbsent(Bucket.VIDEOS, key(), content) && !isOrWas(content)) {
            throw Refusal.conflict(
                    key() + " holds other settings, and stays as it is. Choose another folder, or drop the"
                            + " videos alone to use those.");
        }
    }

    /** The earlier file, with its comments, stays beside the new one under a hidden name. */
    String change(UnaryOperator<SettingsStack> change) {
        Optional<ObjectInfo> earlier = store.stat(Bucket.VIDEOS, key());
        earlier.ifPresent(file -> SettingsStack.checkSize(key(), file.size()));
        SettingsStack stack = stack(key(), store.get(Bucket.VIDEOS, key()).orElse(new byte[0]));
        String before = stack.build().toml();
        String after = change.apply(stack).build().toml();
        if (!after.equals(before)) {
            earlier.ifPresent(file -> OwnSettings.keepHidden(store, file));
            store.put(Bucket.VIDEOS, key(), after.getBytes(StandardCharsets.UTF_8));
        }
        return before;
    }

    /** Whether the defaults are this file, or were before the page added a calibration or zones to them. */
    private boolean isOrWas(byte[] content) {
        return Stream.concat(
                                Stream.of(key()),
                                store.list(Bucket.VIDEOS, OwnSettings.hiddenPrefix(key())).stream()
                                        .map(ObjectInfo::key))
                        .flatMap(version -> store.get(Bucket.VIDEOS, version).stream())
                        .anyMatch(version -> Arrays.equals(version, content))
                && trackingPart(content)
                        .equals(trackingPart(store.get(Bucket.VIDEOS, key()).orElse(content)));
    }

    private String trackingPart(byte[] content) {
        return MeasureSettings.outside(stack(key(), content).build().toml());
    }

    private String key() {
        return folder + SettingsStack.DEFAULTS;
    }

    private static SettingsStack stack(String name, byte[] content) {
        return new SettingsStack()
                .file(name, content, PathResolver.confined(""))
                .withoutParts();
    }
}
