package org.shoal.segmenter;

import java.util.List;
import org.shoal.model.region.RegionMask;
import org.shoal.segmenter.background.FrameNormaliser;
import org.shoal.segmenter.background.ReferenceFrame;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.Bounds;
import org.shoal.settings.RangeThresholds;
import org.shoal.settings.SegmentationSettings;

/**
 * A video's segmentation: its settings and its scene model. Tracking, the preview and the page all find blobs through it.
 * Thread-safe, so that a video's chunks can share it.
 */
public final class Segmenter {
    private final SegmentationSettings settings;
    private final View view;
    private final SceneModel sceneModel;
    private final Foreground foreground;
    private final List<ReferenceFrame> referenceFrames;

    /** The settings must be {@link SegmentationSettings#isComplete complete}. */
    public Segmenter(SegmentationSettings settings, View view, SceneModel sceneModel) {
        this.settings = settings;
        this.view = view;
        this.sceneModel = sceneModel;
        RegionMask searched =
                view.without(settings.refinements().restlessPlaces().orElse(List.of()));
        this.foreground = sceneModel
                .detector()
                .map(detector -> Foreground.of(detector, searched))
                .orElseGet(() -> new ThresholdForeground(settings, sceneModel, searched));
        this.referenceFrames = sceneModel.referenceFrames().stream()
                .map(picture -> new ReferenceFrame(picture, view))
                .toList();
    }

    /** Segments frames on one thread. {@code animals} is 0 if their number is not known. */
    public FrameSegmenter frames(int animals) {
        return new FrameSegmenter(this, new FrameNormaliser(referenceFrames), animals);
    }

    public SegmentationSettings settings() {
        return settings;
    }

    public View view() {
        return view;
    }

    public SceneModel sceneModel() {
        return sceneModel;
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
        return sceneModel
                .detector()
                .filter(detector -> detector.model().colour())
                .isPresent();
    }

    Foreground foreground() {
        return foreground;
    }
}
