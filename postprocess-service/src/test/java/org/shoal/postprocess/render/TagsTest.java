package org.shoal.postprocess.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import org.junit.jupiter.api.Test;

class TagsTest {
    @Test
    void withoutFontsTheNumberIsDrawnInDots() {
        BufferedImage tag = new Tags(6, null).draw("Ann", 42, Color.BLUE);

        StringBuilder dots = new StringBuilder();
        for (int y = 0; y < 5; y++) {
            for (int x = 0; x < tag.getWidth(); x++) {
                dots.append(tag.getRGB(x, y) == Color.WHITE.getRGB() ? '#' : '.');
            }
            dots.append('\n');
        }
        assertThat(dots).hasToString("""
                .#.#.###.
                .#.#...#.
                .###.###.
                ...#.#...
                ...#.###.
                """);
    }
}
