package org.shoal.model.validation;

/**
 * The paper's indices for some validated images of single animals ("Global validation"). Each is a share from 0 to 1,
 * or NaN where there is no image to take it from.
 *
 * @param accumulated the images that were identified during the cascade
 */
public record ValidationIndices(
        long images, long correct, long unidentified, long accumulated, long accumulatedCorrect) {
    static final ValidationIndices NONE = new ValidationIndices(0, 0, 0, 0, 0);

    public double accuracyDuringCascade() {
        return (double) accumulatedCorrect / accumulated;
    }

    public double accuracy() {
        return (double) correct / images;
    }

    public double nonIdentified() {
        return (double) unidentified / images;
    }

    public double misidentified() {
        return (double) (images - correct - unidentified) / images;
    }

    ValidationIndices plus(ValidationIndices other) {
        return new ValidationIndices(
                images + other.images,
                correct + other.correct,
                unidentified + other.unidentified,
                accumulated + other.accumulated,
                accumulatedCorrect + other.accumulatedCorrect);
    }
}
