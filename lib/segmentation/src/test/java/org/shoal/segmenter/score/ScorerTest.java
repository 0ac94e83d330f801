package org.shoal.segmenter.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shoal.segmenter.SyntheticVideo.oval;
import static org.shoal.segmenter.SyntheticVideo.paint;
import static org.shoal.segmenter.SyntheticVideo.walker;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.segmenter.SyntheticVideo;
import org.shoal.settings.Mark;

class ScorerTest {
    private static final Mask STONE = oval(100, 100, 20, 15);
    private static final SyntheticVideo WALK = new SyntheticVideo((image, frame) -> {
        paint(image, STONE, 40);
        paint(image, walker(frame), 40);
    });

    @Test
    void theTrueOutlinesScoreNearlyOne() {
        Score score = score(WALK, 1, frame -> List.of(walker(frame)));

        assertThat(List.of(score.motion(), score.tightness(), score.count(), score.steadiness()))
                .allSatisfy(term -> assertThat(term).isGreaterThan(0.9));
        assertThat(score.activity()).as("the walker comes round again").isGreaterThan(0.7);
        assertThat(score.shortfall()).isZero();
    }

    @Test
    void furnitureExplainsNoMotion() {
        assertThat(score(WALK, 1, frame -> List.of(STONE)).motion()).isLessThan(0.1);
    }

    @Test
    void aStillBlobBorrowsNoActivityFromOneOfTheOtherPolarity() {
        Mask still = resized(STONE, 0, 12, 7);
        IntToDoubleFunction activity = grey -> score(
                        new SyntheticVideo((image, frame) -> {
                            Arrays.fill(image.pixels(), (byte) 128);
                            paint(image, still, grey);
                            paint(image, walker(frame), 40);
                        }),
                        2,
                        frame -> List.of(still, walker(frame)))
                .activity();

        assertThat(activity.applyAsDouble(216)).isLessThan(activity.applyAsDouble(40) / 2);
    }

    @Test
    void theFloorThatAnAnimalHasLeftIsNotTight() {
        assertThat(score(WALK, 1, frame -> List.of(walker(frame - 10))).tightness())
                .isLessThan(0.1);
    }

    @Test
    void halfAnAnimalAndAnAnimalWithItsFloorScoreLessThanTheAnimal() {
        double whole = score(WALK, 1, frame -> List.of(walker(frame))).value();

        assertThat(score(WALK, 1, frame -> List.of(resized(walker(frame), 6, 6, 6)))
                        .value())
                .isLessThan(whole / 2);
        assertThat(score(WALK, 1, frame -> List.of(resized(walker(frame), 0, 24, 18)))
                        .value())
                .isLessThan(whole / 2);
    }

    @Test
    void spareAndMissingBlobsLowerTheCount() {
        Score lacking = score(WALK, 2, frame -> List.of(walker(frame)));

        assertThat(score(WALK, 1, frame -> List.of(walker(frame), oval(8, 8, 3, 3)))
                        .count())
                .isLessThan(0.8);
        assertThat(lacking.count()).isLessThan(0.5);
        assertThat(lacking.shortfall()).isEqualTo(1);
    }

    @Property(tries = 20, seed = "1")
    void animalsThatPassBehindEachOtherInADenseGroupAreNoShortfall(
            @ForAll @IntRange(min = 40, max = 100) int animals, @ForAll long seed) {
        Random random = new Random(seed);
        double[] shown = IntStream.range(0, 200)
                .mapToDouble(frame ->
                        random.doubles(animals).filter(draw -> draw > 0.06).count())
                .toArray();

        assertThat(Scorer.shortfall(IntStream.range(0, shown.length).toArray(), shown, animals))
                .isZero();
    }

    @Test
    void stillAnimalsStayAShortfallWhenFewerAreFoundAtNight() {
        int[] frames = {0, 6, 1000, 1006, 2000, 2006, 3000, 3006, 4000, 4006, 5000, 5006};
        double[] shown = {45, 45, 44, 45, 38, 38, 0, 0, 40, 39, 45, 45};

        assertThat(Scorer.shortfall(frames, shown, 48)).isEqualTo(3);
    }

    @Test
    void anAnimalThatHidesNowAndThenIsNoShortfall() {
        assertThat(score(WALK, 1, frame -> frame > 40 ? List.of() : List.of(walker(frame)))
                        .shortfall())
                .isZero();
    }

    @Test
    void sizesThatComeAndGoAreUnsteady() {
        assertThat(score(WALK, 1, frame -> List.of(frame % 4 == 1 ? walker(frame) : resized(walker(frame), 0, 6, 4)))
                        .steadiness())
                .isLessThan(0.7);
    }

    /** The well has a perfect outline, and all the motion lies in it. */
    @Test
    void whatHoldsAnAnimalScoresFarLessThanTheAnimal() {
        Mask well = oval(100, 100, 80, 80);
        SyntheticVideo video = new SyntheticVideo((image, frame) -> {
            paint(image, well, 230);
            paint(image, walker(frame), 40);
        });

        assertThat(score(video, 1, frame -> List.of(well)).value())
                .isLessThan(score(video, 1, frame -> List.of(walker(frame))).value() / 4);
    }

    @Test
    void aStillBlobIsActiveOnlyIfOneThatLooksLikeItMoves() {
        Mask twin = oval(100, 100, 12, 7);
        SyntheticVideo twins = new SyntheticVideo((image, frame) -> {
            paint(image, twin, 40);
            paint(image, walker(frame), 40);
        });

        assertThat(score(twins, 2, frame -> List.of(twin, walker(frame))).activity())
                .isCloseTo(score(WALK, 1, frame -> List.of(walker(frame))).activity(), within(0.02));
        assertThat(score(WALK, 2, frame -> List.of(STONE, walker(frame))).activity())
                .isLessThan(0.35);
    }

    @Test
    void aStillAnimalScoresMoreThanTheCableThatSwingsOnIt() {
        Mask body = oval(100, 150, 20, 14);
        IntFunction<Mask> cable = frame -> new Box(88 + frame * 5 % 24, 10, 90 + frame * 5 % 24, 138).mask();
        SyntheticVideo video = new SyntheticVideo((image, frame) -> {
            paint(image, body, 40);
            paint(image, cable.apply(frame), 40);
        });

        Score animal = score(video, 1, frame -> List.of(body));

        assertThat(animal.value())
                .isGreaterThan(
                        score(video, 1, frame -> List.of(cable.apply(frame))).value());
    }

    @Test
    void aLampThatBlinksAtOnePlaceCountsForLessThanAnAnimalOfItsSize() {
        Mask lamp = oval(20, 20, 12, 7);
        SyntheticVideo video = new SyntheticVideo((image, frame) -> {
            paint(image, lamp, frame % 4 == 1 ? 40 : SyntheticVideo.FLOOR);
            paint(image, walker(frame), 40);
        });

        assertThat(score(video, 1, frame -> List.of(walker(frame))).motion()).isGreaterThan(0.85);
    }

    @Test
    void whatFlashesUpAnywhereScoresLessThanAFainterAnimal() {
        IntFunction<Mask> glint = frame -> oval(20 + frame * 67 % 160, 20 + frame * 101 % 160, 13, 11);
        SyntheticVideo video = new SyntheticVideo((image, frame) -> {
            paint(image, glint.apply(frame), 255);
            paint(image, walker(frame), 60);
        });
        Scorer scorer = new Scorer(
                IntStream.of(0, 1, 12, 13, 24, 25, 36, 37)
                        .mapToObj(video::frame)
                        .toList(),
                List.of(),
                List.of(),
                SyntheticVideo.VIEW,
                1);

        assertThat(scorer.score(frame -> List.of(glint.apply(frame.frame()))).value())
                .isLessThan(
                        scorer.score(frame -> List.of(walker(frame.frame()))).value() / 5);
    }

    @Test
    void aBrokenPointOutweighsEverythingElse() {
        List<Mark> marks = List.of(
                new Mark(4, 100, 100, true),
                new Mark(4, Moments.of(walker(4)).x(), Moments.of(walker(4)).y(), false));
        Scorer scorer = new Scorer(WALK.heldBack(), List.of(WALK.frame(4)), marks, SyntheticVideo.VIEW, 1);

        Score moving = scorer.score(frame -> List.of(walker(frame.frame())));

        assertThat(moving.brokenPoints()).isEqualTo(2);
        assertThat(scorer.score(frame -> List.of(STONE)).value()).isGreaterThan(moving.value());
    }

    @Property(tries = 30, seed = "1")
    void everyTermLiesBetweenZeroAndOneWhateverTheBlobs(@ForAll long seed, @ForAll @IntRange(max = 5) int animals) {
        Score score = score(WALK, animals, frame -> {
            Random random = new Random(seed + frame);
            return Stream.generate(() -> {
                        int x = random.nextInt(SyntheticVideo.SIDE);
                        int y = random.nextInt(SyntheticVideo.SIDE);
                        return new Box(x, y, x + 1 + random.nextInt(60), y + 1 + random.nextInt(60))
                                .within(SyntheticVideo.SIDE, SyntheticVideo.SIDE)
                                .mask();
                    })
                    .limit(random.nextInt(Math.floorMod(seed, 6) + 1))
                    .toList();
        });

        assertThat(List.of(score.motion(), score.tightness(), score.activity(), score.count(), score.steadiness()))
                .allSatisfy(term -> assertThat(term).isBetween(0.0, 1 + 1e-9));
    }

    private static Mask resized(Mask mask, double shift, double across, double down) {
        return oval(Moments.of(mask).x() + shift, Moments.of(mask).y(), across, down);
    }

    private static Score score(SyntheticVideo video, int animals, IntFunction<List<Mask>> blobs) {
        return new Scorer(video.heldBack(), List.of(), List.of(), SyntheticVideo.VIEW, animals)
                .score(frame -> blobs.apply(frame.frame()));
    }
}
