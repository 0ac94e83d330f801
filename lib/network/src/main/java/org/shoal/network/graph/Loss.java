package org.shoal.network.graph;

import org.tensorflow.Operand;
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

    private static Operand<TFloat32> crossEntropy(Ops tf, Operand<TFloat32> logits, Operand<TFloat32> weights) {
        return tf.math.neg(tf.sum(tf.math.mul(tf.nn.logSoftmax(logits), weights), tf.constant(new int[] {0, 1})));
    }
}
