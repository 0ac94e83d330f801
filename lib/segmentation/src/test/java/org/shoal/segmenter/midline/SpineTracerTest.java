package org.shoal.segmenter.midline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.posture.Line;
import org.shoal.model.posture.Spine;
import org.shoal.video.Luma;

class SpineTracerTest {
    private static final int SIDE = 128;

    /** One tracer serves all, as it does in a video. */
    private static final SpineTracer TRACER = new SpineTracer();

    @RepeatedTest(40)
    void theTrunkOfAnyArcRunsAlongItFromEndToEnd(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        double radius = random.nextDouble(15, 50);
        double span = random.nextDouble(45, 65) / radius;
        double middle = random.nextDouble(2 * Math.PI);
        double half = random.nextDouble(2, 5);
        Mask mask = mask((x, y) -> {
            double turn = middle
                    + Math.max(
                            -span / 2,
                            Math.min(span / 2, Math.IEEEremainder(Math.atan2(y - 64, x - 64) - middle, 2 * Math.PI)));
            return Math.hypot(x - 64 - radius * Math.cos(turn), y - 64 - radius * Math.sin(turn)) < half;
        });

        Line trunk = trace(mask).orElseThrow().trunk();

        Moments centre = Moments.of(mask);
        assertThat((double) trunk.length()).isCloseTo(span * radius + 2 * half, within(4.0));
        assertThat(IntStream.range(1, trunk.points() - 1)
                        .mapToDouble(point ->
                                Math.abs(Math.hypot(centre.x() + trunk.x(point) - 64, centre.y() + trunk.y(point) - 64)
                                        - radius))
                        .average()
                        .orElseThrow())
                .isLessThan(0.6);
    }

    @Test
    void legsAndAThinTailAreLeftOut() {
        Mask mask = mask((x, y) -> Math.hypot((x - 40) / 30.0, (y - 64) / 13.0) < 1
                || (x > 40 && x < 124 && Math.abs(y - 64) <= 1)
                || (Math.abs(x - 30) <= 1 && y > 30 && y < 64));

        Spine spine = trace(mask).orElseThrow();

        assertThat(spine.trunk().length()).isCloseTo(60, within(4f));
        assertThat(spine.trunk().bend()).isCloseTo(0, within(0.1));
        assertThat(spine.longerWisp().line().length()).isCloseTo(54, within(9f));
    }

    @Test
    void aRingHasNone() {
        assertThat(trace(mask((x, y) -> Math.abs(Math.hypot(x - 64, y - 64) - 20) < 3)))
                .isEmpty();
    }

    @RepeatedTest(100)
    void anyMaskGivesNoneOrALineWithinItsBoxThatIsStoredWhole(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        int width = 1 + random.nextInt(40);
        int height = 1 + random.nextInt(40);
        double cover = random.nextDouble(0.4, 1.2);
        Optional<Spine> spine =
                trace(mask((x, y) -> x + y == 0 || (x < width && y < height && random.nextDouble() < cover)));

        ShortArrayList stored = new ShortArrayList();
        Spine.write(spine, stored);
        Optional<Spine> read = Spine.read(stored.toShortArray(), 0);
        assertThat(read.isPresent()).isEqualTo(spine.isPresent());
        spine.ifPresent(traced -> {
            assertThat(read.orElseThrow().trunk().xy())
                    .containsExactly(traced.trunk().xy(), within(0.04f));
            assertThat(traced.trunk().distance(0, Spine.POINTS - 1)).isLessThan(width + height + 2f);
        });
    }

    private static Optional<Spine> trace(Mask mask) {
        GreyImage frame = new GreyImage(SIDE, SIDE);
        mask.forEachPixel((x, y) -> frame.pixels()[y * SIDE + x] = 100);
        return TRACER.trace(mask, Luma.of(frame), null);
    }

    private static Mask mask(BiPredicate<Integer, Integer> inside) {
        ShortArrayList runs = new ShortArrayList();
        for (int at = 0; at < SIDE * SIDE; at++) {
            if (inside.test(at % SIDE, at / SIDE)) {
                runs.addElements(runs.size(), new short[] {(short) (at / SIDE), (short) (at % SIDE), 1});
            }
        }
        return Mask.of(runs.toShortArray());
    }
}
