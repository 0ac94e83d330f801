package org.shoal.video;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.shoal.model.BadInputException;
import org.shoal.model.Figures;
import org.shoal.model.Progress;

/**
 * A recording's index, with the times of its frames and what the user should know about its files.
 *
 * @param ofParts each file's own times; none for a run of single pictures
 * @param pixelAspectRatio a pixel's width over its height, in the upright frame of the first file
 */
public record RecordingScan(
        Recording recording,
        FrameTimes times,
        List<FrameTimes> ofParts,
        double pixelAspectRatio,
        List<String> warnings,
        List<String> notices) {
    private static final Pattern PICTURE = Pattern.compile("(?is).*\\.(png|jpe?g|tiff?|bmp|p[gpb]m|webp|jp2)");

    /** Files whose rates differ by more than this factor are hardly one recording. */
    private static final double SAME_RATE = 1.01;

    /** Indexes the files, which are in playing order. Of a run of single pictures, only the first is opened. */
    public static RecordingScan of(List<String> keys, Locator locator, Progress progress) {
        if (keys.stream().allMatch(RecordingScan::isPicture) && !StackScan.isStack(keys.get(0), locator)) {
            return ofPictures(keys, locator);
        }
        List<PartIndex> parts = new ArrayList<>();
        List<FrameTimes> times = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        List<String> notices = new ArrayList<>();
        double aspect = 1;
        long frames = 0;
        for (String key : keys) {
            PartScan scan = PacketScan.of(key, locator, progress);
            aspect = parts.isEmpty() ? scan.pixelAspectRatio() : aspect;
            parts.add(scan.index());
            times.add(scan.times());
            warnings.addAll(scan.warnings());
            notices.addAll(parts.size() == 1 ? scan.notices() : List.of());
            checkSameSize(parts.get(0), scan.index());
            frames += scan.index().frameCount();
            VideoLimits.checkFrameCount(frames, key);
        }
        DoubleSummaryStatistics rates =
                times.stream().mapToDouble(FrameTimes::rate).summaryStatistics();
        if (rates.getMax() > SAME_RATE * rates.getMin()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The files have frame rates from %.2f to %.2f. Times follow each file; the rate is their mean.",
                    rates.getMin(),
                    rates.getMax()));
        }
        FrameTimes joined = FrameTimes.joined(times);
        if (aspect != 1) {
            notices.add(keys.get(0) + " has pixels that are " + Figures.fixed(aspect, 3) + " times as wide as high."
                    + " The measures allow for that. Positions are in stored pixels.");
        }
        return new RecordingScan(
                new Recording(parts, joined.rate()),
                joined,
                times,
                aspect,
                List.copyOf(warnings),
                List.copyOf(notices));
    }

    /** Whether the name is that of a still picture, or of a TIFF stack. */
    public static boolean isPicture(String key) {
        return PICTURE.matcher(key).matches();
    }

    private static RecordingScan ofPictures(List<String> keys, Locator locator) {
        PartScan first = PacketScan.of(keys.get(0), locator, Progress.NONE);
        if (keys.size() == 1 && first.index().frameCount() == 1) {
            throw new BadInputException(
                    keys.get(0) + " is a single picture. Give a video, or a folder with one picture for each frame.");
        }
        Recording recording =
                new Recording(keys.stream().map(first.index()::withKey).toList(), 0);
        return new RecordingScan(
                recording, FrameTimes.unknown(recording.frameCount()), List.of(), 1, List.of(), List.of());
    }

    private static void checkSameSize(PartIndex first, PartIndex part) {
        if (part.width() != first.width() || part.height() != first.height()) {
            throw new BadInputException(part.key() + " has frames of " + part.width() + " x " + part.height() + ", but "
                    + first.key() + " has " + first.width() + " x " + first.height() + ". Track them apart.");
        }
    }
}
