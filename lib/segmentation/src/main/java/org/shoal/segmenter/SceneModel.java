package org.shoal.segmenter;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.segmenter.blob.MarkedObject;
import org.shoal.segmenter.detector.Detector;
import org.shoal.video.Frame;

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

    /** What a scene's animals are found against, at the segmented size. Frames must be levelled. */
    public Picture emptyArena(int scene) {
        GreyImage grey = (backgrounds.isEmpty() ? referenceFrames : backgrounds).get(scene);
        return detector.map(network -> network.emptyArena(scene, grey)).orElseGet(() -> new Picture(grey));
    }

    /** The same with another reference frame for a scene, which may be the next after those that it has. */
    SceneModel levelledTo(int scene, GreyImage reference) {
        return new SceneModel(
                replaced(referenceFrames, scene, reference), backgrounds, referenceBrightness, detector, markedObjects);
    }

    /** The same with one picture as a scene's background and the detector's floor. */
    SceneModel over(int scene, Picture background) {
        return new SceneModel(
                referenceFrames,
                backgrounds.isEmpty() ? backgrounds : replaced(backgrounds, scene, background.grey()),
                referenceBrightness,
                detector.map(network -> network.over(replaced(
                        network.floors(),
                        scene,
                        Frame.of(background).shrunk(network.model().shrink())))),
                markedObjects);
    }

    /** An index just after the last adds to the list. */
    static <T> List<T> replaced(List<T> items, int index, T item) {
        return IntStream.range(0, Math.max(items.size(), index + 1))
                .mapToObj(at -> at == index ? item : items.get(at))
                .toList();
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
