package org.shoal.model.validation;

import java.util.Arrays;
import org.shoal.model.identity.Timeline;

/**
 * Counts images of single animals whose right identity is known, from a truth file or from a person's corrections
 * (the paper's "Human validation"). Identities count from 0. Not thread-safe.
 */
public final class Validation {
    private final ValidationIndices[] byAnimal;

    public Validation(int animals) {
        byAnimal = new ValidationIndices[animals];
        Arrays.fill(byAnimal, ValidationIndices.NONE);
    }

    /**
     * Counts one image.
     *
     * @param assigned the identity that tracking gave it, or {@link Timeline#NONE}
     * @param accumulated whether it got that identity during the cascade
     */
    public void add(int rightIdentity, int assigned, boolean accumulated) {
        int correct = assigned == rightIdentity ? 1 : 0;
        byAnimal[rightIdentity] = byAnimal[rightIdentity].plus(new ValidationIndices(
                1, correct, assigned == Timeline.NONE ? 1 : 0, accumulated ? 1 : 0, accumulated ? correct : 0));
    }

    public ValidationIndices global() {
        return Arrays.stream(byAnimal).reduce(ValidationIndices.NONE, ValidationIndices::plus);
    }

    /** Over the images that really show this animal (the paper's "Individual validation"). */
    public ValidationIndices individual(int identity) {
        return byAnimal[identity];
    }

    /** The accuracy of the animal that fared worst, among those that have images. */
    public double worstIndividualAccuracy() {
        return Arrays.stream(byAnimal)
                .filter(own -> own.images() > 0)
                .mapToDouble(ValidationIndices::accuracy)
                .min()
                .orElse(Double.NaN);
    }
}
