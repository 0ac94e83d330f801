package org.shoal.postprocess.cascade;

import org.shoal.model.cascade.Assignment;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.identity.Timeline;

/** The paper's "Estimated accuracy". */
public final class EstimatedAccuracy {
    private EstimatedAccuracy() {}

    /** The mean P2 of the images that have an identity; 0 if none has. */
    public static double of(Fragments fragments, Assignment assignment) {
        double expected = 0;
        long images = 0;
        for (int fragment = 0; fragment < fragments.count(); fragment++) {
            if (assignment.identity()[fragment] != Timeline.NONE) {
                expected += (double) assignment.probability(fragment) * fragments.length(fragment);
                images += fragments.length(fragment);
            }
        }
        return images == 0 ? 0 : expected / images;
    }
}
