package org.shoal.postprocess.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.FrameRange;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.Verdict;
import org.shoal.video.FrameRate;

class TallyTest {
    private static Tally tally(int frames, IntPredicate fault) {
        Tally tally = new Tally();
        IntStream.range(0, frames).forEach(frame -> tally.add(frame, Tally.NO_IDENTITY, fault.test(frame)));
        return tally;
    }

    @ParameterizedTest
    @CsvSource({"0, 10, 0", "5, 10, 0.2366", "10, 10, 0.7225", "10, 100, 0.0552"})
    void theLowerBoundIsWilsons(int faults, int trials, double bound) {
        assertThat(new Tally.Rate(faults, trials).lowerBound(1.96)).isCloseTo(bound, within(1e-4));
    }

    @Test
    void aStretchGoesOnThroughAFewSoundFramesAndEndsAtItsLastFault() {
        Tally tally = tally(1000, frame -> (frame >= 100 && frame < 200 && frame % 4 != 1) || frame == 900);

        assertThat(tally.stretches())
                .containsExactly(
                        new Tally.Stretch(new FrameRange(100, 200), new Tally.Rate(75, 100)),
                        new Tally.Stretch(new FrameRange(900, 901), new Tally.Rate(1, 1)));
    }

    @Test
    void stretchesAreInOrderAndHoldEveryFault() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            double chance = Math.pow(random.nextDouble(), 3);
            Tally tally = tally(300, frame -> random.nextDouble() < chance);

            List<Tally.Stretch> stretches = tally.stretches();

            assertThat(stretches.stream()
                            .mapToInt(stretch -> stretch.rate().faults())
                            .sum())
                    .isEqualTo(tally.rate().faults());
            assertThat(stretches.stream()
                            .flatMap(stretch -> Stream.of(
                                    stretch.frames().start(), stretch.frames().end()))
                            .toList())
                    .isSorted();
        }
    }

    @Test
    void tenBadMinutesAskForALookAndDoNotCondemnADay() {
        FrameRate rate = new FrameRate(0.5);
        int day = rate.frames(24 * 3600);
        VerdictTable table = new VerdictTable(1, rate, day);

        assertThat(table.verdict(FindingCode.TRACK_ON_NOTHING, tally(day, frame -> frame / rate.frames(600) == 7)))
                .isEqualTo(Verdict.CHECK);
        assertThat(table.verdict(FindingCode.TRACK_ON_NOTHING, tally(day, frame -> frame % 144 == 7)))
                .isEqualTo(Verdict.RELIABLE);
    }

    @ParameterizedTest
    @CsvSource({"600, CHECK", "31, CHECK", "20, RELIABLE"})
    void oneAnimalOfManyThatIsLostForAStretchOfALongVideoNeedsALook(int seconds, Verdict expected) {
        int frames = 3 * 3600;
        Tally tally = new Tally();
        for (int frame = 0; frame < frames; frame++) {
            for (int animal = 0; animal < 20; animal++) {
                tally.add(frame, animal, animal == 7 && frame >= 5000 && frame < 5000 + seconds);
            }
        }

        assertThat(tally.stretchesOf(7))
                .extracting(Tally.Stretch::frames)
                .containsExactly(new FrameRange(5000, 5000 + seconds));
        assertThat(new VerdictTable(1, new FrameRate(1), frames).verdict(FindingCode.ANIMAL_LOST, tally))
                .isEqualTo(expected);
    }
}
