package org.shoal.settings;

import java.util.Optional;

/**
 * How crossings and identities are learnt.
 *
 * @param crossingDetector whether a network labels the blobs that the heuristics leave unsure
 * @param areaTolerance standard deviations from the median area within which a blob looks like one animal
 * @param networkWidth the channels of the identity network's first convolution; the later ones are in proportion
 * @param maxBatches where contrastive training stops if the identities have not settled before
 * @param cropPixels the most pixels in a crop: larger animals are shrunk to fit
 * @param transferFolder an earlier result, whose network and numbering to start from
 */
public record LearningSettings(
        boolean crossingDetector,
        double areaTolerance,
        int networkWidth,
        int maxBatches,
        int cropPixels,
        Optional<String> transferFolder) {
    static LearningSettings read(SettingsReader reader) {
        return new LearningSettings(
                reader.flag("use_crossing_detector", true),
                reader.number("model_area_sd_tolerance", 4, 0.5, 100),
                reader.integer("contrastive_network_width", 16, 4, 256),
                reader.integer("contrastive_max_batches", 2000, 1, 1_000_000),
                reader.integer("contrastive_crop_pixels", 768, 64, 16_384),
                reader.optionalText("knowledge_transfer_folder"));
    }
}
