package org.shoal.training.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.Crops;

class DatasetTest {
    /** Image i is 2 x 2 pixels, of which the first is i + 1 and the others 0. One in four is of class 1. */
    private static Dataset numbered(int count, double validationShare) {
        byte[] values = new byte[4 * count];
        IntStream.range(0, count).forEach(image -> values[4 * image] = (byte) (image + 1));
        int[] labels =
                IntStream.range(0, count).map(image -> image % 4 == 0 ? 1 : 0).toArray();
        return new Dataset(
                new Crops(new CropGeometry(2, 2, 1), count, values), labels, 2, validationShare, new Random(1));
    }

    @Test
    void aClassWeighsOneLessItsShare() {
        assertThat(Dataset.weights(new int[] {0, 0, 0, 0, 0, 1, 1, 1, 2, 2}, 3))
                .containsExactly(new double[] {0.5, 0.7, 0.8}, within(1e-12));
    }

    @Test
    void trainsOnNineTenthsInBothTurnsAndValidatesOnTheRest() {
        Dataset dataset = numbered(100, 0.1);
        IntArrayList heldOut = new IntArrayList();
        dataset.validate(crops -> {
            IntStream.range(0, crops.count()).forEach(crop -> heldOut.add(crops.values()[4 * crop] - 1));
            return new float[crops.count()][2];
        });
        int[] entries = dataset.shuffled(new Random(2));

        assertThat(entries).hasSize(180).doesNotHaveDuplicates();
        assertThat(Arrays.stream(entries).map(entry -> entry / 2).distinct())
                .hasSize(90)
                .doesNotContainAnyElementsOf(heldOut);
        assertThat(heldOut.toIntArray()).hasSize(10);
        assertThat(heldOut.intStream().max().orElseThrow()
                        - heldOut.intStream().min().orElseThrow())
                .as("drawn from all over")
                .isGreaterThan(50);
    }

    @Test
    void aTurnedImageHasItsFirstPixelLast() {
        float[] images = numbered(4, 0.1).batch(new int[] {2, 3}).images();

        assertThat(images[0]).isPositive();
        assertThat(images).containsExactly(images[0], 0, 0, 0, 0, 0, 0, images[0]);
    }

    @Test
    void theLossIsTheMeanWeightedCrossEntropy() {

        Dataset dataset = new Dataset(
                new Crops(new CropGeometry(1, 1, 1), 3, new byte[3]), new int[] {0, 1, 2}, 3, 0.1, new Random(1));
        int[] trained = Arrays.stream(dataset.shuffled(new Random(1)))
                .filter(entry -> entry % 2 == 0)
                .toArray();

        // The two classes that are trained on weigh 1/2, in a batch of two. The third weighs 1, and its softmax is 1/3.
        assertThat(dataset.batch(trained).targets()).containsExactlyInAnyOrder(0.25f, 0.25f, 0, 0, 0, 0);
        assertThat(dataset.validate(crops -> new float[][] {{5, 5, 5}}).loss()).isCloseTo(Math.log(3), within(1e-9));
    }

    @Test
    void validationWeighsEachImageByItsClassAndCountsThoseThatAreRight() {
        Dataset dataset = numbered(40, 0.5);
        int rare = (int) Arrays.stream(dataset.shuffled(new Random(1)))
                .filter(entry -> entry % 8 == 0)
                .count();
        int rareHeldOut = 10 - rare;

        // The network always says 3 : 1 for the common class.
        Epoch epoch = dataset.validate(crops ->
                Collections.nCopies(20, new float[] {(float) Math.log(3), 0}).toArray(float[][]::new));

        double sum =
                (20 - rareHeldOut) * (rare / 20.0) * Math.log(4 / 3.0) + rareHeldOut * (1 - rare / 20.0) * Math.log(4);
        assertThat(epoch.loss()).isCloseTo(sum / 20, within(1e-6));
        assertThat(epoch.accuracy()).isEqualTo((20 - rareHeldOut) / 20.0);
    }
}
