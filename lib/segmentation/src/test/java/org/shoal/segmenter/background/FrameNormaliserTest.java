package org.shoal.segmenter.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.shoal.model.conditions.Condition;
import org.shoal.model.image.GreyImage;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.video.Luma;

class FrameNormaliserTest {
    private static final int SIDE = 160;
    private static final View VIEW = View.of(List.of(), SIDE, SIDE, SIDE, SIDE);

    @Property(tries = 40, seed = "1")
    void anyShiftAndSlopeOfLightAreUndone(
            @ForAll @DoubleRange(min = -18, max = 18) double x,
            @ForAll @DoubleRange(min = -18, max = 18) double y,
            @ForAll @DoubleRange(min = 0.4, max = 1.1) double gain,
            @ForAll @DoubleRange(min = -0.15, max = 0.15) double slope) {
        GreyImage arena = picture(FrameNormaliserTest::arena);
        GreyImage frame = picture((column, row) -> arena(column - x, row - y) * (gain + slope * column / SIDE));

        FrameNormaliser.Levelled levelled = level(arena, frame);

        assertThat(levelled.condition().shift().x()).isCloseTo(x, within(0.35));
        assertThat(levelled.condition().shift().y()).isCloseTo(y, within(0.35));
        GreyImage result = levelled.luma().toGrey();
        assertThat(largestDifference(result, arena)).isLessThan(20);
    }

    /** The wells are a fifth of the picture, and all that shows the gain. */
    @Property(tries = 40, seed = "1")
    void hazeAndDimLightAreUndoneInTheWellsOfADarkPlate(
            @ForAll @DoubleRange(min = 0.4, max = 0.95) double gain,
            @ForAll @DoubleRange(min = 0, max = 0.4) double haze) {
        DoubleBinaryOperator plate = (x, y) -> Math.hypot(x % 32 - 16, y % 32 - 16) < 8 ? 220 : 8;
        GreyImage frame = picture((x, y) -> {
            double lit = gain * plate.applyAsDouble(x, y);
            return lit + (170 - lit) * haze * x / SIDE;
        });

        GreyImage result = level(picture(plate), frame).luma().toGrey();

        assertThat(largestDifference(result, picture(plate))).isLessThan(8);
    }

    @Test
    void allScenesOfADriftingViewHaveTheArenaWhereTheFirstFrameHasIt() {
        List<Sample> samples = IntStream.range(0, 24)
                .mapToObj(frame -> new Sample(frame, picture((x, y) -> {
                    double column = x - frame / 2.0;
                    return frame < 10 ? arena(column, y) : arena(y, SIDE - column);
                })))
                .toList();

        List<List<Sample>> scenes = SceneClustering.of(samples, VIEW);

        assertThat(scenes).hasSize(2);
        assertThat(scenes.stream().flatMap(List::stream))
                .hasSize(24)
                .allSatisfy(sample -> assertThat(sample.shift().x()).isCloseTo(sample.frame() / 2.0, within(1.2)));
    }

    @Test
    void anAnimalThatLeavesItsPlaceOnABareFloorDoesNotTakeTheViewAlong() {
        GreyImage resting = picture((x, y) -> Math.hypot(x - 80, y - 80) < 14 ? 30 : 200);
        GreyImage moved = picture((x, y) -> Math.hypot(x - 85, y - 77) < 14 ? 30 : 200);

        assertThat(level(resting, moved).condition()).isEqualTo(Condition.STEADY);
    }

    @Test
    void anArmChangesNeitherTheLightNorThePlace() {
        GreyImage withArm = picture((x, y) -> Math.abs(x - 70) < 14 && y > 30 ? 60 : arena(x, y));

        assertThat(level(picture(FrameNormaliserTest::arena), withArm).condition())
                .isEqualTo(Condition.STEADY);
    }

    @Test
    void darknessAndAnotherPictureAreSetAside() {
        GreyImage arena = picture(FrameNormaliserTest::arena);

        assertThat(level(arena, picture((x, y) -> 1)).condition().setAside()).isTrue();
        assertThat(level(arena, picture((x, y) -> 120 + 100 * Math.sin(x / 3)))
                        .condition()
                        .setAside())
                .isTrue();
    }

    @Test
    void samplesAreSortedIntoEpochsAndAnOddOneIsLeftOut() {
        List<Sample> samples = IntStream.range(0, 20)
                .mapToObj(frame -> new Sample(
                        frame, picture((x, y) -> frame == 3 ? 1 : frame < 13 ? arena(x, y) : arena(y, SIDE - x))))
                .toList();

        assertThat(SceneClustering.of(samples, VIEW).stream()
                        .map(scene -> scene.stream().map(Sample::frame).toList()))
                .containsExactly(List.of(0, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11, 12), List.of(13, 14, 15, 16, 17, 18, 19));
    }

    private static int largestDifference(GreyImage one, GreyImage other) {
        return IntStream.range(0, SIDE * SIDE)
                .map(at -> Math.abs((one.pixels()[at] & 0xFF) - (other.pixels()[at] & 0xFF)))
                .max()
                .orElseThrow();
    }

    private static FrameNormaliser.Levelled level(GreyImage arena, GreyImage frame) {
        return new FrameNormaliser(List.of(new ReferenceFrame(arena, VIEW))).level(Luma.of(frame));
    }

    /** Soft spots that repeat nowhere. */
    private static double arena(double x, double y) {
        return 130 + 35 * Math.sin(x * x / 700 + y / 5) + 35 * Math.sin(y * y / 900 - x / 4);
    }

    private static GreyImage picture(DoubleBinaryOperator grey) {
        GreyImage image = new GreyImage(SIDE, SIDE);
        for (int at = 0; at < SIDE * SIDE; at++) {
            image.pixels()[at] = (byte) Math.round(Math.min(255, grey.applyAsDouble(at % SIDE, at / SIDE)));
        }
        return image;
    }
}
