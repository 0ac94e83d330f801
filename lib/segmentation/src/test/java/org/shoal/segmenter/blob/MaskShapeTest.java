package org.shoal.segmenter.blob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;

class MaskShapeTest {
    private static final int SIDE = 14;

    @Property(tries = 100, seed = "1")
    void containmentAndThicknessAgreeWithALookAtEveryPixel(@ForAll long seed) {
        Random random = new Random(seed);
        for (Blob blob :
                new BlobFinder(0).within(new Box(0, 0, SIDE, SIDE).mask(), (x, y) -> random.nextDouble() < 0.6)) {
            Mask mask = blob.mask();
            int largest = 0;
            for (int y = -1; y <= SIDE; y++) {
                for (int x = -1; x <= SIDE; x++) {
                    assertThat(MaskShape.contains(mask, x, y)).isEqualTo(mask.distance(x, y) == 0);
                    while (new Box(x, y, x + largest + 1, y + largest + 1)
                                    .mask()
                                    .overlap(mask)
                            == (largest + 1) * (largest + 1)) {
                        largest++;
                    }
                }
            }
            assertThat(MaskShape.thickness(mask)).isEqualTo(largest);
        }
    }

    @Test
    void theMeanWidthOfALineIsItsWidth() {
        assertThat(MaskShape.meanWidth(new Box(0, 0, 300, 3).mask())).isCloseTo(3, within(0.1));
        assertThat(MaskShape.meanWidth(new Box(0, 0, 3, 300).mask())).isCloseTo(3, within(0.1));
    }
}
