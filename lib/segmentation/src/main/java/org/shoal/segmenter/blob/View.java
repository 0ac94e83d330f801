package org.shoal.segmenter.blob;

import java.util.Arrays;
import java.util.List;
import org.shoal.model.region.Box;
import org.shoal.model.region.Region;
import org.shoal.model.region.RegionMask;
import org.shoal.settings.SegmentationSettings;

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
        return of(settings, fullWidth, fullHeight, width, height);
    }

    /** The settings' region, within the arenas that they give. */
    public static View of(SegmentationSettings settings, int fullWidth, int fullHeight, int width, int height) {
        View open = of(settings.regions(), fullWidth, fullHeight, width, height);
        return settings.givenArenas(fullWidth, fullHeight)
                .map(arenas -> arenas.walled(open.region))
                .map(region -> new View(region, region.area(), open.pixelArea))
                .orElse(open);
    }

    public static View of(List<Region> regions, int fullWidth, int fullHeight, int width, int height) {
        RegionMask region = RegionMask.of(regions, fullWidth, fullHeight, width, height);
        return new View(region, region.area(), (double) fullWidth * fullHeight / (width * height));
    }

    /** A full-size length in whole segmented pixels. */
    public int pixels(double length) {
        return (int) Math.round(length / Math.sqrt(pixelArea));
    }

    /** A segmented length in whole full-size pixels. */
    public int fullPixels(double length) {
        return (int) Math.round(length * Math.sqrt(pixelArea));
    }

    /** The region less some boxes, which are in full-size pixels. */
    public RegionMask without(List<Box> boxes) {
        if (boxes.isEmpty()) {
            return region;
        }
        boolean[] inside = region.inside().clone();
        for (Box box : boxes) {
            for (int y = pixels(box.top()); y < Math.min(height(), pixels(box.bottom())); y++) {
                Arrays.fill(
                        inside,
                        y * width() + Math.min(width(), pixels(box.left())),
                        y * width() + Math.min(width(), pixels(box.right())),
                        false);
            }
        }
        return new RegionMask(width(), height(), inside);
    }

    public int width() {
        return region.width();
    }

    public int height() {
        return region.height();
    }
}
