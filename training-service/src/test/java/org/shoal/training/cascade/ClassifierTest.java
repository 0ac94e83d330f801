package org.shoal.training.cascade;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.Crops;
import org.shoal.settings.NetworkSettings;
import org.shoal.settings.Settings;

class ClassifierTest {
    private static final String FIRST_FIVE = "'conv 16 5x5', 'pool 2', 'conv 64 5x5', 'pool 2', 'conv 100 5x5'";

    /**
     * Supplementary Tables 1 to 3 and the compact network, for images of 8 x 8 and ten animals. The paper's convolutions
     * have 416, 25,664, 160,100 and 250,100 parameters, and pooling leaves 4 x 4, 2 x 2 and 1 x 1 pixels.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                FIRST_FIVE + ", 'dense 100' | 227290",
                "'conv 16 5x5', 'dense 100' | 103926",
                "'conv 16 5x5', 'pool 2', 'conv 64 5x5', 'dense 100' | 129590",
                FIRST_FIVE + ", 'pool 2', 'conv 100 5x5', 'dense 100' | 447390",
                FIRST_FIVE + ", 'dense 50' | 206740",
                FIRST_FIVE + ", 'dense 100', 'dense 200' | 248490",
                "'centre', 'conv 16 3x3 stride 2 norm', 'conv 32 3x3 stride 2 norm', 'conv 64 3x3 stride 2 norm', 'centre', 'dense 128' | 33370",
                "'conv 2 5x5 unpadded', 'conv 3 5x5 unpadded' | 695"
            })
    void settingsExpressThePapersVariants(String layers, int parameters) {
        NetworkSettings settings = Settings.parse("cascade_identity_layers = [" + layers + "]")
                .cascade()
                .identity();
        CropGeometry geometry = new CropGeometry(8, 8, 1);

        try (Classifier classifier = new Classifier(settings, geometry, 10, false, 0)) {
            assertThat(Arrays.stream(classifier.network().weights())
                            .mapToInt(weights -> weights.length)
                            .sum())
                    .isEqualTo(parameters);
            assertThat(classifier.network().infer(new Crops(geometry, 1, new byte[64])))
                    .hasDimensions(1, 10);
        }
    }
}
