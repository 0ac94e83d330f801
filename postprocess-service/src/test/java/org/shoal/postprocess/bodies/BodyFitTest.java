package org.shoal.postprocess.bodies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.blob.Body;
import org.shoal.model.crop.Contrast;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.image.Mask;

class BodyFitTest {
    private static final Body BODY = new Body(100, 5, 5, 2, 20);

    @ParameterizedTest
    @CsvSource({"1, 14.5", "-1, 34.5"})
    void aBodyIsFittedToThePixelsOfItsOwnSignAlone(int sign, double x) {
        float[] pair = new float[50 * 10];
        IntStream.range(0, pair.length)
                .filter(at -> at % 50 >= 5 && at % 50 < 45 && at / 50 >= 2 && at / 50 < 8)
                .forEach(at -> pair[at] = at % 50 < 25 ? 0.6f : -0.6f);
        float[] one = new float[24 * 10];
        IntStream.range(0, one.length)
                .filter(at -> at % 24 >= 2 && at % 24 < 22 && at / 24 >= 2 && at / 24 < 8)
                .forEach(at -> one[at] = 0.6f);
        Overlay overlay = new Overlay(
                Grid.of(new Contrast(0, 0, 50, 10, new float[][] {pair}), sign, 1, 5),
                new Grid[] {Grid.of(one, new CropGeometry(24, 10, 1), 1)},
                BODY.major());

        Pose fitted = new BodyFit(overlay, BODY)
                .from(new Pose[] {new Pose(24.5, 4.5, 0, 0)}, 0)
                .poses()[0];

        assertThat(fitted.x()).isCloseTo(x, within(0.5));
    }

    @Test
    void aPoseThatHasLeftItsBlobIsBroughtBack() {
        Mask blob = Mask.of((short) 10, (short) 20, (short) 8, (short) 11, (short) 20, (short) 8);

        assertThat(new Pose(29, 10, 1, 0).within(blob, 3)).isEqualTo(new Pose(29, 10, 1, 0));
        assertThat(new Pose(60, 30, 1, 0).within(blob, 3)).isEqualTo(new Pose(27, 11, 1, 0));
    }
}
