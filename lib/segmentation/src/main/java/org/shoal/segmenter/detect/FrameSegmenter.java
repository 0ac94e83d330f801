package org.shoal.segmenter.detect;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shoal.core.settings.Bounds;
import org.shoal.core.video.Luma;

/** The paper's segmentation: region, brightness, background, intensity and area thresholds. Not thread-safe. */
public final class FrameSegmenter {
    /** The most blobs in a frame, whatever the number of animals. */
    public static final int MAX_BLOBS = 5000;

    /** Blobs that cover more of the frame than this are the background. */
    private static final double MAX_COVER = 0.5;

    private final Segmenter segmenter;
    private final int blobLimit;
    private final BlobFinder finder = new BlobFinder();
    private @Nullable Luma normalised;

    /** {@code animals} is 0 if their number is not known. */
    public FrameSegmenter(Segmenter segmenter, int animals) {
        this.segmenter = segmenter;
        this.blobLimit = blobLimit(animals);
    }

    /** More blobs than this in a frame are noise, among which no animal could be told. */
    public static int blobLimit(int animals) {
        return animals == 0 ? MAX_BLOBS : animals + Math.max(100, animals);
    }

    public SegmentedFrame segment(int frame, Luma decoded) {
        Luma luma = prepared(decoded);
        List<Blob> blobs = find(frame, luma, segmenter.area(frame));
        double cover = blobs.stream().mapToDouble(Blob::area).sum();
        boolean flooded = blobs.size() > blobLimit || cover > MAX_COVER * luma.width() * luma.height();
        return new SegmentedFrame(luma, blobs, flooded);
    }

    /** The blobs of a segmented frame under other limits of area, in full-size pixels. */
    public List<Blob> find(int frame, Luma prepared, Bounds area) {
        double pixel = segmenter.view().pixelArea();
        Bounds segmented = new Bounds(area.low() / pixel, area.high() / pixel);
        return finder.find(prepared, segmenter.rule(frame, prepared), segmented, MAX_BLOBS);
    }

    private Luma prepared(Luma decoded) {
        if (segmenter.referenceBrightness() == 0) {
            return decoded;
        }
        if (normalised == null) {
            normalised = Luma.blank(decoded.width(), decoded.height(), false);
        }
        Brightness.normalise(decoded, segmenter.view(), segmenter.referenceBrightness(), normalised);
        return normalised;
    }
}
