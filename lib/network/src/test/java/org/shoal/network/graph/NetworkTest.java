package org.shoal.network.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.model.BadInputException;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.Crops;
import org.shoal.settings.Optimiser;

class NetworkTest {
    private static final CropGeometry TWO_BY_TWO = new CropGeometry(2, 2, 1);
    private static final Batch BATCH =
            new Batch(2, new float[] {1, 2, 3, 4, 4, 0, 1, 2}, new float[] {0.5f, 0, 0, 0.5f});

    @Test
    void weightsStartWithinXaviersLimitAndBiasesAtZero() {
        try (Network network = network(
                Optimiser.SGD,
                false,
                new Layer.PlainConvolution(16, 5, 1, true),
                new Layer.PlainConvolution(64, 5, 1, true),
                new Layer.Dense(100, false))) {
            float[][] weights = network.weights();

            // sqrt(6 / (25 * 16 + 25 * 64)), and sqrt(6 / (256 + 100))
            assertThat(largest(weights[2])).isBetween(0.0547, 0.05478);
            assertThat(largest(weights[4])).isBetween(0.1297, 0.12983);
            assertThat(weights[3]).containsOnly(0);
            assertThat(weights[5]).containsOnly(0);
        }
    }

    @Test
    void standardisesEachImage() {
        try (Network network = network(Optimiser.SGD, false, new Layer.Standardisation(), new Layer.Dense(1, false))) {
            network.restore(new float[][] {{1, 0, 0, 0}, {0}});

            float[][] first = network.infer(
                    new Crops(TWO_BY_TWO, 3, new byte[] {70, 10, 10, 30, -100, -80, -100, -80, 5, 5, 5, 5}));

            // (70 - 30) / sqrt(600), (-100 + 90) / 10, and a flat image
            assertThat(new float[] {first[0][0], first[1][0], first[2][0]})
                    .containsExactly(new float[] {1.63299f, -1, 0}, within(1e-3f));
        }
    }

    @Test
    void poolingTakesTheMaximum() {
        try (Network network = network(Optimiser.SGD, false, new Layer.MaxPooling(2), new Layer.Dense(1, false))) {
            network.restore(new float[][] {{1}, {0}});

            // The largest value of a crop is an input of 2.
            assertThat(network.infer(new Crops(TWO_BY_TWO, 1, new byte[] {3, 127, -9, 50}))[0])
                    .containsExactly(new float[] {2}, within(1e-6f));
        }
    }

    @Test
    void gradientDescentStepsByTheRateTimesTheGradientWithNoMomentum() {
        try (Network network = network(Optimiser.SGD, false, new Layer.Dense(2, false))) {
            network.restore(new float[][] {new float[8], new float[2]});

            // The softmax is 1/2 each, so with a weight of 0.8 the activations' gradient is -0.4 and 0.4.
            float loss = network.train(new Batch(1, new float[] {2, 0, 0, 0}, new float[] {0.8f, 0}), 0, 0.005);
            network.train(new Batch(1, new float[4], new float[2]), 1, 0.005);

            assertThat(loss).isCloseTo(0.8f * 0.693147f, within(1e-6f));
            assertThat(network.weights()[0])
                    .containsExactly(new float[] {0.004f, -0.004f, 0, 0, 0, 0, 0, 0}, within(1e-7f));
            assertThat(network.weights()[1]).containsExactly(new float[] {0.002f, -0.002f}, within(1e-7f));
        }
    }

    @Test
    void momentumAddsNineTenthsOfTheStepBefore() {
        try (Network network = network(Optimiser.MOMENTUM, false, new Layer.Dense(2, false))) {
            network.restore(new float[][] {new float[8], new float[2]});

            // As above, and then a step with no gradient of its own.
            network.train(new Batch(1, new float[] {2, 0, 0, 0}, new float[] {0.8f, 0}), 0, 0.005);
            network.train(new Batch(1, new float[4], new float[2]), 1, 0.005);

            assertThat(network.weights()[1]).containsExactly(new float[] {0.0038f, -0.0038f}, within(1e-7f));
        }
    }

    @Test
    void frozenConvolutionsStayAsTheyAreWithTheirStatistics() {
        try (Network network = network(
                Optimiser.ADAM,
                true,
                new Layer.PlainConvolution(4, 3, 1, true),
                new Layer.Convolution(4, 3, 1),
                new Layer.Dense(2, false))) {
            float[][] before = network.weights();

            network.train(BATCH, 0, 0.1);

            assertThat(Arrays.copyOf(network.weights(), 7)).isDeepEqualTo(Arrays.copyOf(before, 7));
            assertThat(network.weights()[7]).isNotEqualTo(before[7]);
        }
    }

    @Test
    void takesAnotherNetworksConvolutionsAndKeepsItsOwnDenseLayers() {
        try (Network network =
                network(Optimiser.SGD, false, new Layer.PlainConvolution(1, 1, 1, true), new Layer.Dense(1, false))) {
            float[] dense = network.weights()[2];

            network.restoreConvolutions(new float[][] {{7}, {8}, {9, 9, 9, 9}, {9}});

            assertThat(network.weights()).isDeepEqualTo(new float[][] {{7}, {8}, dense, {0}});
        }
    }

    @Test
    void dropoutDropsItsShareInTrainingAndKeepsTheMean() {
        Loss sum = (tf, outputs, targets) -> tf.sum(outputs, tf.constant(new int[] {0, 1}));
        Architecture architecture = new Architecture(1, 1, List.of(new Layer.Dense(1, false), new Layer.Dropout(0.75)));
        try (Network network = new Network(architecture, sum, Optimiser.SGD, false, 0)) {
            network.restore(new float[][] {{0}, {1}});

            double[] outputs = IntStream.range(0, 400)
                    .mapToDouble(step -> network.train(new Batch(1, new float[1], new float[1]), step, 0))
                    .toArray();

            assertThat(outputs).containsOnly(0, 4);
            assertThat(Arrays.stream(outputs).average().orElseThrow()).isCloseTo(1, within(0.25));
            assertThat(network.infer(new Crops(new CropGeometry(1, 1, 1), 1, new byte[1]))[0])
                    .containsExactly(1);
        }
    }

    @Test
    void refusesANetworkThatIsTooLargeToStore() {
        assertThatThrownBy(
                        () -> network(Optimiser.SGD, false, new Layer.Dense(9000, true), new Layer.Dense(9000, false)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("81054000 parameters");
    }

    private static Network network(Optimiser optimiser, boolean frozen, Layer... layers) {
        return new Network(new Architecture(2, 2, List.of(layers)), Loss.CROSS_ENTROPY, optimiser, frozen, 0);
    }

    private static double largest(float[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> Math.abs(values[i]))
                .max()
                .orElseThrow();
    }
}
