package org.shoal.segmentation;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.shoal.model.crop.ContrastCurve;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.stored.BlobRecords;
import org.shoal.platform.stored.Columns;
import org.shoal.platform.stored.ModelRecords;
import org.shoal.proto.StoredDetector;
import org.shoal.proto.StoredImage;
import org.shoal.proto.StoredRenewal;
import org.shoal.proto.VideoPlan;
import org.shoal.segmenter.SceneModel;
import org.shoal.segmenter.blob.MarkedObject;
import org.shoal.segmenter.detector.Detector;
import org.shoal.segmenter.stretch.Renewal;

/** A video's scene model to and from its plan. */
final class SceneModelRecords {
    private SceneModelRecords() {}

    static void store(SceneModel sceneModel, VideoPlan.Builder plan, Attempt attempt) {
        // A median background is its own backdrop, and is stored once.
        Map<GreyImage, String> keys = new IdentityHashMap<>();
        Function<GreyImage, String> key = image -> keys.computeIfAbsent(
                image,
                same -> attempt.store(
                        keys.isEmpty() ? "background" : "background-" + keys.size(), BlobRecords.stored(image)));
        List<String> backgrounds = sceneModel.backgrounds().stream().map(key).toList();
        if (!backgrounds.isEmpty()) {
            plan.setBackgroundKey(backgrounds.get(0))
                    .addAllLaterBackgroundKeys(backgrounds.subList(1, backgrounds.size()));
        }
        sceneModel.detector().ifPresent(detector -> {
            plan.setDetectorKey(attempt.store("detector", ModelRecords.stored(detector.model())));
            detector.floors()
                    .forEach(floor -> plan.addFloorKeys(
                            attempt.store("floor-" + plan.getFloorKeysCount(), BlobRecords.stored(floor))));
        });
        sceneModel
                .markedObjects()
                .forEach(object -> plan.addMarkedObjectsBuilder()
                        .setX(object.x())
                        .setY(object.y())
                        .setArea(object.area()));
        plan.addAllBackdropKeys(sceneModel.referenceFrames().stream().map(key).toList())
                .setReferenceBrightness(sceneModel.referenceBrightness());
    }

    static void store(Renewal renewal, VideoPlan.Builder plan, Attempt attempt) {
        String key = attempt.store("renewal-" + plan.getRenewalsCount(), BlobRecords.stored(renewal.background()));
        plan.addRenewalsBuilder()
                .setFirstFrame(renewal.firstFrame())
                .setBackdrop(renewal.scene())
                .setBackgroundKey(key)
                .setKeepsBackdrop(!renewal.isReference());
    }

    /** {@code backgrounds} loads the picture under a key. */
    static Renewal renewal(StoredRenewal stored, Function<String, Picture> backgrounds) {
        return new Renewal(
                stored.getFirstFrame(),
                stored.getBackdrop(),
                backgrounds.apply(stored.getBackgroundKey()),
                !stored.getKeepsBackdrop());
    }

    static void store(ContrastCurve contrast, VideoPlan.Builder plan) {
        plan.addAllContrastFrames(Columns.of(contrast.frames())).addAllContrastGains(Columns.of(contrast.gains()));
    }

    static ContrastCurve contrast(VideoPlan plan) {
        return new ContrastCurve(
                Columns.ints(plan.getContrastFramesList()), Columns.floats(plan.getContrastGainsList()));
    }

    static Picture picture(Job job, String key) {
        return BlobRecords.picture(job.load(key, StoredImage.parser()));
    }

    static SceneModel load(Job job, VideoPlan plan) {
        Map<String, GreyImage> images = new HashMap<>();
        Function<String, GreyImage> image =
                key -> images.computeIfAbsent(key, same -> BlobRecords.image(job.load(key, StoredImage.parser())));
        return new SceneModel(
                plan.getBackdropKeysList().stream().map(image).toList(),
                Stream.concat(Stream.of(plan.getBackgroundKey()), plan.getLaterBackgroundKeysList().stream())
                        .filter(key -> !key.isEmpty())
                        .map(image)
                        .toList(),
                plan.getReferenceBrightness(),
                Optional.of(plan.getDetectorKey())
                        .filter(key -> !key.isEmpty())
                        .map(key -> new Detector(
                                ModelRecords.detector(job.load(key, StoredDetector.parser())),
                                plan.getFloorKeysList().stream()
                                        .map(floor -> picture(job, floor))
                                        .toList())),
                plan.getMarkedObjectsList().stream()
                        .map(object -> new MarkedObject(object.getX(), object.getY(), object.getArea()))
                        .toList());
    }
}
