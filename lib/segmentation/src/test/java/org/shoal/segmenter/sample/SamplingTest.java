package org.shoal.segmenter.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shoal.model.FrameRange;
import org.shoal.model.image.GreyImage;
import org.shoal.segmenter.blob.BackgroundModel;
import org.shoal.settings.BackgroundSettings.Statistic;

class SamplingTest {
    @Property(tries = 200, seed = "1")
    void heldBackFramesAreTrackedFramesAndNoSamplesWhereThereIsRoom(
            @ForAll @IntRange(min = 1, max = 3000) int length, @ForAll @IntRange(min = 1, max = 40) int step) {
        TrackedFrames tracked = new TrackedFrames(
                List.of(new FrameRange(10, 10 + length), new FrameRange(5000, 5000 + length)), new int[] {0});
        int[] samples = tracked.evenly(50);

        int[] held = tracked.pairsAfter(samples, 12, step);

        assertThat(held).isSorted().doesNotHaveDuplicates();
        assertThat(Arrays.stream(held))
                .allMatch(frame -> tracked.ranges().stream().anyMatch(range -> range.contains(frame)));
        if (length > 50 * (step + 1)) {
            assertThat(held).hasSize(step == 1 ? 24 : 30).doesNotContain(samples);
        }
    }

    @Property(tries = 60, seed = "1")
    void theBackgroundIsEachPixelsStatisticTruncated(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int count, @ForAll Statistic statistic) {
        Random random = new Random(seed);
        List<GreyImage> frames =
                Stream.generate(() -> new GreyImage(71, 17)).limit(count).toList();
        frames.forEach(frame -> random.nextBytes(frame.pixels()));

        GreyImage background = BackgroundModel.of(frames, statistic);

        for (int at = 0; at < 71 * 17; at++) {
            int pixel = at;
            int[] greys = frames.stream()
                    .mapToInt(frame -> frame.pixels()[pixel] & 0xFF)
                    .sorted()
                    .toArray();
            int expected = switch (statistic) {
                case MIN -> greys[0];
                case MAX -> greys[count - 1];
                case MEAN -> Arrays.stream(greys).sum() / count;
                case MEDIAN, MASKED_MEDIAN -> (greys[(count - 1) / 2] + greys[count / 2]) / 2;
            };
            assertThat(background.pixels()[at]).isEqualTo((byte) expected);
        }
    }

    @Property(tries = 100, seed = "1")
    void chunksCoverTheRangesOnceAndStartWhereDecodingCan(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 600) int wanted) {
        Random random = new Random(seed);
        int[] keyframes = IntStream.concat(IntStream.of(0), random.ints(random.nextInt(40), 0, 3000))
                .sorted()
                .distinct()
                .toArray();
        int[] ends = random.ints(0, 3000).distinct().limit(4).sorted().toArray();
        List<FrameRange> ranges = List.of(new FrameRange(ends[0], ends[1]), new FrameRange(ends[2], ends[3]));
        TrackedFrames timeline = new TrackedFrames(ranges, keyframes);

        List<FrameRange> chunks = timeline.chunks(wanted);

        assertThat(frames(chunks)).isEqualTo(frames(ranges));
        assertThat(chunks)
                .allMatch(chunk -> chunk.length() > 0)
                .allMatch(chunk -> timeline.keyframeBefore(chunk.start()) == chunk.start()
                        || timeline.rangeOf(chunk.start()).start() == chunk.start());
    }

    @Test
    void aDayIsCutIntoNoMoreChunksThanSixHours() {
        for (int frames : new int[] {500_000, 2_000_000}) {
            int[] keyframes =
                    IntStream.range(0, frames / 250).map(key -> 250 * key).toArray();

            assertThat(new TrackedFrames(List.of(new FrameRange(0, frames)), keyframes).chunks(500))
                    .hasSize(500);
        }
    }

    @Test
    void samplesAreTakenWhereTheAnimalsAreAwake() {
        int[] samples = IntStream.range(0, 30).toArray();

        assertThat(WakingSamples.of(
                        IntStream.range(0, 15).map(sample -> 2 * sample).toArray(),
                        samples,
                        sample -> sample % 3 == 1 ? 200 + sample : sample % 2))
                .containsExactly(1, 4, 7, 10, 13, 16, 19, 22, 25, 28);
    }

    @Test
    void allSamplesServeWhereTheAnimalsAlwaysMoveOrNeverDo() {
        int[] samples = IntStream.range(0, 30).toArray();

        assertThat(WakingSamples.of(samples, IntStream.range(0, 90).toArray(), sample -> 50 + 10 * sample))
                .isEqualTo(samples);
        assertThat(WakingSamples.of(samples, IntStream.range(0, 90).toArray(), sample -> 0))
                .isEqualTo(samples);
    }

    @Test
    void samplesSpanTheTrackedFramesAndCheapOnesFallOnKeyframes() {
        TrackedFrames timeline =
                new TrackedFrames(List.of(new FrameRange(10, 60), new FrameRange(200, 251)), new int[] {0, 50, 220});

        assertThat(timeline.evenly(5)).containsExactly(10, 35, 200, 225, 250);
        assertThat(timeline.cheaply(5)).containsExactly(10, 200, 220);
        assertThat(timeline.cost(new int[] {10, 35, 225})).isEqualTo(36 + 6);
    }

    private static int[] frames(List<FrameRange> ranges) {
        return ranges.stream()
                .flatMapToInt(range -> IntStream.range(range.start(), range.end()))
                .toArray();
    }
}
