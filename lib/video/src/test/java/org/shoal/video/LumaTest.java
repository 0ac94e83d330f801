package org.shoal.video;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shoal.model.image.GreyImage;
import org.shoal.model.region.Box;

class LumaTest {
    @Property(seed = "1", tries = 100)
    void partsHaveTheGreysOfTheWhole(@ForAll long seed, @ForAll boolean limited) {
        Random random = new Random(seed);
        Luma luma = Luma.blank(random.nextInt(1, 30), random.nextInt(1, 30), limited);
        random.nextBytes(luma.plane().array());
        int left = random.nextInt(-5, luma.width());
        int top = random.nextInt(-5, luma.height());
        Box box = new Box(left, top, left + random.nextInt(6, 20), top + random.nextInt(6, 20));
        GreyImage whole = luma.toGrey();

        GreyImage part = new GreyImage(luma.width(), luma.height());
        luma.copy(box, part);
        byte[] span = new byte[1 + box.width()];
        luma.copyRow(luma.height() - 1, left, box.width(), span, 1);

        for (int at = 0; at < whole.pixels().length; at++) {
            assertThat(part.pixels()[at])
                    .isEqualTo(box.contains(at % luma.width(), at / luma.width()) ? whole.pixels()[at] : 0);
        }
        for (int x = 0; x < box.width(); x++) {
            assertThat(span[1 + x] & 0xFF).isEqualTo(whole.atClamped(left + x, luma.height() - 1));
        }
    }
}
