package org.shoal.platform.videos;

import java.util.ArrayList;
import java.util.List;
import org.shoal.core.Progress;
import org.shoal.core.settings.Settings;
import org.shoal.core.video.FrameTimes;
import org.shoal.core.video.Locator;
import org.shoal.core.video.Recording;
import org.shoal.core.video.RecordingScan;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;

/**
 * A recording in the store, indexed and ready to be sampled.
 *
 * @param times those of the files, unless the settings give a frame rate
 * @param warnings what the user should know about the files
 */
public record Intake(Recording recording, Locator locator, FrameTimes times, List<String> warnings) {
    /** {@code parts} are the keys of files, or of folders of pictures. */
    public static Intake open(ObjectStore store, List<String> parts, Settings settings, Progress progress) {
        List<String> keys =
                RecordingParts.files(store, parts).stream().map(ObjectInfo::key).toList();
        RecordingScan scan = RecordingScan.of(keys, locator(store), progress);

        FrameTimes times = settings.recording()
                .framesPerSecond()
                .map(rate -> FrameTimes.even(scan.recording().frameCount(), rate))
                .orElse(scan.times());
        List<String> warnings = new ArrayList<>(scan.warnings());
        if (!times.known()) {
            warnings.add("The recording does not say its frame rate, so " + Math.round(times.rate())
                    + " frames a second are assumed. Set frames_per_second for true times.");
        }
        return new Intake(scan.recording(), locator(store), times, List.copyOf(warnings));
    }

    public static Locator locator(ObjectStore store) {
        return key -> store.location(Bucket.VIDEOS, key);
    }
}
