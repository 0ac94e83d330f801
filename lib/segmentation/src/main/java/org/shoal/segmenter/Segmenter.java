package org.shoal.segmenter;

import java.util.List;
import org.shoal.model.region.RegionMask;
import org.shoal.segmenter.detect.View;
import org.shoal.segmenter.level.Backdrop;
import org.shoal.segmenter.level.Leveller;
import org.shoal.settings.Bounds;
import org.shoal.settings.RangeThresholds;
import org.shoal.settings.SegmentationSettings;

/**
 * A video's segmentation: its settings and its scenery. Tracking, the preview and the page all find blobs through it.
 * Thread-safe, so that a video's chunks can share it.
 */
public final class Segmenter {
    private final SegmentationSettings settings;
    private final View view;
    private final Scenery scenery;
    private final Foreground foreground;
    private final List<Backdrop> backdrops;

    /** The settings must be {@link SegmentationSettings#isComplete complete}. */
    public Segmenter(SegmentationSettings settings, View view, Scenery scenery) {
        this.settings = settings;
        this.view = view;
        this.scenery = scenery;
        RegionMask searched =
                view.without(settings.refinements().restlessPlaces().orElse(List.of()));
        this.foreground = scenery.detector()
                .map(detector -> Foreground.of(detector, searched))
                .orElseGet(() -> new ThresholdForeground(settings, scenery, searched));
        this.backdrops = scenery.backdrops().stream()
                .map(picture -> new Backdrop(picture, view))
                .toList();
    }

    /** Segments frames on one thread. {@code animals} is 0 if their number is not known. */
    public FrameSegmenter frames(int animals) {
        return new FrameSegmenter(this, new Leveller(backdrops), animals);
    }

    public SegmentationSettings settings() {
        return settings;
    }

    public View view() {
        return view;
    }

    public Scenery scenery() {
        return scenery;
    }

    /** In full-size pixels. */
    public Bounds area(int frame) {
        Bounds area = settings.area().orElseThrow();
        for (RangeThresholds range : settings.ranges()) {
            area = range.frames().contains(frame) ? range.area().orElse(area) : area;
        }
        return area;
    }

    boolean needsColour() {
        return scenery.detector().filter(detector -> detector.model().colour()).isPresent();
    }

    Foreground foreground() {
        return foreground;
    }
}
