package org.shoal.settings;

import java.util.List;
import java.util.Optional;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.ArenaMap;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Region;
import org.shoal.model.region.RegionMask;
import org.shoal.model.region.RegionPieces;

/**
 * How frames become blobs. What is empty here, intake estimates from the video before it freezes the settings.
 *
 * @param intensity grey levels of the animals; with a background, the least difference from it
 * @param area of a blob's outline, in full-size pixels
 * @param normaliseBrightness whether each frame is scaled to the video's mean brightness
 * @param regions painted in order; empty for the whole frame
 * @param exclusiveRegions whether each connected region keeps its own animals
 * @param refuseExtraBlobs whether a frame with more blobs than animals ends the job
 * @param frameScale the factor by which frames are shrunk before they are segmented
 * @param ranges where two overlap, the later one holds
 * @param marks what a user has taught the detector
 */
public record SegmentationSettings(
        Optional<Bounds> intensity,
        Optional<Bounds> area,
        BackgroundSettings background,
        Optional<Boolean> normaliseBrightness,
        List<Region> regions,
        boolean exclusiveRegions,
        boolean refuseExtraBlobs,
        double frameScale,
        List<RangeThresholds> ranges,
        Refinements refinements,
        Detection detection,
        List<Mark> marks,
        ArenaSettings arenas) {

    public boolean isLearned() {
        return detection == Detection.LEARNED;
    }

    /** Whether frames can be segmented without an estimate. */
    public boolean isComplete() {
        return area.isPresent() && (isLearned() || intensity.isPresent());
    }

    /** Whether thresholds are asked for, by name or by any of their settings. Marks outweigh all but the grey levels. */
    public boolean wantsThresholds() {
        boolean implied = area.isPresent()
                || background.used().isPresent()
                || background.statistic().isPresent()
                || !ranges.isEmpty();
        return detection == Detection.THRESHOLDS
                || (detection == Detection.AUTO && (intensity.isPresent() || (implied && marks.isEmpty())));
    }

    static SegmentationSettings read(SettingsReader reader) {
        return new SegmentationSettings(
                Bounds.intensity(reader),
                Bounds.area(reader),
                BackgroundSettings.read(reader),
                reader.optionalFlag("normalize_brightness"),
                RegionList.read(reader),
                reader.flag("exclusive_rois", false),
                reader.flag("check_segmentation", false),
                reader.number("frame_scale", 1, 0.01, 1),
                reader.tables("range_thresholds", RangeThresholds::read),
                Refinements.read(reader),
                reader.choice(Detection.KEY, Detection.AUTO),
                Mark.read(reader),
                ArenaSettings.read(reader));
    }

    /** The arenas that are given, as shapes or as the pieces of the region. Empty if they are left to be found. */
    public Optional<ArenaMap> givenArenas(int width, int height) {
        Optional<List<Arena>> listed = arenas.given();
        if (listed.isPresent() || !exclusiveRegions || regions.isEmpty()) {
            return listed.map(
                    given -> ArenaMap.of(given.isEmpty() ? List.of(Arena.whole(width, height)) : given, width, height));
        }
        List<Mask> masks = new RegionPieces(RegionMask.of(regions, width, height, width, height)).masks();
        return masks.isEmpty() || masks.size() > ArenaSettings.MAX_ARENAS
                ? Optional.empty()
                : Optional.of(ArenaMap.ofPieces(masks, width, height));
    }
}
