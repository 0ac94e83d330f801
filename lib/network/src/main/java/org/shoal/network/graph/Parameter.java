package org.shoal.network.graph;

import java.util.Arrays;
import java.util.Random;
import org.tensorflow.ndarray.Shape;

/**
 * One of a network's arrays of numbers.
 *
 * @param convolutional whether it comes before the first dense layer
 */
record Parameter(Role role, Shape shape, boolean convolutional) {
    enum Role {
        WEIGHTS,
        BIAS,
        /** Batch normalisation's factor. */
        SCALE,
        /** Batch normalisation's running statistics, which follow the batches and are not trained. */
        MEAN,
        VARIANCE
    }

    boolean isTrained() {
        return role != Role.MEAN && role != Role.VARIANCE;
    }

    /** Weights follow Glorot and Bengio's uniform rule. */
    float[] initial(Random random) {
        float[] values = new float[(int) shape.size()];
        if (role == Role.WEIGHTS) {
            long inputs = shape.get(shape.numDimensions() - 2);
            long outputs = shape.get(shape.numDimensions() - 1);
            long window = shape.size() / (inputs * outputs);
            float limit = (float) Math.sqrt(6.0 / (window * (inputs + outputs)));
            for (int i = 0; i < values.length; i++) {
                values[i] = limit * (2 * random.nextFloat() - 1);
            }
        } else if (role == Role.SCALE || role == Role.VARIANCE) {
            Arrays.fill(values, 1);
        }
        return values;
    }
}
