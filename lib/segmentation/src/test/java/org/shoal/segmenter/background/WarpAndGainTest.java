package org.shoal.segmenter.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Shift;
import org.shoal.video.Luma;

class WarpAndGainTest {
    @Property(tries = 200, seed = "1")
    void eachPixelIsWhatPlainArithmeticGives(@ForAll long seed, @ForAll boolean limited) {
        Random random = new Random(seed);
        Luma frame = Luma.blank(random.nextInt(1, 40), random.nextInt(1, 90), limited);
        for (int at = 0; at < frame.plane().capacity(); at++) {
            frame.plane().put(at, (byte) random.nextInt(16, 230));
        }
        GreyImage fill = new GreyImage(frame.width(), frame.height());
        random.nextBytes(fill.pixels());
        Shift shift = new Shift(random.nextInt(-160, 160) / 16.0, random.nextInt(-160, 160) / 16.0);
        double gain = Math.exp(random.nextDouble(-1, 2));
        double offset = random.nextDouble(-50, 50);
        IlluminationModel lighting = new IlluminationModel(new double[] {gain, 0, 0, 0, 0, 0, offset, 0, 0});

        Luma levelled = new WarpAndGain().apply(frame, shift, lighting, Luma.of(fill));

        for (int y = 0; y < frame.height(); y++) {
            for (int x = 0; x < frame.width(); x++) {
                double column = x + shift.x();
                double row = y + shift.y();
                boolean shown = column >= 0 && row >= 0 && column <= frame.width() - 1 && row <= frame.height() - 1;
                double expected = shown
                        ? Math.max(0, Math.min(255, (between(frame, column, row) - offset) / gain))
                        : fill.at(x, y);
                assertThat((double) levelled.grey(x, y)).isCloseTo(expected, within(0.7 + 0.5 / gain));
            }
        }
    }

    @Property(tries = 2)
    void whatIsCutOffAtWhiteIsNoDarkerThanTheFill(@ForAll boolean limited) {
        Luma frame = Luma.blank(8, 1, limited);
        frame.plane().put(0, new byte[] {-1, -1, -1, -1, 16, 16, 16, 16});
        Luma fill = Luma.of(new GreyImage(8, 1, new byte[] {-56, 90, -1, 0, -56, -56, -56, -56}));

        Luma levelled = new WarpAndGain().apply(frame, Shift.NONE, IlluminationModel.even(2), fill);

        assertThat(levelled.grey(0, 0)).isEqualTo(200);
        assertThat(levelled.grey(1, 0)).isBetween(127, 140);
        assertThat(levelled.grey(2, 0)).isEqualTo(255);
        assertThat(levelled.grey(4, 0)).isLessThan(9);
    }

    private static double between(Luma frame, double x, double y) {
        double sum = 0;
        for (int row = (int) y; row <= Math.ceil(y); row++) {
            for (int column = (int) x; column <= Math.ceil(x); column++) {
                sum += (1 - Math.abs(column - x)) * (1 - Math.abs(row - y)) * frame.grey(column, row);
            }
        }
        return sum;
    }
}
