package org.shoal.identification.appearance;

import org.shoal.core.blob.Body;
import org.shoal.core.fragment.Fragments;

/** With one animal there is nobody to mistake it for: any blob of about its size will do. */
public record LoneAnimal(Fragments fragments, Body body) implements Appearance {
    /** Enough to outweigh one impossible jump. */
    private static final double ANIMAL = 25;

    @Override
    public double score(int fragment, int identity) {
        return fragments.recognisable(fragment, body).length > 0 ? ANIMAL : 0;
    }

    @Override
    public double scoreOfNone(int fragment) {
        return 0;
    }
}
