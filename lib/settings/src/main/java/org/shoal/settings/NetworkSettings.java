package org.shoal.settings;

import java.util.ArrayList;
import java.util.List;

/**
 * One of the cascade's networks, and how it is trained.
 *
 * @param layers the hidden ones: a softmax layer with a unit for each class follows them
 * @param validationShare the share of the images that is held out, to tell when to stop
 */
public record NetworkSettings(
        List<LayerSetting> layers,
        Optimiser optimiser,
        double learningRate,
        int batchSize,
        int maxEpochs,
        double validationShare) {
    private static final int MAX_LAYERS = 32;

    /** Reads the keys that start with {@code prefix}; the other arguments are their defaults. */
    static NetworkSettings read(
            SettingsReader reader,
            String prefix,
            List<String> layers,
            Optimiser optimiser,
            int batchSize,
            int maxEpochs) {
        return new NetworkSettings(
                layers(reader, prefix + "layers", layers),
                reader.choice(prefix + "optimiser", optimiser),
                reader.number(prefix + "learning_rate", 0.005, 1e-6, 10),
                reader.integer(prefix + "batch_size", batchSize, 1, 10_000),
                reader.integer(prefix + "max_epochs", maxEpochs, 1, 1_000_000),
                reader.number("cascade_validation_share", 0.1, 0.01, 0.5));
    }

    private static List<LayerSetting> layers(SettingsReader reader, String key, List<String> fallback) {
        List<String> texts =
                reader.value(key, "a list of layers in quotes", value -> value.list(SettingValue::text), fallback);
        if (texts.size() > MAX_LAYERS) {
            throw reader.refuse(key, "has " + texts.size() + " layers. The most is " + MAX_LAYERS + ".");
        }
        List<LayerSetting> layers = new ArrayList<>();
        for (String text : texts) {
            int place = layers.size() + 1;
            LayerSetting layer = LayerSetting.parse(text)
                    .orElseThrow(() -> reader.refuse(
                            key,
                            "cannot be read at layer " + place + ". A layer is written like " + LayerSetting.FORMS
                                    + "."));
            boolean needsImage = layer instanceof LayerSetting.Convolution || layer instanceof LayerSetting.Pooling;
            if (needsImage && layers.stream().anyMatch(LayerSetting.Dense.class::isInstance)) {
                throw reader.refuse(key, "has layer " + place + " after a dense one. Put conv and pool layers first.");
            }
            layers.add(layer);
        }
        return List.copyOf(layers);
    }
}
