package org.shoal.segmentation;

import java.util.List;
import org.shoal.core.Progress;
import org.shoal.core.settings.Settings;
import org.shoal.core.video.Locator;
import org.shoal.core.video.RecordingScan;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.segmentation.survey.Footage;
import org.shoal.segmentation.survey.Survey;

/** A recording in the store, indexed and ready to be sampled. */
public record Intake(RecordingScan scan, Survey survey) {
    /** {@code parts} are the keys of files, or of folders of pictures. */
    public static Intake open(ObjectStore store, List<String> parts, Settings settings, Progress progress) {
        List<String> keys =
                RecordingParts.files(store, parts).stream().map(ObjectInfo::key).toList();
        RecordingScan scan = RecordingScan.of(keys, locator(store), progress);
        Footage footage = Footage.of(scan.recording(), locator(store), settings);
        return new Intake(scan, new Survey(footage, settings.segmentation().background(), progress));
    }

    static Locator locator(ObjectStore store) {
        return key -> store.location(Bucket.VIDEOS, key);
    }
}
