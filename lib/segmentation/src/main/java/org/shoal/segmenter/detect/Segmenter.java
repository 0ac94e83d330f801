package org.shoal.segmenter.detect;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shoal.core.image.GreyImage;
import org.shoal.core.settings.BackgroundSettings.Polarity;
import org.shoal.core.settings.Bounds;
import org.shoal.core.settings.RangeThresholds;
import org.shoal.core.settings.SegmentationSettings;
import org.shoal.core.video.Luma;

/** All that segmenting a video's frames needs besides the frames. Thread-safe, so that its chunks can share it. */
public final class Segmenter {
    /** A rule takes two bytes a pixel; more than this many are only wanted by many ranges of thresholds. */
    private static final int KEPT_RULES = 3;

    private final SegmentationSettings settings;
    private final View view;
    private final @Nullable GreyImage background;
    private final double referenceBrightness;
    private final Map<RuleKey, PixelRule> rules = new LinkedHashMap<>();

    private record RuleKey(Bounds intensity, boolean limited) {}

    /**
     * A segmenter for settings that have both thresholds.
     *
     * @param referenceBrightness 0 leaves the frames' brightness alone
     */
    public Segmenter(
            SegmentationSettings settings, View view, @Nullable GreyImage background, double referenceBrightness) {
        this.settings = settings;
        this.view = view;
        this.background = background;
        this.referenceBrightness = referenceBrightness;
    }

    public View view() {
        return view;
    }

    public @Nullable GreyImage background() {
        return background;
    }

    public double referenceBrightness() {
        return referenceBrightness;
    }

    public Bounds intensity(int frame) {
        Bounds intensity = settings.intensity().orElseThrow();
        for (RangeThresholds range : settings.ranges()) {
            intensity = range.frames().contains(frame) ? range.intensity().orElse(intensity) : intensity;
        }
        return intensity;
    }

    /** In full-size pixels. */
    public Bounds area(int frame) {
        Bounds area = settings.area().orElseThrow();
        for (RangeThresholds range : settings.ranges()) {
            area = range.frames().contains(frame) ? range.area().orElse(area) : area;
        }
        return area;
    }

    synchronized PixelRule rule(int frame, Luma luma) {
        RuleKey wanted = new RuleKey(intensity(frame), luma.limited());
        if (!rules.containsKey(wanted) && rules.size() == KEPT_RULES) {
            rules.remove(rules.keySet().iterator().next());
        }
        Polarity polarity = settings.background().polarity().orElse(Polarity.ANY);
        return rules.computeIfAbsent(
                wanted, key -> new PixelRule(view.region(), background, polarity, key.intensity(), luma.greys()));
    }
}
