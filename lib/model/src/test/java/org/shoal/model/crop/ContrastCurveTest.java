package org.shoal.model.crop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class ContrastCurveTest {
    private static final int ANIMALS = 4;
    private static final int FRAMES = 960;
    private static final CropGeometry GEOMETRY = new CropGeometry(8, 8, 1);

    @Test
    void anAnimalLooksTheSameByNightAndStaysDarkerThanTheOthers() {
        Crops crops = crops(crop -> (80 + 4 * (crop % ANIMALS)) / (crop / ANIMALS < FRAMES / 2 ? 1 : 2));

        Crops levelled = ContrastCurve.of(crops, crop -> crop / ANIMALS).levelled(crops, crop -> crop / ANIMALS);

        int night = (FRAMES - 1) * ANIMALS;
        for (int animal = 0; animal < ANIMALS; animal++) {
            assertThat(levelled.grey(night + animal, 0)).isCloseTo(levelled.grey(animal, 0), within(0.015f));
        }
        assertThat(levelled.grey(night + 3, 0) / levelled.grey(night, 0)).isCloseTo(92f / 80, within(0.03f));
    }

    @Test
    void animalsThatDifferAreNoChangeOfLight() {
        Random random = new Random(1);

        assertThat(ContrastCurve.of(crops(crop -> random.nextBoolean() ? 30 : 110), crop -> crop / ANIMALS)
                        .isSteady())
                .isTrue();
    }

    private static Crops crops(IntUnaryOperator contrast) {
        byte[] values = new byte[FRAMES * ANIMALS * GEOMETRY.values()];
        for (int crop = 0; crop < FRAMES * ANIMALS; crop++) {
            Arrays.fill(
                    values, crop * GEOMETRY.values(), (crop + 1) * GEOMETRY.values(), (byte) contrast.applyAsInt(crop));
        }
        return new Crops(GEOMETRY, FRAMES * ANIMALS, values);
    }
}
