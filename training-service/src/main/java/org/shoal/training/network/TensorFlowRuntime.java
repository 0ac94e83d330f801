package org.shoal.training.network;

import org.tensorflow.Graph;
import org.tensorflow.op.Ops;

/** TensorFlow's native library. */
public final class TensorFlowRuntime {
    private TensorFlowRuntime() {}

    /** Loads it now, which takes a second or more, so that the first training need not wait. */
    public static void warmUp() {
        try (Graph graph = new Graph()) {
            Ops.create(graph).constant(0f);
        }
    }
}
