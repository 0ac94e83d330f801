package org.shoal.segmenter.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shoal.segmenter.SyntheticVideo.FLOOR;
import static org.shoal.segmenter.SyntheticVideo.oval;
import static org.shoal.segmenter.SyntheticVideo.paint;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.segmenter.SyntheticVideo;
import org.shoal.segmenter.blob.Sample;

class MaskedMedianTest {
    private static final Mask BED = oval(50, 50, 12, 7);
    private static final Mask DROPPING = oval(150, 150, 4, 4);

    @Test
    void anAnimalThatMostlyRestsIsLeftOutAndTheFloorComesFromTheSamples() {
        SyntheticVideo video = new SyntheticVideo((image, frame) -> paint(image, BED, frame < 60 ? 30 : FLOOR));

        Picture model = model(video, frame -> frame < 60, flat(FLOOR + 20));

        assertThat(BED.mean(model.grey())).isBetween(FLOOR - 1.0, FLOOR + 1.0);
    }

    @Test
    void samplesInWhichTheDetectionFailedAreNotTakenForFloor() {
        SyntheticVideo video = new SyntheticVideo((image, frame) -> paint(image, BED, 30));

        assertThat(BED.mean(model(video, frame -> frame < 60, flat(FLOOR)).grey()))
                .isEqualTo(FLOOR);
    }

    @Test
    void aLaterStretchKeepsTheFloorUnderASleeperAndTakesInWhatIsNew() {
        Picture first = model(
                new SyntheticVideo((image, frame) -> paint(image, BED, frame < 40 ? FLOOR : 30)),
                frame -> frame >= 40,
                flat(FLOOR));
        SyntheticVideo asleep = new SyntheticVideo((image, frame) -> {
            paint(image, BED, 30);
            paint(image, DROPPING, 60);
        });

        Picture second = model(asleep, frame -> true, first);

        assertThat(BED.mean(second.grey())).isBetween(FLOOR - 1.0, FLOOR + 1.0);
        assertThat(DROPPING.mean(second.grey())).isBetween(59.0, 61.0);
    }

    private static Picture model(SyntheticVideo video, IntPredicate detected, Picture earlier) {
        List<Sample> frames =
                IntStream.range(0, SyntheticVideo.FRAMES).mapToObj(video::frame).toList();
        return MaskedMedian.of(
                frames.stream().map(Sample::picture).toList(),
                frames.stream()
                        .map(frame -> detected.test(frame.frame()) ? List.of(BED) : List.<Mask>of())
                        .toList(),
                new Picture(PixelStatistics.of(frames).median()),
                earlier);
    }

    private static Picture flat(int grey) {
        GreyImage image = new GreyImage(SyntheticVideo.SIDE, SyntheticVideo.SIDE);
        Arrays.fill(image.pixels(), (byte) grey);
        return new Picture(image);
    }
}
