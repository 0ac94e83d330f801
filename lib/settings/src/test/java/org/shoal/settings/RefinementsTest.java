package org.shoal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.BadInputException;
import org.shoal.model.region.Box;

class RefinementsTest {
    @Test
    void settingsThatGiveNoneHaveNone() {
        assertThat(Settings.effectiveToml("intensity_ths = [0, 100]\narea_ths = [5, 50]"))
                .doesNotContain(Refinements.KEYS);
    }

    @Test
    void restlessPlacesAreBoxes() {
        assertThat(Settings.parse("restless_places = [[0, 2, 200, 30], [5, 6, 7, 8]]")
                        .segmentation()
                        .refinements()
                        .restlessPlaces())
                .contains(List.of(new Box(0, 2, 200, 30), new Box(5, 6, 7, 8)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "restless_places = [[9, 0, 9, 5]]",
                "restless_places = [0, 0, 9, 5]",
                "peak_factor = 0.5",
                "trim_width = -1",
                "relative_threshold = nan",
                "level_frames = 2"
            })
    void aBadValueIsRefusedByItsKey(String line) {
        assertThatThrownBy(() -> Settings.parse(line))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(line.split(" ")[0] + " must be");
    }
}
