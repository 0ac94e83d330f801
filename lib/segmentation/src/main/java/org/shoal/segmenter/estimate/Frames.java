package org.shoal.segmenter.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shoal.core.image.GreyImage;
import org.shoal.core.settings.BackgroundSettings.Polarity;
import org.shoal.core.settings.Bounds;
import org.shoal.core.video.Luma;
import org.shoal.segmenter.detect.Blob;
import org.shoal.segmenter.detect.BlobFinder;
import org.shoal.segmenter.detect.FrameSegmenter;
import org.shoal.segmenter.detect.PixelRule;
import org.shoal.segmenter.detect.View;

/** The sampled frames on which thresholds are tried, at the brightness at which they will be segmented. */
record Frames(List<GreyImage> images, View view) {
    /** Anything smaller cannot be told from noise. */
    private static final Bounds ANY_BODY = new Bounds(2, Double.POSITIVE_INFINITY);

    /** Each frame's blobs, of any size. */
    List<List<Blob>> blobs(@Nullable GreyImage background, Polarity polarity, Bounds intensity) {
        PixelRule rule = new PixelRule(
                view.region(),
                background,
                polarity,
                intensity,
                Luma.of(images.get(0)).greys());
        return images.parallelStream()
                .map(image -> new BlobFinder().find(Luma.of(image), rule, ANY_BODY, 4 * FrameSegmenter.MAX_BLOBS))
                .toList();
    }
}
