package org.shoal.training.cascade;

import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shoal.model.cascade.LogSpace;
import org.shoal.model.crop.Crops;
import org.shoal.network.graph.Batch;

/**
 * Labelled images, split at random into the paper's training and validation sets, with its weights for the classes.
 *
 * <p>The training set holds each of its images twice: upright, and turned by 180 degrees. The split comes first, so no
 * validation image is trained on in either turn.
 */
final class Dataset {
    private final Crops crops;
    private final int[] labels;
    private final int[] training;
    private final int[] validation;
    private final double[] weights;

    /** There are at least two images. */
    Dataset(Crops crops, int[] labels, int classes, double validationShare, Random random) {
        this.crops = crops;
        this.labels = labels;
        int[] order = IntArrays.shuffle(IntStream.range(0, labels.length).toArray(), random);
        int heldOut = (int) Math.max(1, Math.round(validationShare * order.length));
        validation = Arrays.copyOf(order, heldOut);
        training = Arrays.copyOfRange(order, heldOut, order.length);
        weights = weights(Arrays.stream(training).map(image -> labels[image]).toArray(), classes);
    }

    /** One less each class's share of the labels. */
    static double[] weights(int[] labels, int classes) {
        int[] counts = new int[classes];
        Arrays.stream(labels).forEach(label -> counts[label]++);
        return Arrays.stream(counts)
                .mapToDouble(count -> 1 - (double) count / labels.length)
                .toArray();
    }

    int size() {
        return labels.length;
    }

    /** The training set in a random order. An entry is twice an image's index, plus 1 if it is turned. */
    int[] shuffled(Random random) {
        return IntArrays.shuffle(
                Arrays.stream(training)
                        .flatMap(image -> IntStream.of(2 * image, 2 * image + 1))
                        .toArray(),
                random);
    }

    /** Its targets make {@link Loss#CROSS_ENTROPY} the mean of the weighted cross-entropy. */
    Batch batch(int[] entries) {
        int pixels = crops.geometry().pixels();
        float[] images = new float[entries.length * pixels];
        float[] targets = new float[entries.length * weights.length];
        for (int i = 0; i < entries.length; i++) {
            int image = entries[i] / 2;
            crops.input(image, images, i * pixels);
            if (entries[i] % 2 == 1) {
                FloatArrays.reverse(images, i * pixels, (i + 1) * pixels);
            }
            targets[i * weights.length + labels[image]] = (float) (weights[labels[image]] / entries.length);
        }
        return new Batch(entries.length, images, targets);
    }

    /** The mean weighted cross-entropy and the accuracy of a network on the validation set. */
    Epoch validate(Function<Crops, float[][]> network) {
        float[][] activations = network.apply(crops.select(validation));
        double loss = 0;
        int correct = 0;
        for (int i = 0; i < validation.length; i++) {
            int label = labels[validation[i]];
            double[] logSoftmax = LogSpace.normalised(activations[i]);
            loss -= weights[label] * logSoftmax[label];
            correct += LogSpace.argMax(logSoftmax) == label ? 1 : 0;
        }
        return new Epoch(loss / validation.length, (double) correct / validation.length);
    }
}
