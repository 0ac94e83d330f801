package org.shoal.segmenter.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shoal.segmenter.SyntheticVideo.oval;
import static org.shoal.segmenter.SyntheticVideo.paint;
import static org.shoal.segmenter.SyntheticVideo.walker;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.segmenter.SyntheticVideo;
import org.shoal.segmenter.blob.Sample;

class MotionMapTest {
    @Test
    void oneOfTwoEqualAnimalsExplainsHalfOfTheMotion() {
        IntFunction<Mask> upper = frame -> oval(20 + 2 * frame, 50, 8, 6);
        IntFunction<Mask> lower = frame -> oval(20 + 2 * frame, 150, 8, 6);
        SyntheticVideo video = new SyntheticVideo((image, frame) -> {
            paint(image, upper.apply(frame), 40);
            paint(image, lower.apply(frame), 40);
        });

        assertThat(explained(video.heldBack(), upper)).isCloseTo(0.5, within(0.02));
    }

    @Test
    void aHandInOneFrameDoesNotOutweighTheAnimal() {
        SyntheticVideo video = new SyntheticVideo((image, frame) -> {
            paint(image, walker(frame), 40);
            paint(image, frame == 25 ? new Box(0, 60, 120, 140).mask() : walker(frame), 40);
        });

        assertThat(explained(video.heldBack(), SyntheticVideo::walker)).isGreaterThan(0.7);
    }

    @Test
    void whatTravelsMovesMoreThanWhatBlinksAndNoiseNotAtAll() {
        Mask lamp = oval(20, 20, 12, 7);
        List<Sample> frames = new SyntheticVideo((image, frame) -> {
                    paint(image, lamp, frame % 4 == 1 ? 40 : SyntheticVideo.FLOOR);
                    paint(image, walker(frame), 40);
                })
                .heldBack();
        MotionMap motion = new MotionMap(frames, SyntheticVideo.VIEW);

        assertThat(motion.moving(walker(frames.get(4).frame()), 4)).isGreaterThan(0.5);
        assertThat(motion.moving(lamp, 4)).isBetween(0.1, 0.3);
        assertThat(motion.stirring(lamp)).isGreaterThan(0.95);
        assertThat(motion.stirring(oval(100, 100, 30, 30))).isZero();
    }

    @Test
    void framesOfDifferentScenesAreNotCompared() {
        SyntheticVideo video = new SyntheticVideo((image, frame) -> paint(image, walker(frame), 40));
        MotionMap motion = new MotionMap(List.of(video.frame(0), video.frame(9).inScene(1)), SyntheticVideo.VIEW);

        assertThat(motion.stirring(walker(0))).isZero();
    }

    private static double explained(List<Sample> frames, IntFunction<Mask> blob) {
        MotionMap motion = new MotionMap(frames, SyntheticVideo.VIEW);
        return motion.explained(
                IntStream.range(0, frames.size())
                        .boxed()
                        .flatMap(index ->
                                motion.covers(blob.apply(frames.get(index).frame()), index, 0).stream())
                        .toList(),
                0);
    }
}
