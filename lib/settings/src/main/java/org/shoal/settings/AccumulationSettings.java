package org.shoal.settings;

/**
 * The thresholds of the paper's three protocols. Shares are of the images in global fragments, unless said otherwise.
 *
 * @param minCertainty below which a fragment is not accumulated
 * @param imagesPerAnimal the most that one training takes
 * @param newShare the share of those that comes from the fragments accumulated last
 * @param partialShare beyond which single fragments are accumulated too
 * @param completeShare at which accumulation stops
 * @param acceptableShare below which an accumulation has failed
 * @param pretrainedShare at which pretraining stops
 * @param attempts the most accumulations after pretraining
 */
public record AccumulationSettings(
        double minCertainty,
        int imagesPerAnimal,
        double newShare,
        double partialShare,
        double completeShare,
        double acceptableShare,
        double pretrainedShare,
        int attempts) {
    /** Whether an accumulation that reached this share of the images has failed. */
    public boolean fallsShort(double share) {
        return share < acceptableShare;
    }

    static AccumulationSettings read(SettingsReader reader) {
        return new AccumulationSettings(
                reader.number("cascade_min_certainty", 0.1, 0, 1),
                reader.integer("cascade_images_per_animal", 3000, 3, 1_000_000),
                reader.number("cascade_new_images_share", 0.4, 0, 1),
                reader.number("cascade_partial_share", 0.5, 0, 1),
                reader.number("cascade_complete_share", 0.9995, 0, 1),
                reader.number("cascade_acceptable_share", 0.9, 0, 1),
                reader.number("cascade_pretrained_share", 0.95, 0, 1),
                reader.integer("cascade_attempts", 3, 1, 10));
    }
}
