package org.shoal.measures;

import java.util.Locale;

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
    BODY_LENGTH(true),
    TIME_HIDDEN(false),
    STILL_BOUTS(false),
    STILL_BOUT_TIME(false),
    STILL_BOUT_MEAN(false),
    STILL_BOUT_LATENCY(false),
    ARM_ENTRIES(false),
    ALTERNATION(false);

    /** The zones' columns have always followed this many, so later measures follow those. */
    public static final int BEFORE_ZONES = TIME_HIDDEN.ordinal();

    private final boolean hasLength;

    Measure(boolean hasLength) {
        this.hasLength = hasLength;
    }

    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean hasLength() {
        return hasLength;
    }
}
