package org.shoal.simulator.scene;

/** The kinds of scene. Each but the first has one difficulty that real videos have. */
public enum SceneKind {
    /** Look-alike fish that swim over each other. */
    FISH,
    /** Some fish always touch, so no frame shows all apart. */
    CROWD,
    /** Round, soft, opaque animals that huddle for seconds at a time. */
    MICE,
    /** Fish that lie still for most of the video. */
    RESTING,
    /** The light slowly dims, and its bright side wanders round the dish. */
    DRIFT,
    /** Fish that are exactly alike. */
    TWINS,
    /** Fish so far out of focus that their marks are gone. */
    BLURRED,
    /** A roof hides a part of the dish. */
    SHELTER,
    /** Pebbles, drifting flakes, an object that is moved, reflections in the wall, and sensor noise. */
    DEBRIS,
    /** Reddish fish on a greenish floor of the same brightness. */
    HUE,
    /** Fish that are exactly alike but for a dot of paint, with 50 frames cut out of the middle. */
    PAINTED,
    /** Fish seen at a slant, so that they are half as long at the top of the picture as at the bottom. */
    PERSPECTIVE,
    /** A plate, turned by 3 degrees, with a well for each of the animals. Three wells are empty, and three larvae dead. */
    PLATE,
    /** Four tanks, which share the fish. */
    TANKS
}
