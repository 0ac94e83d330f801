package org.shoal.segmenter.background;

import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Shift;
import org.shoal.segmenter.blob.View;
import org.shoal.video.Luma;

/** One lasting look of the arena, against which frames are levelled. Immutable. */
public final class ReferenceFrame {
    /** A frame shows something else if this share of it does not fit. A hand or an arm covers less. */
    private static final double MAX_MISFIT_SHARE = 0.4;

    /** It also shows something else if this share of the landmarks is gone, and more of it differs than animals explain. */
    private static final double MAX_LOST_SHARE = 0.75;

    /** Animals explain a difference in up to this share of the picture. */
    private static final double MAX_ANIMAL_SHARE = 0.05;

    /** A frame shows the same scene if less than this share of it differs. */
    private static final double SAME_SCENE_MISFIT_SHARE = 0.2;

    /** It must also have lost less than this share of the landmarks. */
    private static final double SAME_SCENE_LOST_SHARE = 0.35;

    /** Landmarks that are lost while less of the picture than this differs were noise, or animals at rest. */
    private static final double NEGLIGIBLE_MISFIT_SHARE = 0.02;

    private static final double OUTDATED_DISTANCE = 0.5;

    private final Luma picture;
    private final Registration landmarks;
    private final IlluminationEstimator meter;

    /** How a frame compares with a reference frame. */
    record Likeness(Registration.Alignment registration, IlluminationEstimator.Reading reading) {
        static final Likeness SAME = new Likeness(
                Registration.Alignment.IN_PLACE, new IlluminationEstimator.Reading(IlluminationModel.SAME, 1, 0));

        Shift shift() {
            return registration.shift();
        }

        /** Below 1 for frames of one reference frame. */
        double distance() {
            return isForeign()
                    ? Double.MAX_VALUE
                    : Math.max(
                            reading.misfit() / SAME_SCENE_MISFIT_SHARE,
                            Math.min(
                                    registration.lost() / SAME_SCENE_LOST_SHARE,
                                    reading.misfit() / NEGLIGIBLE_MISFIT_SHARE));
        }

        boolean isForeign() {
            return reading.misfit() > MAX_MISFIT_SHARE
                    || (registration.lost() > MAX_LOST_SHARE && reading.misfit() > MAX_ANIMAL_SHARE)
                    || Math.abs(Math.log(Math.max(1e-3, reading.light())))
                            >= Math.log(0.9 * IlluminationModel.MAX_GAIN);
        }
    }

    /** Of a picture that may show resting animals. */
    public ReferenceFrame(GreyImage picture, View view) {
        this(picture, view, Registration.MIN_LANDMARKS);
    }

    private ReferenceFrame(GreyImage picture, View view, int minLandmarks) {
        this.picture = Luma.of(picture);
        this.landmarks = new Registration(picture, minLandmarks);
        this.meter = new IlluminationEstimator(picture, view);
    }

    public static ReferenceFrame withoutAnimals(GreyImage picture, View view) {
        return new ReferenceFrame(picture, view, Registration.MIN_LANDMARKS_WITHOUT_ANIMALS);
    }

    /** Whether a frame is half way to showing another scene, or would soon be impossible to register. */
    boolean isOutdated(Likeness likeness) {
        return likeness.distance() > OUTDATED_DISTANCE
                || !landmarks.hasLandmarks()
                || likeness.registration.lost() > SAME_SCENE_LOST_SHARE;
    }

    Luma picture() {
        return picture;
    }

    /** {@code last} is how the frame before compared. */
    Likeness compare(Luma frame, Likeness last) {
        Registration.Alignment registration = landmarks.register(frame, last.registration);
        return new Likeness(registration, meter.read(frame, registration.shift(), last.reading.lighting()));
    }
}
