package org.shoal.segmenter.background;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;

class InpaintingTest {
    @Property(tries = 50, seed = "1")
    void aStraightEdgeRunsOnThroughWhatIsPaintedOver(@ForAll long seed) {
        Random random = new Random(seed);
        int edge = 10 + random.nextInt(20);
        GreyImage floor = new GreyImage(40, 40);
        Arrays.fill(floor.pixels(), 0, 40 * edge, (byte) 60);
        Arrays.fill(floor.pixels(), 40 * edge, 40 * 40, (byte) 200);
        int left = 3 + random.nextInt(20);
        int top = 3 + random.nextInt(20);
        Mask animal = new Box(left, top, left + 10, top + 10).mask();
        GreyImage seen = floor.copy();
        animal.forEachPixel((x, y) -> seen.pixels()[y * 40 + x] = 0);

        Inpainting.fill(new Picture(seen), animal, 1, 1);

        for (int at = 0; at < 40 * 40; at++) {
            assertThat((seen.pixels()[at] & 0xFF) - (floor.pixels()[at] & 0xFF)).isBetween(-3, 3);
        }
    }
}
