package org.shoal.identification.appearance;

import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;

/** Looks that tell nothing, as with one animal or with animals all alike: any blob of about the right size will do. */
public record UniformAppearance(Fragments fragments, Body body) implements Appearance {

    /** What one frame of an animal is worth. */
    private static final double NATS_PER_FRAME = 5;

    /** The most that a fragment is worth, which outweighs one impossible jump. */
    private static final double MAX_NATS = 30;

    @Override
    public double score(int fragment, int identity) {
        return 0;
    }

    @Override
    public double scoreOfNone(int fragment) {
        return -Math.min(MAX_NATS, NATS_PER_FRAME * fragments.recognisable(fragment, body).length);
    }
}
