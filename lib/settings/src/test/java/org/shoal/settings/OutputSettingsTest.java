package org.shoal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.BadInputException;
import org.shoal.settings.OutputSettings.Format;

class OutputSettingsTest {
    private static OutputSettings read(String toml) {
        return Settings.parse("number_of_animals = 2\n" + toml).output();
    }

    @Test
    void writesH5NpyAndCsvAndNoVideoByDefault() {
        OutputSettings settings = read("");

        assertThat(settings.formats()).containsExactly(Format.H5, Format.NPY, Format.CSV);
        assertThat(settings.renderings()).isEmpty();
        assertThat(Settings.parse("").measures().calibration()).isEmpty();
        assertThat(settings.label(1)).isEqualTo("2");
    }

    @Test
    void takesIdtrackeraisOtherNamesForFormats() {
        assertThat(read("trajectories_formats = ['HDF5', 'numpy', 'h5', 'csv_tidy']")
                        .formats())
                .containsExactly(Format.H5, Format.NPY, Format.CSV_TIDY);
    }

    @Test
    void calibratesFromTwoPointsAndTheirDistance() {
        assertThat(Settings.parse("length_calibration = { from = [10, 10], to = [40, 50], distance = 2.5 }")
                        .measures()
                        .scale()
                        .pixelsPerUnit())
                .isEqualTo(20);
    }

    @Test
    void theEffectiveSettingsReadBackTheSame() {
        String toml =
                "identities_labels = ['a', 'b']\nidentities_groups = { 'big ones' = [2] }\nrender_videos = 'overlay'";

        assertThat(Settings.parse(Settings.effectiveToml(toml)).output())
                .isEqualTo(Settings.parse(toml).output());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "trajectories_formats = ['xlsx']",
                "identities_labels = ['one']",
                "identities_labels = ['same', 'same']",
                "identities_labels = ['a', \"two\\nlines\"]",
                "identities_groups = { males = [3] }",
                "identities_groups = { 'a/b' = [1] }",
                "setup_points = { feeder = [[1, 2, 3]] }",
                "length_unit = 0",
                "length_unit = 2\nlength_calibration = { from = [0, 0], to = [1, 1], distance = 1 }",
                "length_calibration = { from = [1, 1], to = [1, 1], distance = 1 }",
                "length_calibration = { from = [1, 1], distance = 1 }",
                "length_unit_name = 'c,m'",
                "render_videos = ['collage']",
            })
    void refusesABadValueByItsKey(String line) {
        assertThatThrownBy(() -> read(line))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(line.substring(0, line.indexOf(' ')));
    }
}
