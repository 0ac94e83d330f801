package org.shoal.cli.operate;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Random;
import java.util.concurrent.Callable;
import org.shoal.cli.track.RunSummary;
import org.shoal.model.BadInputException;
import org.shoal.model.Figures;
import org.shoal.model.crop.CropGeometry;
import org.shoal.network.Device;
import org.shoal.network.TensorFlowRuntime;
import org.shoal.network.graph.Architecture;
import org.shoal.network.graph.Batch;
import org.shoal.network.graph.Layer;
import org.shoal.network.graph.Loss;
import org.shoal.network.graph.Network;
import org.tensorflow.TensorFlow;
import org.tensorflow.exceptions.TensorFlowException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code shoal device}. */
@Command(
        name = "device",
        description = "Say whether the networks would run on a GPU here, and test that with one training step.")
public final class DeviceCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Override
    public Integer call() throws IOException {

        boolean cuda = TensorFlowRuntime.hasCuda();
        PrintWriter out = command.commandLine().getOut();
        RunSummary.row(out, "TensorFlow", TensorFlow.version() + (cuda ? ", with CUDA" : ", for the CPU alone"));
        RunSummary.row(
                out, "Device", Device.current() + (cuda && Device.current() == Device.CPU ? ": no GPU was found" : ""));
        if (cuda) {
            RunSummary.row(
                    out,
                    "Built for",
                    "compute capability 6.0 to 8.9; from 9.0 on, the driver compiles it on first use");
        }
        Device.require(System.getenv());
        RunSummary.row(out, "Training step", "done, with a loss of " + Figures.fixed(trainingStep(), 3));
        return 0;
    }

    /** Of the identity network, on noise. */
    private static float trainingStep() {
        CropGeometry crop = new CropGeometry(16, 16, 1);
        float[] images = new float[2 * crop.pixels()];
        Random random = new Random(1);
        for (int at = 0; at < images.length; at++) {
            images[at] = random.nextFloat();
        }
        try (Network network =
                new Network(Architecture.compact(crop, 8, new Layer.Dense(2, false)), Loss.CROSS_ENTROPY, 1)) {
            float loss = network.train(new Batch(2, images, new float[] {0.5f, 0, 0, 0.5f}), 0, 0.001);
            if (!Float.isFinite(loss)) {
                throw new BadInputException(
                        "A training step gave no number. Check the NVIDIA driver against this image's CUDA.");
            }
            return loss;
        } catch (TensorFlowException e) {
            throw new BadInputException(
                    "A training step failed: " + e.getMessage() + " Check the NVIDIA driver against this image's CUDA.",
                    e);
        }
    }
}
