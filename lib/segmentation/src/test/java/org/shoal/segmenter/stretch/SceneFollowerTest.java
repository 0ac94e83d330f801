package org.shoal.segmenter.stretch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shoal.segmenter.SyntheticVideo.SIDE;
import static org.shoal.segmenter.SyntheticVideo.VIEW;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.model.blob.Moments;
import org.shoal.model.crop.ContrastCurve;
import org.shoal.model.image.GreyImage;
import org.shoal.segmenter.SceneModel;
import org.shoal.segmenter.SegmentedFrame;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.blob.Sample;
import org.shoal.settings.Settings;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

/** One dark animal, which walks for the first samples and then sleeps at (100, 100). Each sample is a frame. */
class SceneFollowerTest {
    private static final int SAMPLES = 108;
    private static final int ASLEEP_FROM = 12;
    private static final String SETTINGS = """
            intensity_ths = [30, 255]
            area_ths = [60, 2000]
            use_bkg = true
            animal_polarity = "any"
            level_frames = true
            """;

    private final List<Renewal> renewals = new ArrayList<>();
    private ContrastCurve contrast = ContrastCurve.STEADY;

    /** The grey of a point in a frame, given what it would be otherwise. */
    private interface Change {
        Change NONE = (frame, x, y, grey) -> grey;

        double grey(int frame, double x, double y, double grey);
    }

    @Test
    void aSceneThatStaysTheSameKeepsItsBackground() {
        IntFunction<SegmentedFrame> frames = followed(0, Change.NONE, Change.NONE);

        assertThat(renewals).isEmpty();
        assertOnlyTheSleeper(frames.apply(SAMPLES - 1));
    }

    @Test
    void aSleeperLastsThroughNightHazeAndADriftTooSlowToShowInAStretch() {
        IntFunction<SegmentedFrame> frames = followed(0.025, Change.NONE, (frame, x, y, grey) -> {
            double lit = frame / 36 == 1 ? 255 * Math.pow(grey / 255, 0.5) * (0.75 - x / 800) : grey;
            return lit + (170 - lit) * 0.35 * x / SIDE * frame / SAMPLES;
        });

        IntStream.range(ASLEEP_FROM, SAMPLES).mapToObj(frames).forEach(SceneFollowerTest::assertOnlyTheSleeper);
        assertThat(frames.apply(SAMPLES - 1).condition().shift().x()).isCloseTo(0.025 * SAMPLES, within(0.4));
    }

    @Test
    void droppingsAndAStainOfABlobsSizeBecomeBackground() {
        IntFunction<SegmentedFrame> frames = followed(
                0,
                (frame, x, y, grey) -> frame >= 30 && Math.hypot(x - 50, y - 60) < 7
                        ? grey - 45
                        : frame >= 50 && Math.hypot(x - 150, y % 40 - 20) < 3 ? 40 : grey,
                Change.NONE);

        SegmentedFrame last = frames.apply(SAMPLES - 1);

        assertOnlyTheSleeper(last);
        assertThat(renewals.get(renewals.size() - 1).background().at(0, 150, 60))
                .isCloseTo(40, within(4));
    }

    @Test
    void aSceneThatPlanningMissedGetsABackgroundWithoutTheSleeper() {
        IntFunction<SegmentedFrame> frames = followed(
                0, Change.NONE, (frame, x, y, grey) -> frame >= 60 && (int) (x / 40) % 2 == 0 ? 0.55 * grey : grey);

        assertThat(frames.apply(59).condition().backdrop()).isZero();
        assertThat(frames.apply(60).condition().backdrop()).isOne();
        IntStream.range(ASLEEP_FROM, SAMPLES).mapToObj(frames).forEach(SceneFollowerTest::assertOnlyTheSleeper);
    }

    @Test
    void aSleeperThatIsTooFaintForSomeStretchesIsFoundAgain() {
        IntFunction<SegmentedFrame> frames = followed(
                0,
                Change.NONE,
                (frame, x, y, grey) -> frame >= 30 && frame < 70 ? floor(x, y) + (grey - floor(x, y)) / 7 : grey);

        assertThat(frames.apply(50).blobs()).isEmpty();
        assertOnlyTheSleeper(frames.apply(71));
        assertOnlyTheSleeper(frames.apply(SAMPLES - 1));
    }

    @Test
    void aDroppingJoinsTheBackgroundWhenItFallsAndNoSooner() {
        IntFunction<SegmentedFrame> frames = followed(
                0,
                (frame, x, y, grey) -> frame >= 49 && Math.hypot(x - 150, y % 40 - 20) < 3 ? 60 : grey,
                Change.NONE,
                1);

        assertThat(frames.apply(48).background().at(150, 60)).isGreaterThan(120);
        assertThat(frames.apply(49).background().at(150, 60)).isCloseTo(60, within(4));
    }

    @Test
    void aStainAsBoldAsTheAnimalBecomesBackgroundThoughItIsLarger() {
        for (int hop : new int[] {1, 4, SceneFollower.STRETCH_SAMPLES}) {
            renewals.clear();
            IntFunction<SegmentedFrame> frames = followed(
                    0,
                    (frame, x, y, grey) -> frame >= 60 && Math.hypot(x - 50, y - 150) < 18 ? 30 : grey,
                    Change.NONE,
                    hop);

            assertOnlyTheSleeper(frames.apply(SAMPLES - 1));
        }
    }

    @Test
    void theThresholdFollowsALightThatFlattensTheAnimal() {
        IntFunction<SegmentedFrame> frames = followed(0, Change.NONE, (frame, x, y, grey) -> {
            double flattened = floor(x, y) + (grey - floor(x, y)) / 2;
            return frame >= 40 && frame < 80 ? 0.7 * flattened : grey;
        });

        assertThat(contrast.gainAt(60) / contrast.gainAt(20)).isCloseTo(2, within(0.3f));
        IntStream.range(ASLEEP_FROM, SAMPLES).mapToObj(frames).forEach(SceneFollowerTest::assertOnlyTheSleeper);
    }

    @Test
    void theThresholdStaysWhereTheAnimalFadesInASteadyLight() {
        followed(0, Change.NONE, (frame, x, y, grey) -> frame >= 40 ? floor(x, y) + (grey - floor(x, y)) / 2 : grey);

        assertThat(contrast.isSteady()).isTrue();
    }

    /** Eight marks are too few to register by in planning's picture, where they might be an animal's. */
    @Test
    void aDriftIsFollowedOnAnEvenFloorWithFewMarks() {
        IntFunction<SegmentedFrame> frames = followed(
                0.05,
                (frame, x, y, grey) -> {
                    double across = (x + SIDE) % 50 - 12;
                    return 170
                            - (y < 30 || y > 150 && y < 180
                                    ? 90 * Math.exp(-(across * across + Math.pow(y % 50 - 14, 2)) / 8)
                                    : 0);
                },
                Change.NONE,
                1);

        double moved = frames.apply(SAMPLES - 1).condition().shift().x()
                - frames.apply(20).condition().shift().x();
        assertThat(moved).isCloseTo(0.05 * (SAMPLES - 1 - 20), within(0.5));
    }

    private static void assertOnlyTheSleeper(SegmentedFrame frame) {
        assertThat(frame.blobs()).singleElement().satisfies(blob -> {
            Moments body = Moments.of(blob.mask());
            assertThat(Math.hypot(body.x() - 100, body.y() - 100)).isLessThan(1);
            assertThat(body.area()).isBetween(220, 340);
        });
    }

    /** {@code drift} is in pixels a frame. The floor is repainted under the animal, and the light changes the finished picture. */
    private IntFunction<SegmentedFrame> followed(double drift, Change floor, Change light) {
        return followed(drift, floor, light, 3);
    }

    private IntFunction<SegmentedFrame> followed(double drift, Change floor, Change light, int hop) {
        IntFunction<GreyImage> video = frame -> picture(frame, (same, x, y, none) -> {
            double column = x - drift * frame;
            double animalX = 100 + 4 * Math.max(0, ASLEEP_FROM - frame);
            boolean onAnimal = Math.hypot((column - animalX) / 12, (y - 100) / 7) <= 1;
            return light.grey(frame, x, y, onAnimal ? 30 : floor.grey(frame, column, y, floor(column, y)));
        });
        List<GreyImage> empty = List.of(picture(-1, (frame, x, y, none) -> floor.grey(frame, x, y, floor(x, y))));
        Segmenter planned = new Segmenter(
                Settings.parse(SETTINGS).segmentation(),
                VIEW,
                new SceneModel(empty, empty, 0, Optional.empty(), List.of()));
        SceneFollower follower = new SceneFollower(planned, 1, hop, renewals::add);
        IntStream.range(0, SAMPLES).forEach(frame -> follower.add(new Sample(frame, video.apply(frame))));
        contrast = follower.finish();
        return frame -> {
            Segmenter segmenter = planned.following(contrast);
            for (Renewal renewal : renewals) {
                segmenter = renewal.firstFrame() <= frame ? renewal.appliedTo(segmenter) : segmenter;
            }
            return segmenter.frames(1).segment(frame, new Frame(Luma.of(video.apply(frame))));
        };
    }

    private static double floor(double x, double y) {
        return 170 + 20 * Math.sin(x * x / 900 + y / 5) + 20 * Math.sin(y * y / 1100 - x / 4);
    }

    private static GreyImage picture(int frame, Change scene) {
        Random noise = new Random(frame);
        GreyImage image = new GreyImage(SIDE, SIDE);
        for (int at = 0; at < SIDE * SIDE; at++) {
            int row = at / SIDE;
            image.pixels()[at] = (byte) Math.round(scene.grey(frame, at % SIDE, row, 0) + noise.nextInt(3) - 1);
        }
        return image;
    }
}
