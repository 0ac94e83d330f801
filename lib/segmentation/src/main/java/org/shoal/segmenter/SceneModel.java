package org.shoal.segmenter;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shoal.model.image.GreyImage;
import org.shoal.segmenter.blob.MarkedObject;
import org.shoal.segmenter.detector.Detector;

/**
 * What planning has learnt of the arena, and segmentation needs besides the settings. Pictures have the segmented size.
 *
 * @param referenceFrames the arena's lasting looks, to which frames are levelled; none if they are not
 * @param backgrounds one for each reference frame, or one alone without levelling; none without {@code use_bkg}
 * @param referenceBrightness 0 leaves the frames' mean brightness alone
 * @param detector takes the place of the thresholds and their backgrounds
 * @param markedObjects what a user has marked as no animal
 */
public record SceneModel(
        List<GreyImage> referenceFrames,
        List<GreyImage> backgrounds,
        double referenceBrightness,
        Optional<Detector> detector,
        List<MarkedObject> markedObjects) {
    /** The same, with these objects dropped from every frame. */
    public SceneModel without(List<MarkedObject> objects) {
        return new SceneModel(referenceFrames, backgrounds, referenceBrightness, detector, objects);
    }

    @Nullable
    GreyImage background(int scene) {
        return backgrounds.isEmpty() ? null : backgrounds.get(scene);
    }

    /** Whether animals are found against a levelled picture of the arena, so that nothing large belongs there. */
    boolean showsIntruders() {
        return !referenceFrames.isEmpty() && (detector.isPresent() || !backgrounds.isEmpty());
    }
}
