package org.shoal.segmenter;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shoal.core.conditions.Condition;
import org.shoal.core.image.GreyImage;
import org.shoal.core.region.Box;
import org.shoal.core.settings.Bounds;
import org.shoal.core.video.Luma;
import org.shoal.segmenter.detect.Blob;
import org.shoal.segmenter.detect.BlobFinder;
import org.shoal.segmenter.detect.Brightness;
import org.shoal.segmenter.detect.Threshold;
import org.shoal.segmenter.level.Leveller;
import org.shoal.segmenter.level.SoftShadow;

/** The paper's segmentation (region, brightness, background, thresholds) on levelled frames. Not thread-safe. */
public final class FrameSegmenter {
    /** Blobs that cover more of the frame than this are the background. */
    private static final double MAX_COVER = 0.5;

    /** A shadow is measured in tiles of this many times the side of the least blob, which is about half a body's. */
    private static final double TILE = 4;

    private static final int LEAST_TILE = 16;

    private final Segmenter segmenter;
    private final Leveller leveller;
    private final int animals;
    private final BlobFinder finder;
    private @Nullable Luma normalised;

    FrameSegmenter(Segmenter segmenter, Leveller leveller, int animals) {
        this.segmenter = segmenter;
        this.leveller = leveller;
        this.animals = animals;
        this.finder = new BlobFinder(
                segmenter.view().pixels(segmenter.refinements().trimWidth().orElse(0.0)));
    }

    /** More blobs than this in a frame are noise, among which no animal could be told. */
    public static int blobLimit(int animals) {
        return animals == 0 ? BlobFinder.MAX_BLOBS : animals + Math.max(100, animals);
    }

    public SegmentedFrame segment(int frame, Luma decoded) {
        Leveller.Levelled levelled = leveller.level(normalised(decoded));
        Condition condition = levelled.condition();
        SegmentedFrame whole = segmented(frame, levelled.luma(), condition);
        if (whole.background() == null
                || condition.setAside()
                || segmenter.scenery().backdrops().isEmpty()) {
            return whole;
        }
        // Against a levelled background, whatever is too large has come in from outside.
        Optional<Box> tooLarge = finder.tooLarge();
        if (tooLarge.isEmpty() && couldBeTheAnimals(frame, whole.blobs())) {
            return whole;
        }
        return withoutShadow(frame, levelled)
                .or(() -> tooLarge.map(box -> whole.under(condition.withIntrusion(box))))
                .orElse(whole);
    }

    /** A soft shadow leaves nothing but the animals once it is lifted. A hand leaves its outline. */
    private Optional<SegmentedFrame> withoutShadow(int frame, Leveller.Levelled levelled) {
        Bounds area = segmenter.area(frame);
        int tile = Math.max(LEAST_TILE, segmenter.view().pixels(TILE * Math.sqrt(area.low())));
        Condition condition = levelled.condition().withShadow();
        Bounds anyBody = new Bounds(area.low() / segmenter.view().pixelArea(), Double.POSITIVE_INFINITY);
        return SoftShadow.lifted(
                        levelled.luma(), segmenter.scenery().backdrops().get(condition.backdrop()), tile)
                .filter(lifted -> {
                    List<Blob> all = finder.find(
                            lifted, segmenter.rule(frame, condition.backdrop(), lifted), anyBody, BlobFinder.MAX_BLOBS);
                    return (animals == 0 || all.size() <= animals) && couldBeTheAnimals(frame, all);
                })
                .map(lifted -> segmented(frame, lifted, condition));
    }

    /** Going by their area. The estimator's upper limit holds the animals and two more, each half as large again as usual. */
    private boolean couldBeTheAnimals(int frame, List<Blob> blobs) {
        return animals == 0
                || blobs.stream().mapToDouble(Blob::area).sum()
                                * segmenter.view().pixelArea()
                        <= segmenter.area(frame).high() * animals / (animals + 2);
    }

    private SegmentedFrame segmented(int frame, Luma luma, Condition condition) {
        List<Blob> blobs = find(frame, luma, condition, segmenter.area(frame));
        double cover = blobs.stream().mapToDouble(Blob::area).sum();
        boolean flooded = blobs.size() > blobLimit(animals) || cover > MAX_COVER * luma.width() * luma.height();
        return new SegmentedFrame(
                luma, condition, blobs, flooded, segmenter.background(condition.backdrop()), segmenter.background(0));
    }

    /** The blobs of a segmented frame under other limits of area, in full-size pixels. */
    public List<Blob> find(int frame, SegmentedFrame segmented, Bounds area) {
        return find(frame, segmented.luma(), segmented.condition(), area);
    }

    private List<Blob> find(int frame, Luma luma, Condition condition, Bounds area) {
        if (condition.setAside()) {
            return List.of();
        }
        double pixel = segmenter.view().pixelArea();
        List<Blob> blobs = finder.find(
                luma,
                segmenter.rule(frame, condition.backdrop(), luma),
                new Bounds(area.low() / pixel, area.high() / pixel),
                BlobFinder.MAX_BLOBS);
        GreyImage background = segmenter.background(condition.backdrop());
        double factor = segmenter.refinements().peakFactor().orElse(1.0);
        if (background == null || factor == 1) {
            return blobs;
        }
        Threshold threshold = segmenter.threshold(frame);
        return blobs.stream()
                .filter(blob -> threshold.peak(blob.mask(), luma, background) >= factor)
                .toList();
    }

    private Luma normalised(Luma decoded) {
        double reference = segmenter.scenery().referenceBrightness();
        if (reference == 0) {
            return decoded;
        }
        if (normalised == null) {
            normalised = Luma.blank(decoded.width(), decoded.height(), false);
        }
        Brightness.normalise(decoded, segmenter.view(), reference, normalised);
        return normalised;
    }
}
