package org.shoal.training.network;

import org.shoal.core.nativelog.TensorFlowLog;
import org.tensorflow.Graph;
import org.tensorflow.op.Ops;

/** TensorFlow's native library. */
public final class TensorFlowRuntime {
    private TensorFlowRuntime() {}

    /** Loads it now, which takes a second or more, so that the first training need not wait. */
    public static void warmUp() {
        try (Graph graph = newGraph()) {
            Ops.create(graph).constant(0f);
        }
    }

    /** A graph whose sessions print nothing. */
    static Graph newGraph() {
        Graph graph = new Graph();
        TensorFlowLog.quieten();
        return graph;
    }
}
