package org.shoal.network;

import java.util.List;
import java.util.Map;
import org.shoal.model.BadInputException;
import org.tensorflow.DeviceSpec;
import org.tensorflow.Graph;
import org.tensorflow.Operand;
import org.tensorflow.Session;
import org.tensorflow.exceptions.TFInvalidArgumentException;
import org.tensorflow.exceptions.TFUnimplementedException;
import org.tensorflow.exceptions.TensorFlowException;
import org.tensorflow.op.Ops;
import org.tensorflow.proto.ConfigProto;
import org.tensorflow.types.TFloat32;

/** Where networks compute. TensorFlow takes a GPU wherever it finds one, and otherwise the CPU without a word. */
public enum Device {
    CPU,
    GPU;

    /** If this variable is {@code true}, the process has been given a GPU and must not do without it. */
    public static final String REQUIRE_GPU = "SHOAL_REQUIRE_GPU";

    /** Looks once, on first use. */
    private static final class Found {
        static final Device DEVICE = TensorFlowRuntime.hasCuda() && computesOnGpu() ? GPU : CPU;
    }

    public static Device current() {
        return Found.DEVICE;
    }

    /** Refuses to go on with the CPU where the environment demands a GPU. */
    public static void require(Map<String, String> environment) {
        if (Boolean.parseBoolean(environment.get(REQUIRE_GPU)) && current() != GPU) {
            throw new BadInputException("This process was given a GPU, but TensorFlow cannot use one. "
                    + "Ask whoever runs Shoal to "
                    + (TensorFlowRuntime.hasCuda()
                            ? "check the node's NVIDIA driver and the pod's runtime class; the log has CUDA's own words."
                            : "use the GPU image: this one has TensorFlow for the CPU alone."));
        }
    }

    /** A convolution and a product that may run nowhere else show that the driver, cuDNN and cuBLAS work too. */
    static boolean computesOnGpu() {
        ConfigProto.Builder config = TensorFlowRuntime.config().setAllowSoftPlacement(false);
        config.getGraphOptionsBuilder().getRewriteOptionsBuilder().setDisableMetaOptimizer(true);
        try (Graph graph = new Graph()) {
            Ops gpu = Ops.create(graph)
                    .withDevice(DeviceSpec.newBuilder()
                            .deviceType(DeviceSpec.DeviceType.GPU)
                            .deviceIndex(0)
                            .build());
            Operand<TFloat32> matrix = gpu.random.randomUniform(gpu.array(2, 2), TFloat32.class);
            Operand<TFloat32> product = gpu.linalg.matMul(matrix, matrix);
            Operand<TFloat32> image = gpu.random.randomUniform(gpu.array(4, 4, 4, 4), TFloat32.class);
            Operand<TFloat32> convolved = gpu.nn.conv2d(image, image, List.of(1L, 1L, 1L, 1L), "SAME");
            try (Session session = new Session(graph, config.build())) {
                session.runner().fetch(product).fetch(convolved).run().close();
                return true;
            }
        } catch (TensorFlowException | TFInvalidArgumentException | TFUnimplementedException noDevice) {
            return false;
        }
    }
}
