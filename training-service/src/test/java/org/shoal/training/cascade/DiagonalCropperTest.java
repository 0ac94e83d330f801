package org.shoal.training.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.blob.Patch;
import org.shoal.model.crop.CropContent;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.DiagonalCropper;
import org.shoal.model.image.Mask;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;

class DiagonalCropperTest {
    @Test
    void theBodysLengthIsTheDiagonalOfTheSquare() {
        Body body = new Body(0, 0, 0, 0, 73.5);

        assertThat(DiagonalCropper.around(body, 0)).isEqualTo(new CropGeometry(52, 52, 1));
        assertThat(DiagonalCropper.around(body, 26)).isEqualTo(new CropGeometry(26, 26, 2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 1.6, 2.5, -2})
    void anyHeadingEndsOnTheSameDiagonalWithBlackAroundIt(double heading) {
        Sketch sketch = new Sketch(60, 1, List.of(Figure.swimming(0, 30, 30, Math.cos(heading), Math.sin(heading))));

        byte[] image = new DiagonalCropper(sketch, new BlobTable(sketch), new CropGeometry(21, 21, 1), CropContent.RAW)
                .cut(new int[] {0})
                .values();

        // The body takes 43 to 67 % of the floor's grey of 200.
        for (int step = -5; step <= 5; step++) {
            assertThat(grey(image, 21, 10 + step, 10 - step)).isBetween(60.0, 125.0);
        }
        assertThat(grey(image, 21, 3, 3)).isZero();
        assertThat(grey(image, 21, 17, 17)).isZero();
    }

    @Test
    void keepsTwoPixelsOfRawGreyAroundTheBlob() {
        // Up and to the right is where the long axis is put, so this blob is not turned.
        Sketch sketch = new Sketch(60, 1, List.of(Figure.swimming(0, 30, 30, 1, -1)));
        BlobTable table = new BlobTable(sketch);
        Mask mask = sketch.shapes(0).mask(0);

        byte[] image = new DiagonalCropper(sketch, table, new CropGeometry(41, 41, 1), CropContent.RAW)
                .cut(new int[] {0})
                .values();

        BitSet dilated = new BitSet();
        double light = 0;
        for (int run = 0; run < mask.runCount(); run++) {
            for (int row = mask.row(run) - 2; row <= mask.row(run) + 2; row++) {
                dilated.set(60 * row + mask.start(run) - 2, 60 * row + mask.end(run) + 2);
            }
        }
        Patch patch = sketch.block(0).patch(0);
        for (int pixel : dilated.stream().toArray()) {
            light += patch.channels()[0][(pixel / 60 - patch.top()) * patch.width() + pixel % 60 - patch.left()] & 0xFF;
        }
        assertThat(IntStream.range(0, image.length)
                        .mapToDouble(i -> grey(image, 41, i, 0))
                        .sum())
                .isCloseTo(light, within(0.005 * light));
    }

    private static double grey(byte[] image, int side, int x, int y) {
        return (image[y * side + x] + 127) * 255 / 254.0;
    }
}
