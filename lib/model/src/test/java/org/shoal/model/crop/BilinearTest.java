package org.shoal.model.crop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BilinearTest {
    @Property(seed = "1", tries = 100)
    void aScaledImageHasTheValuesAtItsPoints(@ForAll long seed) {
        Random random = new Random(seed);
        int width = random.nextInt(2, 20);
        int height = random.nextInt(2, 20);
        float[] image = new float[width * height];
        IntStream.range(0, image.length).forEach(at -> image[at] = random.nextFloat());
        float left = random.nextFloat(-2, width + 2);
        float top = random.nextFloat(-2, height + 2);
        float step = random.nextFloat(-1.5f, 1.5f);

        float[] scaled = Bilinear.scaled(image, width, height, left, top, step);

        for (int at = 0; at < scaled.length; at++) {
            assertThat(scaled[at])
                    .isCloseTo(
                            Bilinear.at(image, 0, width, height, left + at % width * step, top + at / width * step),
                            within(1e-5f));
        }
    }
}
