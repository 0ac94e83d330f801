package org.shoal.segmenter.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shoal.segmenter.SyntheticVideo.FLOOR;
import static org.shoal.segmenter.SyntheticVideo.FRAMES;
import static org.shoal.segmenter.SyntheticVideo.VIEW;
import static org.shoal.segmenter.SyntheticVideo.oval;
import static org.shoal.segmenter.SyntheticVideo.paint;
import static org.shoal.segmenter.SyntheticVideo.walker;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.FrameRange;
import org.shoal.model.blob.Moments;
import org.shoal.model.evidence.FrameEvidence;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.segmenter.SyntheticVideo;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.MaskShape;
import org.shoal.video.Frame;
import org.shoal.video.FrameRate;

class EvidenceCollectorTest {
    private static final SyntheticVideo WALK = new SyntheticVideo((image, frame) -> paint(image, walker(frame), 30));

    /** Of the frames that are compared with one a second before. */
    private static List<FrameEvidence> evidence(SyntheticVideo video, IntFunction<List<Mask>> blobs) {
        EvidenceCollector collector =
                new EvidenceCollector(VIEW, new FrameRange(0, FRAMES), FRAMES, new FrameRate(8), 1);
        IntStream.range(0, FRAMES)
                .filter(collector::samples)
                .forEach(frame ->
                        collector.add(frame, 0, Frame.of(video.frame(frame).picture()), blobs.apply(frame)));
        List<FrameEvidence> compared = collector.evidence().stream()
                .filter(one -> one.frame() - one.earlier() == 8)
                .toList();
        assertThat(compared).hasSizeGreaterThan(FRAMES / 2);
        return compared;
    }

    @Test
    void aTrackedWalkerExplainsAllMotion() {
        assertThat(evidence(WALK, frame -> List.of(walker(frame)))).allSatisfy(frame -> {
            assertThat(frame.unexplained()).isEmpty();
            assertThat(frame.blobs()).singleElement().satisfies(blob -> {
                assertThat(blob.changed()).isGreaterThan(0.9);
                assertThat(blob.tightness()).isGreaterThan(0.8);
                assertThat(blob.offCentre()).isLessThan(0.05);
            });
        });
    }

    @Test
    void anUntrackedWalkerLeavesAPatchWhereItWasAndWhereItIs() {
        assertThat(evidence(WALK, frame -> List.of())).allSatisfy(frame -> {
            assertThat(frame.unexplained()).hasSize(2).allSatisfy(patch -> {
                assertThat(patch.contrast()).isCloseTo(FLOOR - 30, within(6.0));
                assertThat(patch.area()).isCloseTo(walker(0).area(), within(50.0));
            });
            Stream.of(frame.earlier(), frame.frame())
                    .map(number -> Moments.of(walker(number)))
                    .forEach(body ->
                            assertThat(frame.unexplained()).anyMatch(patch -> patch.distance(body.x(), body.y()) < 2));
        });
    }

    @Test
    void aBlobOnBareFloorIsLooseAndStill() {
        assertThat(evidence(WALK, frame -> List.of(oval(100, 100, 12, 7))))
                .flatMap(FrameEvidence::blobs)
                .allMatch(blob -> blob.tightness() < 0.35 && blob.changed() == 0);
    }

    @ParameterizedTest
    @CsvSource({"a shadow, 112, 20, 10, 22", "a cable, 30, 75, 1.6, 85"})
    void whatJoinsABodyMovesItsCentre(String name, int grey, double length, double width, int aside) {
        Mask body = oval(30, 100, 12, 8);
        Mask joined = oval(30 + aside, 100, length, width);
        SyntheticVideo video = new SyntheticVideo((image, frame) -> {
            paint(image, joined, grey);
            paint(image, body, 30);
        });
        Mask both = new BlobFinder(0)
                .within(
                        new Box(0, 0, 200, 200).mask(),
                        (x, y) -> MaskShape.contains(body, x, y) || MaskShape.contains(joined, x, y))
                .get(0)
                .mask();

        assertThat(evidence(video, frame -> List.of(both)))
                .as(name)
                .flatMap(FrameEvidence::blobs)
                .allMatch(blob -> blob.offCentre() > 0.25);
    }
}
