package org.shoal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.BadInputException;
import org.shoal.model.arena.Arena;

class ArenaSettingsTest {
    private static final String LEFT = "shape = \"Polygon [[0, 0], [40, 0], [40, 40], [0, 40]]\"";
    private static final String RIGHT = "shape = \"Polygon [[50, 0], [90, 0], [90, 40], [50, 40]]\"";

    @Test
    void shapesComeInReadingOrderAndTheirNumbersAddUp() {
        Settings settings = Settings.parse(
                "animals_per_arena = 2\narenas = [{name = \"drug\", animals = 5, " + RIGHT + "}, {" + LEFT + "}]");

        List<Arena> arenas = settings.segmentation().arenas().given().orElseThrow();
        assertThat(arenas).extracting(Arena::name).containsExactly("A1", "drug");
        assertThat(settings.animals()).isEqualTo(7);
        assertThat(Settings.parse(TomlText.of(Map.of("arenas", ArenaSettings.asTables(arenas))))
                        .segmentation()
                        .arenas()
                        .given())
                .contains(arenas);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        arenas = [{name = "a", LEFT}, {name = "a", RIGHT}]                                  | two arenas named a
        arenas = [{name = "a"}]                                                             | arenas must be
        arenas = [{colour = 1, LEFT}]                                                       | arenas must be
        arenas = [{animals = 0, LEFT}]                                                      | makes 0 animals
        number_of_animals = 3; arenas = [{animals = 1, LEFT}, {animals = 1, RIGHT}]         | the arenas hold 2
        arena_grid = {rows = 2, columns = 2, corners = [[5, 5], [5, 5]]}                    | no room
        arena_grid = {rows = 2, columns = 2, corners = [[5, 5]]}                            | two or four corners
        arenas = []; arena_grid = {rows = 2, columns = 2, corners = [[5, 5], [50, 50]]}     | Give one of them
        """)
    void whatCannotBeIsRefused(String toml, String message) {
        assertThatThrownBy(() -> Settings.parse(
                        toml.replace("; ", "\n").replace("LEFT", LEFT).replace("RIGHT", RIGHT)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
