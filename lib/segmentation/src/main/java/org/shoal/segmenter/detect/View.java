package org.shoal.segmenter.detect;

import org.shoal.core.region.RegionMask;
import org.shoal.core.settings.SegmentationSettings;

/**
 * The frame as it is segmented.
 *
 * @param region has the segmented frame's size
 * @param regionArea the pixels in the region
 * @param pixelArea the full-size pixels that one segmented pixel stands for
 */
public record View(RegionMask region, int regionArea, double pixelArea) {
    public static View of(SegmentationSettings settings, int fullWidth, int fullHeight) {
        int width = (int) Math.max(1, Math.round(fullWidth * settings.frameScale()));
        int height = (int) Math.max(1, Math.round(fullHeight * settings.frameScale()));
        RegionMask region = RegionMask.of(settings.regions(), fullWidth, fullHeight, width, height);
        return new View(region, region.area(), (double) fullWidth * fullHeight / (width * height));
    }

    public int width() {
        return region.width();
    }

    public int height() {
        return region.height();
    }
}
