package org.shoal.segmenter.level;

import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Shift;
import org.shoal.segmenter.detect.View;
import org.shoal.video.Luma;

/** One lasting look of the arena, against which frames are levelled. Immutable. */
public final class Backdrop {
    /** A frame shows something else if this share of it does not fit. A hand or an arm covers less. */
    private static final double COVERED = 0.4;

    /** So it does if this share of the landmarks is gone, and more of the picture differs than animals explain. */
    private static final double GONE = 0.75;

    private static final double MORE_THAN_ANIMALS = 0.05;

    /** Below these shares of the picture and of the landmarks, a frame differs by no more than what moves in it. */
    private static final double ALIKE = 0.2;

    private static final double ALIKE_LANDMARKS = 0.35;

    /** Landmarks that are lost while less of the picture than this differs were noise, or animals at rest. */
    private static final double EDGES = 0.02;

    private final GreyImage picture;
    private final Landmarks landmarks;
    private final LightMeter meter;

    /** How a frame compares with a backdrop. */
    record Likeness(Landmarks.Registration registration, LightMeter.Reading reading) {
        Shift shift() {
            return registration.shift();
        }

        /** Below 1 for frames of one backdrop. */
        double distance() {
            return isForeign()
                    ? Double.MAX_VALUE
                    : Math.max(
                            reading.misfit() / ALIKE,
                            Math.min(registration.lost() / ALIKE_LANDMARKS, reading.misfit() / EDGES));
        }

        boolean isForeign() {
            return reading.misfit() > COVERED
                    || (registration.lost() > GONE && reading.misfit() > MORE_THAN_ANIMALS)
                    || Math.abs(Math.log(Math.max(1e-3, reading.light()))) >= Math.log(0.9 * Lighting.MAX_GAIN);
        }
    }

    public Backdrop(GreyImage picture, View view) {
        this.picture = picture;
        this.landmarks = new Landmarks(picture);
        this.meter = new LightMeter(picture, view);
    }

    GreyImage picture() {
        return picture;
    }

    Likeness compare(Luma frame, Landmarks.Registration last) {
        Landmarks.Registration registration = landmarks.register(frame, last);
        return new Likeness(registration, meter.read(frame, registration.shift()));
    }
}
