package org.shoal.settings;

import java.util.List;
import org.shoal.model.crop.CropContent;

/**
 * What {@link Method#CASCADE} can be told. The defaults are the paper's, but for those that {@link #AS_PUBLISHED} brings back.
 *
 * @param crossingExamples the most sure singles, and the most sure crossings, that the crossing detector learns from
 * @param imageSize the side that the identification network's images are resized to; 0 leaves them as they are cut
 * @param fixedProbability the P2 from which a fragment keeps its identity, however fast the animal would have to move
 */
public record CascadeSettings(
        NetworkSettings crossing,
        int crossingExamples,
        NetworkSettings identity,
        int imageSize,
        CropContent images,
        AccumulationSettings accumulation,
        double fixedProbability) {
    public static final String AS_PUBLISHED = "cascade_as_published";

    /** Supplementary Table 1. */
    private static final List<String> CROSSING_LAYERS =
            List.of("conv 16 5x5 unpadded", "pool 2", "conv 64 5x5 unpadded", "pool 2", "dense 100");

    private static final List<String> IDENTITY_LAYERS = List.of(
            "conv 16 5x5 unpadded", "pool 2", "conv 64 5x5 unpadded", "pool 2", "conv 100 5x5 unpadded", "dense 100");

    static CascadeSettings read(SettingsReader reader) {
        boolean published = reader.flag(AS_PUBLISHED, false);
        return new CascadeSettings(
                NetworkSettings.read(reader, "cascade_crossing_", CROSSING_LAYERS, Optimiser.ADAM, 50, 100),
                reader.integer("cascade_crossing_examples", 100_000, 10, 500_000),
                NetworkSettings.read(
                        reader,
                        "cascade_identity_",
                        IDENTITY_LAYERS,
                        published ? Optimiser.SGD : Optimiser.MOMENTUM,
                        published ? 500 : 50,
                        10_000),
                reader.integer("cascade_image_size", 0, 0, 512),
                reader.choice("cascade_images", published ? CropContent.RAW : CropContent.CONTRAST),
                AccumulationSettings.read(reader),
                reader.number("cascade_fixed_probability", 0.9, 0, 1));
    }
}
