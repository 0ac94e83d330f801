package org.shoal.network;

import static org.tensorflow.internal.c_api.global.tensorflow.TF_DeleteBuffer;
import static org.tensorflow.internal.c_api.global.tensorflow.TF_GetRegisteredKernelsForOp;

import com.google.protobuf.InvalidProtocolBufferException;
import org.tensorflow.Graph;
import org.tensorflow.internal.c_api.TF_Buffer;
import org.tensorflow.internal.c_api.TF_Status;
import org.tensorflow.op.Ops;
import org.tensorflow.proto.ConfigProto;
import org.tensorflow.proto.KernelList;

/** TensorFlow's native library. */
public final class TensorFlowRuntime {
    private TensorFlowRuntime() {}

    /** Loads it now, which takes a second or more, so that the first training need not wait. */
    public static void warmUp() {
        try (Graph graph = new Graph()) {
            Ops.create(graph).constant(0f);
        }
    }

    /**
     * What every session starts from. The first session fixes a process's threads. An operation gets half the cores: these
     * networks' operations are so small that more threads mostly wait for each other, and several run side by side.
     */
    public static ConfigProto.Builder config() {
        int cores = Runtime.getRuntime().availableProcessors();
        ConfigProto.Builder config = ConfigProto.newBuilder()
                .setAllowSoftPlacement(true)
                .setIntraOpParallelismThreads(Math.max(1, cores / 2))
                .setInterOpParallelismThreads(cores);
        config.getGpuOptionsBuilder().setAllowGrowth(true);
        return config;
    }

    /** Whether this is the build that can compute on an NVIDIA GPU. */
    public static boolean hasCuda() {
        warmUp();
        try (TF_Status status = TF_Status.newStatus()) {
            TF_Buffer kernels = TF_GetRegisteredKernelsForOp("Conv2D", status);
            status.throwExceptionIfNotOK();
            try {
                return KernelList.parseFrom(kernels.dataAsByteBuffer()).getKernelList().stream()
                        .anyMatch(kernel -> kernel.getDeviceType().equals("GPU"));
            } finally {
                TF_DeleteBuffer(kernels);
            }
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException(e);
        }
    }
}
