package org.shoal.segmenter.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shoal.segmenter.SyntheticVideo.oval;
import static org.shoal.segmenter.SyntheticVideo.paint;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.segmenter.SyntheticVideo;

class MeasuredBlobTest {
    private static final Mask BODY = oval(100, 100, 20, 10);

    @Test
    void aWholeBodyIsAnObjectWithItsOwnContrast() {
        MeasuredBlob blob = measured(BODY, BODY, 28);

        assertThat(blob.objectness()).isGreaterThan(0.9);
        assertThat(blob.contrast()).isCloseTo(100, within(5.0));
    }

    @Test
    void theEndOfABodyALineAndASpeckAreLessSo() {
        Mask line = new Box(10, 100, 190, 103).mask();
        Mask speck = new Box(100, 100, 103, 103).mask();

        assertThat(measured(oval(112, 100, 8, 7), BODY, 28).objectness()).isLessThan(0.7);
        assertThat(measured(line, line, 28).objectness()).isLessThan(0.15);
        assertThat(measured(speck, speck, 28).objectness()).isLessThan(0.4);
    }

    @Test
    void aDoubleBlobHoldsTwoAnimalsAndAReflectionLessThanOne() {
        UsualBlob usual = UsualBlob.of(Collections.nCopies(10, measured(BODY, BODY, 28)));
        Mask pair = oval(100, 100, 20, 20);

        assertThat(List.of(usual.animalsIn(measured(BODY, BODY, 28)), usual.animalsIn(measured(pair, pair, 28))))
                .containsExactly(1.0, 2.0);
        assertThat(usual.animalsIn(measured(BODY, BODY, 93))).isLessThan(0.4);
    }

    private static MeasuredBlob measured(Mask blob, Mask painted, int grey) {
        return MeasuredBlob.of(
                blob,
                new SyntheticVideo((image, frame) -> paint(image, painted, grey))
                        .frame(0)
                        .picture());
    }
}
