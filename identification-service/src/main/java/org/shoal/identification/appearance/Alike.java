package org.shoal.identification.appearance;

import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;

/** Looks that tell nothing, as with one animal or with animals all alike: any blob of about the right size will do. */
public record Alike(Fragments fragments, Body body) implements Appearance {
    /** What a frame of an animal is worth, in nats, up to a cap that outweighs one impossible jump. */
    private static final double FRAME = 5;

    private static final double CAP = 30;

    @Override
    public double score(int fragment, int identity) {
        return 0;
    }

    @Override
    public double scoreOfNone(int fragment) {
        return -Math.min(CAP, FRAME * fragments.recognisable(fragment, body).length);
    }
}
