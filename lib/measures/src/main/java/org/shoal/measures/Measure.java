package org.shoal.measures;

import java.util.Locale;
import org.shoal.settings.Calibration;

/** What is measured of an animal, apart from its zones, in the order of the columns. Add only at the end. */
public enum Measure {
    DISTANCE(true),
    TIME_TRACKED(false),
    MEAN_SPEED(true),
    TOP_SPEED(true),
    TIME_MOVING(false),
    TIME_STILL(false),
    TURNING_DEGREES(false),
    NET_TURNING_DEGREES(false),
    WALL_DISTANCE(true),
    NEAREST_NEIGHBOUR_DISTANCE(true),
    MEAN_NEIGHBOUR_DISTANCE(true),
    TIME_IN_CONTACT(false),
    POLARISATION(false),
    BODY_LENGTH(true);

    private final boolean hasLength;

    Measure(boolean hasLength) {
        this.hasLength = hasLength;
    }

    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A value in pixels, in the calibration's unit. */
    double in(Calibration scale, double value) {
        return hasLength ? value / scale.pixelsPerUnit() : value;
    }
}
