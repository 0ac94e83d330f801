package org.shoal.segmenter.candidate;

import org.shoal.model.blob.Body;

/** A seed that is taken for animals of a kind. It {@code rests} if its place is taken far more often than the others'. */
public record PseudoLabel(Candidate seed, AppearanceCluster kind, boolean rests) {
    /** How many it holds, going by its area. */
    public int animals() {
        return Math.max(1, Body.animalsIn(seed.area() / kind.area()));
    }

    public boolean isOne() {
        return kind.isOne(seed);
    }

    /** 1 for a whole body as bold as usual. Reflections, shadows and scraps have less. */
    public double likeness() {
        return Math.min(1, kind.boldness(seed))
                * Math.sqrt(Math.min(1, seed.area() / (Body.WHOLE_AREA_SHARE * kind.area())));
    }
}
