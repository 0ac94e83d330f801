package org.shoal.core.detect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.shoal.core.image.GreyImage;
import org.shoal.core.settings.Bounds;
import org.shoal.core.video.Luma;

/**
 * A frame with everything that the intensity thresholds select, and what the area thresholds make of it.
 *
 * @param patches the kept ones first, then the rejected from the largest down; areas are in full-size pixels
 * @param flooded whether tracking would leave the frame empty
 */
public record JudgedFrame(int frame, GreyImage image, List<Patch> patches, boolean flooded) {
    public enum Verdict {
        KEPT,
        TOO_SMALL,
        TOO_LARGE
    }

    public record Patch(Blob blob, Verdict verdict) {}

    public static JudgedFrame of(int frame, Luma decoded, Recipe recipe, int animals) {
        FrameSegmenter segmenter = new FrameSegmenter(recipe, animals);
        SegmentedFrame segmented = segmenter.segment(frame, decoded);
        Bounds area = recipe.area(frame);
        double pixel = recipe.view().pixelArea();
        List<Patch> patches = new ArrayList<>();
        add(patches, segmented.blobs(), Verdict.KEPT, pixel);
        Bounds above = new Bounds(Math.nextUp(area.high()), Double.POSITIVE_INFINITY);
        add(patches, segmenter.find(frame, segmented.luma(), above), Verdict.TOO_LARGE, pixel);
        Bounds below = new Bounds(0, Math.nextDown(area.low()));
        add(patches, segmenter.find(frame, segmented.luma(), below), Verdict.TOO_SMALL, pixel);
        return new JudgedFrame(frame, segmented.luma().toGrey(), List.copyOf(patches), segmented.flooded());
    }

    public long count(Verdict verdict) {
        return patches.stream().filter(patch -> patch.verdict() == verdict).count();
    }

    private static void add(List<Patch> patches, List<Blob> blobs, Verdict verdict, double pixelArea) {
        blobs.stream()
                .sorted(Comparator.comparingDouble(Blob::area).reversed())
                .forEach(blob -> patches.add(new Patch(new Blob(blob.mask(), blob.area() * pixelArea), verdict)));
    }
}
