package org.shoal.network.graph;

import java.util.List;
import org.tensorflow.Operand;
import org.tensorflow.Output;
import org.tensorflow.op.Ops;
import org.tensorflow.op.linalg.MatMul;
import org.tensorflow.types.TFloat32;

/** What training minimises: a sum over a batch, from the network's outputs and a matrix of targets with a row an image. */
@FunctionalInterface
public interface Loss {
    /** Targets are each class's weight in the image's term: 0 for all but the right class. */
    Loss CROSS_ENTROPY = Loss::crossEntropy;

    Operand<TFloat32> of(Ops tf, Operand<TFloat32> outputs, Operand<TFloat32> targets);

    /**
     * InfoNCE over every known pair of a batch of unit vectors.
     *
     * <p>Targets have a column for each other image: its weight if it shows the same animal, 0 if it shows another,
     * and -1 if that is not known, which leaves the pair out.
     */
    static Loss contrastive(float temperature) {
        return (tf, outputs, targets) -> {
            Operand<TFloat32> similarity = tf.linalg.matMul(outputs, outputs, MatMul.transposeB(true));
            Operand<TFloat32> unknown = tf.math.minimum(targets, tf.constant(0f));
            Operand<TFloat32> logits = tf.math.add(
                    tf.math.mul(similarity, tf.constant(1 / temperature)),
                    tf.math.mul(unknown, tf.constant(4 / temperature)));
            return crossEntropy(tf, logits, tf.nn.relu(targets));
        };
    }

    /** Logistic loss on every output. A row of targets holds each output's weight as a yes, and then each one's as a no. */
    static Loss logistic(int outputsPerImage) {
        return (tf, outputs, targets) -> {
            Operand<TFloat32> logits = tf.reshape(outputs, tf.constant(new int[] {-1, outputsPerImage}));
            List<Output<TFloat32>> weights =
                    tf.split(tf.constant(1), targets, 2L).output();
            Operand<TFloat32> all = tf.math.mul(tf.math.softplus(logits), tf.math.add(weights.get(0), weights.get(1)));
            return tf.sum(tf.math.sub(all, tf.math.mul(logits, weights.get(0))), tf.constant(new int[] {0, 1}));
        };
    }

    private static Operand<TFloat32> crossEntropy(Ops tf, Operand<TFloat32> logits, Operand<TFloat32> weights) {
        return tf.math.neg(tf.sum(tf.math.mul(tf.nn.logSoftmax(logits), weights), tf.constant(new int[] {0, 1})));
    }
}
