package org.shoal.segmenter;

import java.util.LinkedHashMap;
import java.util.Map;
import org.shoal.model.crop.ContrastCurve;
import org.shoal.model.image.GreyImage;
import org.shoal.model.region.RegionMask;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.blob.Threshold;
import org.shoal.settings.SegmentationSettings;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

/** The pixels that the settings' thresholds select. */
final class ThresholdForeground implements Foreground {
    /** A rule takes two bytes a pixel; more than this many are only wanted by many ranges of thresholds. */
    private static final int KEPT_RULES = 4;

    private final SegmentationSettings settings;
    private final SceneModel sceneModel;
    private final RegionMask searched;
    private final ContrastCurve contrast;
    private final Map<RuleKey, PixelRule> rules = new LinkedHashMap<>();

    private record RuleKey(Threshold threshold, int scene, boolean limited) {}

    ThresholdForeground(
            SegmentationSettings settings, SceneModel sceneModel, RegionMask searched, ContrastCurve contrast) {
        this.contrast = contrast;
        this.settings = settings;
        this.sceneModel = sceneModel;
        this.searched = searched;
    }

    @Override
    public Selection select(int number, Frame levelled, int scene, int animals) {
        Luma luma = levelled.luma();
        double gain = contrast.gainAt(number);
        Threshold threshold = Threshold.of(settings, number).afterGain(gain);
        GreyImage background = sceneModel.background(scene);
        double factor = settings.refinements().peakFactor().orElse(1.0);
        // The faintest animals only just pass this limit, so it falls with the threshold but does not rise with it.
        double leastPeak = factor * Math.min(1, gain);
        return new Selection(
                luma,
                rule(new RuleKey(threshold, scene, luma.limited()), luma),
                blobs -> background == null || factor == 1
                        ? blobs
                        : blobs.stream()
                                .filter(blob -> threshold.peak(blob.mask(), luma, background) >= leastPeak)
                                .toList());
    }

    private synchronized PixelRule rule(RuleKey wanted, Luma luma) {
        if (!rules.containsKey(wanted) && rules.size() == KEPT_RULES) {
            rules.remove(rules.keySet().iterator().next());
        }
        return rules.computeIfAbsent(
                wanted, key -> new PixelRule(searched, sceneModel.background(key.scene), key.threshold, luma.greys()));
    }
}
