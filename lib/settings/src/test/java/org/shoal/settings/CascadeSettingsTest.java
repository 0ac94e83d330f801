package org.shoal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.BadInputException;
import org.shoal.model.crop.CropContent;
import org.shoal.settings.LayerSetting.Convolution;
import org.shoal.settings.LayerSetting.Dense;
import org.shoal.settings.LayerSetting.Dropout;
import org.shoal.settings.LayerSetting.Pooling;

class CascadeSettingsTest {
    @Test
    void defaultsDifferFromThePapersInThreeKeys() {
        assertThat(Settings.parse("").cascade()).isEqualTo(Settings.parse("""
                        cascade_as_published = true
                        cascade_identity_optimiser = "momentum"
                        cascade_identity_batch_size = 50
                        cascade_images = "contrast"
                        """).cascade());
    }

    @Test
    void oneKeyGivesThePapersValues() {
        CascadeSettings settings = Settings.parse("cascade_as_published = true").cascade();
        assertThat(settings.images()).isEqualTo(CropContent.RAW);

        assertThat(settings.crossing())
                .isEqualTo(new NetworkSettings(
                        List.of(conv(16), new Pooling(2), conv(64), new Pooling(2), new Dense(100)),
                        Optimiser.ADAM,
                        0.005,
                        50,
                        100,
                        0.1));
        assertThat(settings.identity())
                .isEqualTo(new NetworkSettings(
                        List.of(conv(16), new Pooling(2), conv(64), new Pooling(2), conv(100), new Dense(100)),
                        Optimiser.SGD,
                        0.005,
                        500,
                        10_000,
                        0.1));
        assertThat(settings.accumulation())
                .isEqualTo(new AccumulationSettings(0.1, 3000, 1200 / 3000.0, 0.5, 0.9995, 0.9, 0.95, 3));
        assertThat(settings.fixedProbability()).isEqualTo(0.9);
    }

    @Test
    void theCascadeRunsOnlyWhenAskedForAndThereAreAnimalsToTellApart() {
        assertThat(Settings.parse("number_of_animals = 2").runsCascade()).isFalse();
        assertThat(Settings.parse("number_of_animals = 1\nmethod = 'cascade'").runsCascade())
                .isFalse();
        assertThat(Settings.parse("number_of_animals = 2\nmethod = 'cascade'").runsCascade())
                .isTrue();
    }

    @Test
    void readsEveryKindOfLayer() {
        String toml =
                "cascade_identity_layers = ['conv 8 3x3 stride 2 norm', ' CONV  4 7x7 unpadded', 'pool 3', 'dense 50', 'dropout .25']";

        assertThat(Settings.parse(Settings.effectiveToml(toml))
                        .cascade()
                        .identity()
                        .layers())
                .containsExactly(
                        new Convolution(8, 3, 2, true, true),
                        new Convolution(4, 7, 1, false, false),
                        new Pooling(3),
                        new Dense(50),
                        new Dropout(0.25));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "conv",
                "conv 0 5x5",
                "conv 16 5x3",
                "conv 16 5x5 stride 0",
                "conv 16 5x5 norm unpadded",
                "pool 1",
                "dense 99999999999",
                "dropout 1",
                "lstm 4"
            })
    void refusesALayerThatItCannotReadAndShowsTheForms(String layer) {
        assertThatThrownBy(() -> Settings.parse("cascade_crossing_layers = ['pool 2', '" + layer + "']"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("cascade_crossing_layers", "layer 2", "conv 16 5x5");
    }

    @Test
    void refusesAConvolutionAfterADenseLayer() {
        assertThatThrownBy(() -> Settings.parse("cascade_identity_layers = ['dense 10', 'conv 4 3x3']"))
                .hasMessageContaining("layer 2 after a dense one");
    }

    @Test
    void refusesToTransferKnowledge() {
        assertThatThrownBy(() -> Settings.parse("method = 'cascade'\nknowledge_transfer_folder = 'earlier'"))
                .hasMessageContaining("Leave out one of the two");
    }

    private static Convolution conv(int channels) {
        return new Convolution(channels, 5, 1, false, false);
    }
}
