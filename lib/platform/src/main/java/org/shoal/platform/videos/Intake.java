package org.shoal.platform.videos;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shoal.model.Figures;
import org.shoal.model.FrameIntervals;
import org.shoal.model.FrameList;
import org.shoal.model.FrameRange;
import org.shoal.model.Progress;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.settings.RecordingSettings;
import org.shoal.settings.SegmentationSettings;
import org.shoal.settings.Settings;
import org.shoal.video.FrameTimes;
import org.shoal.video.Locator;
import org.shoal.video.Recording;
import org.shoal.video.RecordingScan;
import org.shoal.video.SampleRange;

/**
 * A recording in the store, indexed and ready to be sampled.
 *
 * @param times those of the files or of their side files, unless the settings give a frame rate
 * @param pixelAspectRatio a pixel's width over its height
 * @param warnings what the user should know about the files
 * @param notices routine remarks on how the files are read
 */
public record Intake(
        Recording recording,
        Locator locator,
        FrameTimes times,
        double pixelAspectRatio,
        List<String> warnings,
        List<String> notices) {
    /** {@code parts} are the keys of files, or of folders of pictures. */
    public static Intake open(ObjectStore store, List<String> parts, Settings settings, Progress progress) {
        List<String> keys =
                RecordingParts.files(store, parts).stream().map(ObjectInfo::key).toList();
        RecordingScan scan = RecordingScan.of(keys, locator(store), progress);

        List<ObjectInfo> sideFiles = SideTimes.files(store, parts, settings);
        FrameTimes times = settings.recording()
                .framesPerSecond()
                .map(rate -> FrameTimes.even(scan.recording().frameCount(), rate))
                .orElseGet(() -> sideFiles.isEmpty() ? scan.times() : SideTimes.read(store, sideFiles, scan));
        List<String> warnings = new ArrayList<>(scan.warnings());
        List<String> notices = new ArrayList<>(scan.notices());
        if (!sideFiles.isEmpty()) {
            notices.add("The times are those of " + sideFiles.get(0).key()
                    + (sideFiles.size() > 1 ? " and the files after it" : "") + ", at " + Figures.fixed(times.rate(), 2)
                    + " frames a second.");
        }
        List<FrameRange> resumed = FrameList.ranges(FrameIntervals.afterPauses(times.seconds()));
        if (!resumed.isEmpty()) {
            notices.add("The recording pauses before frame " + FrameList.describeRanges(resumed)
                    + ". Neither the frame rate nor the measures count that time.");
        }
        if (!times.known()) {
            notices.add("The recording does not say its frame rate, so " + Math.round(times.rate())
                    + " frames a second are assumed. Set frames_per_second or timestamps for true times.");
        }
        Optional<Integer> whiteLevel = settings.recording().whiteLevel();
        if (whiteLevel.isEmpty() && !givesGreyLevels(settings.segmentation())) {
            SampleRange range = SampleRange.of(scan.recording(), locator(store));
            whiteLevel = range.whiteLevel();
            whiteLevel.ifPresent(level -> notices.add(scan.recording().name() + " uses " + range.usedBits()
                    + " of its " + range.bits() + " bits, so its values from 0 to " + level
                    + " are stretched to the grey levels 0 to 255. Set white_level to change that."));
        }
        return new Intake(
                scan.recording().withWhiteLevel(whiteLevel),
                locator(store),
                times,
                scan.pixelAspectRatio(),
                List.copyOf(warnings),
                List.copyOf(notices));
    }

    /** The settings that this was opened with, and the white level if it was estimated. Thresholds rest on it. */
    public String withEstimates(String toml) {
        if (recording.whiteLevel().isEmpty()
                || Settings.parse(toml).recording().whiteLevel().isPresent()) {
            return toml;
        }
        return (toml.isBlank() ? "" : toml.stripTrailing() + "\n")
                + RecordingSettings.whiteLevelToml(recording.whiteLevel()).replace("\n", Settings.ESTIMATED + "\n");
    }

    /** A stretch would change what given thresholds select. */
    private static boolean givesGreyLevels(SegmentationSettings settings) {
        return settings.intensity().isPresent()
                || settings.ranges().stream()
                        .anyMatch(range -> range.intensity().isPresent());
    }

    public static Locator locator(ObjectStore store) {
        return new Locator() {
            @Override
            public String locate(String key) {
                return store.location(Bucket.VIDEOS, key);
            }

            @Override
            public void recover(String key) {
                store.range(Bucket.VIDEOS, key, 0, 1);
            }
        };
    }
}
