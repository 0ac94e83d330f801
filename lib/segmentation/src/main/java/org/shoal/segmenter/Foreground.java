package org.shoal.segmenter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.shoal.model.image.GreyImage;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.detector.Detector;
import org.shoal.segmenter.detector.DetectorRun;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

/** What tells the animals' pixels from the rest: thresholds, or a detector, which serves one thread. */
interface Foreground {
    /** A plane, the rule for its pixels, and what picks from the blobs that those make. */
    record Selection(Luma plane, PixelRule rule, UnaryOperator<List<Blob>> kept) {}

    Selection select(int number, Frame levelled, int scene, int animals);

    static Foreground of(Detector detector, PixelRule rule) {
        Map<Integer, DetectorRun> runs = new HashMap<>();
        return (number, levelled, scene, animals) -> {
            GreyImage evidence = runs.computeIfAbsent(
                            scene,
                            same -> new DetectorRun(
                                    detector,
                                    scene,
                                    levelled.luma().width(),
                                    levelled.luma().height()))
                    .evidence(levelled);
            return new Selection(Luma.of(evidence), rule, blobs -> Detector.kept(blobs, evidence, animals));
        };
    }
}
