package org.shoal.model.trajectory;

import java.util.Locale;

/** The kinds of {@link Finding}, which docs/verdict.md explains. Scripts rely on their words, so none is ever renamed. */
public enum FindingCode {
    TRACK_ON_NOTHING,
    STILL_TRACK,
    UNEXPLAINED_MOTION,
    UNTRACKED_ANIMAL,
    COUNT_TOO_LOW,
    COUNT_TOO_HIGH,
    ANIMAL_OUTSIDE,
    ANIMAL_LOST,
    HARDLY_SEEN,
    UNSTEADY_SIZE,
    OFF_CENTRE,
    UNSURE_IDENTITIES,
    PATHS_ONLY,
    NO_IDENTITIES,
    ARENA_AWAY,
    INTRUSION,
    VIDEO_FAULT,
    FLOODED_FRAMES,
    FRAGMENTATION,
    TRAINING,
    NOT_RENDERED,
    NOT_CHECKED,
    OTHER,
    AT_REST,
    OUT_OF_SIGHT,
    HANDLED,
    PUT_IN,
    TAKEN_OUT,
    OTHER_MOTION;

    /** As files and events spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
