package org.shoal.segmenter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.shoal.model.image.Picture;
import org.shoal.model.image.Shift;
import org.shoal.segmenter.blob.Blob;
import org.shoal.settings.Bounds;
import org.shoal.video.Frame;

/**
 * A frame with everything that the intensity thresholds select, and what the area thresholds make of it.
 *
 * @param patches the kept ones first, then the rejected from the largest down; areas are in full-size pixels
 * @param shift of the image and the patches, which are levelled, in the frame itself
 * @param flooded whether tracking would leave the frame empty
 */
public record JudgedFrame(int frame, Picture image, List<Patch> patches, boolean flooded, Shift shift) {
    public enum Judgement {
        KEPT,
        TOO_SMALL,
        TOO_LARGE
    }

    public record Patch(Blob blob, Judgement verdict) {}

    public static JudgedFrame of(int frame, Frame decoded, Segmenter segmenter, int animals) {
        FrameSegmenter frameSegmenter = segmenter.frames(animals);
        SegmentedFrame segmented = frameSegmenter.segment(frame, decoded);
        Bounds area = segmenter.area(frame);
        double pixel = segmenter.view().pixelArea();
        List<Patch> patches = new ArrayList<>();
        add(patches, segmented.blobs(), Judgement.KEPT, pixel);
        Bounds above = new Bounds(Math.nextUp(area.high()), Double.POSITIVE_INFINITY);
        add(patches, frameSegmenter.find(frame, segmented, above), Judgement.TOO_LARGE, pixel);
        Bounds below = new Bounds(0, Math.nextDown(area.low()));
        add(patches, frameSegmenter.find(frame, segmented, below), Judgement.TOO_SMALL, pixel);
        return new JudgedFrame(
                frame,
                segmented.frame().toPicture(),
                List.copyOf(patches),
                segmented.flooded(),
                segmented.condition().shift());
    }

    public long count(Judgement verdict) {
        return patches.stream().filter(patch -> patch.verdict() == verdict).count();
    }

    private static void add(List<Patch> patches, List<Blob> blobs, Judgement verdict, double pixelArea) {
        blobs.stream()
                .sorted(Comparator.comparingDouble(Blob::area).reversed())
                .forEach(blob -> patches.add(new Patch(new Blob(blob.mask(), blob.area() * pixelArea), verdict)));
    }
}
