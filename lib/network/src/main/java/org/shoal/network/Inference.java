package org.shoal.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shoal.model.crop.Crops;

/** Shows crops to a network in batches, on all cores. */
public final class Inference {
    private static final int BATCH_SIZE = 128;

    private Inference() {}

    /** Must be thread-safe. */
    @FunctionalInterface
    public interface Pass {
        /** The outputs for {@code count} images, one after another as the inputs are. */
        float[] run(float[] inputs, int count);
    }

    /** The output for each crop. */
    public static float[][] of(Crops crops, Pass pass) {
        float[][] outputs = new float[crops.count()][];
        IntStream.range(0, (crops.count() + BATCH_SIZE - 1) / BATCH_SIZE)
                .parallel()
                .forEach(batch -> {
                    int from = batch * BATCH_SIZE;
                    int count = Math.min(BATCH_SIZE, crops.count() - from);
                    float[] flat = pass.run(crops.inputs(from, from + count), count);
                    int size = flat.length / count;
                    for (int i = 0; i < count; i++) {
                        outputs[from + i] = Arrays.copyOfRange(flat, i * size, (i + 1) * size);
                    }
                });
        return outputs;
    }
}
