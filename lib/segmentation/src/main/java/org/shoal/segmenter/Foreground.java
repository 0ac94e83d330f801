package org.shoal.segmenter;

import java.util.List;
import java.util.function.UnaryOperator;
import org.shoal.model.image.GreyImage;
import org.shoal.model.region.RegionMask;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.detector.Detector;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

/** What tells the animals' pixels from the rest: thresholds, or a detector. Thread-safe. */
interface Foreground {
    /** A plane, the rule for its pixels, and what picks from the blobs that those make. */
    record Selection(Luma plane, PixelRule rule, UnaryOperator<List<Blob>> kept) {}

    Selection select(int number, Frame levelled, int scene, int animals);

    static Foreground of(Detector detector, RegionMask searched) {
        PixelRule rule = Detector.rule(searched);
        return (number, levelled, scene, animals) -> {
            GreyImage evidence = detector.evidence(levelled, scene);
            return new Selection(Luma.of(evidence), rule, blobs -> Detector.kept(blobs, evidence, animals));
        };
    }
}
