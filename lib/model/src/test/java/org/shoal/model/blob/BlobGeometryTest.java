package org.shoal.model.blob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;

class BlobGeometryTest {
    private static final int SIDE = 16;

    @Test
    void aBarHasItsCentreAndAxis() {
        Moments bar = Moments.of(Mask.of(new short[] {4, 10, 12, 5, 10, 12}));

        assertThat(bar.area()).isEqualTo(24);
        assertThat(bar.x()).isEqualTo(15.5);
        assertThat(bar.y()).isEqualTo(4.5);
        assertThat(bar.angle()).isZero();
        assertThat(bar.major()).isCloseTo(12 / Math.sqrt(12), within(1e-9));
        assertThat(bar.minor()).isCloseTo(2 / Math.sqrt(12), within(1e-9));
    }

    @Property(seed = "1", tries = 200)
    void skewFromRunsIsTheThirdMomentOfThePixels(@ForAll long seed) {
        BitSet pixels = scatter(new Random(seed));
        Moments moments = Moments.of(mask(pixels));

        double expected = pixels.stream()
                .mapToDouble(at -> (at % SIDE - moments.x()) * Math.cos(moments.angle())
                        + (at / SIDE - moments.y()) * Math.sin(moments.angle()))
                .map(along -> Math.pow(along / moments.major(), 3))
                .average()
                .orElseThrow();

        assertThat(moments.skew(mask(pixels))).isCloseTo(expected, within(1e-9));
    }

    @Property(seed = "2", tries = 200)
    void overlapCountsTheSharedPixels(@ForAll long seed) {
        Random random = new Random(seed);
        BitSet one = scatter(random);
        BitSet other = scatter(random);

        assertThat(mask(one).overlap(mask(other)))
                .isEqualTo(one.stream().filter(other::get).count());
    }

    @Property(seed = "3", tries = 100)
    void aPatchGivesBackTheMaskAndTheGreysAroundIt(@ForAll long seed) {
        Random random = new Random(seed);
        GreyImage frame = new GreyImage(SIDE, SIDE);
        random.nextBytes(frame.pixels());
        BitSet pixels = scatter(random);
        BlobBlockBuilder builder = new BlobBlockBuilder(0, false);
        builder.add(mask(scatter(random)), BlobBlockBuilder.Values.of(new Picture(frame)));
        builder.add(mask(pixels), BlobBlockBuilder.Values.of(new Picture(frame)));
        builder.endFrame();

        Patch patch = builder.build().patch(1);

        for (int i = 0; i < patch.zones().length; i++) {
            int x = patch.left() + i % patch.width();
            int y = patch.top() + i / patch.width();
            int distance = pixels.stream()
                    .map(at -> Math.max(Math.abs(at % SIDE - x), Math.abs(at / SIDE - y)))
                    .min()
                    .orElseThrow();
            if (distance <= 2) {
                assertThat(patch.zones()[i]).isEqualTo((byte) (Patch.MASK - distance));
                assertThat(patch.channels()[0][i] & 0xFF).isEqualTo(frame.atClamped(x, y));
            }
        }
    }

    /** Random pixels, none in the last column, so that no run wraps round. */
    private static BitSet scatter(Random random) {
        BitSet pixels = new BitSet();
        random.ints(1 + random.nextInt(90), 0, SIDE * SIDE)
                .map(at -> at % SIDE == SIDE - 1 ? at - 1 : at)
                .forEach(pixels::set);
        return pixels;
    }

    private static Mask mask(BitSet pixels) {
        ShortArrayList runs = new ShortArrayList();
        pixels.stream()
                .filter(at -> at == 0 || !pixels.get(at - 1))
                .forEach(at -> runs.addAll(ShortArrayList.of(
                        (short) (at / SIDE), (short) (at % SIDE), (short) (pixels.nextClearBit(at) - at))));
        return Mask.of(runs.toShortArray());
    }
}
