package org.shoal.segmenter;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shoal.model.crop.ContrastCurve;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.region.RegionMask;
import org.shoal.segmenter.background.FrameNormaliser;
import org.shoal.segmenter.background.ReferenceFrame;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.detector.Detector;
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
    private final @Nullable GreyImage firstBackground;
    private final Supplier<Foreground> foregrounds;
    private final List<ReferenceFrame> referenceFrames;
    private final ContrastCurve contrast;

    /** The settings must be {@link SegmentationSettings#isComplete complete}. */
    public Segmenter(SegmentationSettings settings, View view, SceneModel sceneModel) {
        this(
                settings,
                view,
                sceneModel,
                sceneModel.background(0),
                sceneModel.referenceFrames().stream()
                        .map(picture -> new ReferenceFrame(picture, view))
                        .toList(),
                ContrastCurve.STEADY);
    }

    private Segmenter(
            SegmentationSettings settings,
            View view,
            SceneModel sceneModel,
            @Nullable GreyImage firstBackground,
            List<ReferenceFrame> referenceFrames,
            ContrastCurve contrast) {
        this.contrast = contrast;
        this.firstBackground = firstBackground;
        this.settings = settings;
        this.view = view;
        this.sceneModel = sceneModel;
        RegionMask searched =
                view.without(settings.refinements().restlessPlaces().orElse(List.of()));
        this.foregrounds = foregrounds(settings, sceneModel, searched, contrast);
        this.referenceFrames = referenceFrames;
    }

    /** Segments frames on one thread. {@code animals} is 0 if their number is not known. */
    public FrameSegmenter frames(int animals) {
        return new FrameSegmenter(this, normaliser(), foregrounds.get(), animals);
    }

    /** Levels frames on one thread. */
    public FrameNormaliser normaliser() {
        return new FrameNormaliser(referenceFrames);
    }

    /** The same with a picture of the empty arena as one scene's reference frame. The scene may be the next after those that it has. */
    public Segmenter levelledTo(int scene, GreyImage reference) {
        return new Segmenter(
                settings,
                view,
                sceneModel.levelledTo(scene, reference),
                firstBackground,
                SceneModel.replaced(referenceFrames, scene, ReferenceFrame.withoutAnimals(reference, view)),
                contrast);
    }

    /** The same with a later background for one scene, which must have a reference frame. */
    public Segmenter over(int scene, Picture background) {
        return new Segmenter(
                settings, view, sceneModel.over(scene, background), firstBackground, referenceFrames, contrast);
    }

    /** The same with a threshold that follows the animals' contrast. It must be one against a background. */
    public Segmenter following(ContrastCurve curve) {
        return new Segmenter(settings, view, sceneModel, firstBackground, referenceFrames, curve);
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

    public boolean needsColour() {
        return sceneModel
                .detector()
                .filter(detector -> detector.model().colour())
                .isPresent();
    }

    /** The background of planning, against which later stages take every blob to be seen. */
    @Nullable
    GreyImage firstBackground() {
        return firstBackground;
    }

    private static Supplier<Foreground> foregrounds(
            SegmentationSettings settings, SceneModel sceneModel, RegionMask searched, ContrastCurve contrast) {
        if (sceneModel.detector().isPresent()) {
            PixelRule rule = Detector.rule(searched);
            return () -> Foreground.of(sceneModel.detector().orElseThrow(), rule);
        }
        Foreground thresholds = new ThresholdForeground(settings, sceneModel, searched, contrast);
        return () -> thresholds;
    }
}
