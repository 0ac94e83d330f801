package org.shoal.segmenter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shoal.core.image.GreyImage;
import org.shoal.core.region.RegionMask;
import org.shoal.core.settings.BackgroundSettings.Polarity;
import org.shoal.core.settings.Bounds;
import org.shoal.core.settings.RangeThresholds;
import org.shoal.core.settings.Refinements;
import org.shoal.core.settings.SegmentationSettings;
import org.shoal.core.video.Luma;
import org.shoal.segmenter.detect.PixelRule;
import org.shoal.segmenter.detect.Threshold;
import org.shoal.segmenter.detect.View;
import org.shoal.segmenter.level.Backdrop;
import org.shoal.segmenter.level.Leveller;

/**
 * A video's segmentation: its settings and its scenery. Tracking, the preview and the page all find blobs through it.
 * Thread-safe, so that a video's chunks can share it.
 */
public final class Segmenter {
    /** A rule takes two bytes a pixel; more than this many are only wanted by many ranges of thresholds. */
    private static final int KEPT_RULES = 4;

    private final SegmentationSettings settings;
    private final View view;
    private final Scenery scenery;
    private final RegionMask searched;
    private final List<Backdrop> backdrops;
    private final Map<RuleKey, PixelRule> rules = new LinkedHashMap<>();

    private record RuleKey(Threshold threshold, int backdrop, boolean limited) {}

    /** The settings must have both thresholds. */
    public Segmenter(SegmentationSettings settings, View view, Scenery scenery) {
        this.settings = settings;
        this.view = view;
        this.scenery = scenery;
        this.searched = view.without(settings.refinements().restlessPlaces().orElse(List.of()));
        this.backdrops = scenery.backdrops().stream()
                .map(picture -> new Backdrop(picture, view))
                .toList();
    }

    /** Segments frames on one thread. {@code animals} is 0 if their number is not known. */
    public FrameSegmenter frames(int animals) {
        return new FrameSegmenter(this, new Leveller(backdrops), animals);
    }

    public View view() {
        return view;
    }

    public Scenery scenery() {
        return scenery;
    }

    public Threshold threshold(int frame) {
        Bounds intensity = settings.intensity().orElseThrow();
        for (RangeThresholds range : settings.ranges()) {
            intensity = range.frames().contains(frame) ? range.intensity().orElse(intensity) : intensity;
        }
        return new Threshold(
                settings.background().polarity().orElse(Polarity.ANY),
                intensity,
                refinements().relativeThreshold().orElse(0.0));
    }

    /** In full-size pixels. */
    public Bounds area(int frame) {
        Bounds area = settings.area().orElseThrow();
        for (RangeThresholds range : settings.ranges()) {
            area = range.frames().contains(frame) ? range.area().orElse(area) : area;
        }
        return area;
    }

    Refinements refinements() {
        return settings.refinements();
    }

    @Nullable
    GreyImage background(int backdrop) {
        return scenery.backgrounds().isEmpty() ? null : scenery.backgrounds().get(backdrop);
    }

    synchronized PixelRule rule(int frame, int backdrop, Luma luma) {
        RuleKey wanted = new RuleKey(threshold(frame), backdrop, luma.limited());
        if (!rules.containsKey(wanted) && rules.size() == KEPT_RULES) {
            rules.remove(rules.keySet().iterator().next());
        }
        return rules.computeIfAbsent(
                wanted, key -> new PixelRule(searched, background(backdrop), key.threshold(), luma.greys()));
    }
}
